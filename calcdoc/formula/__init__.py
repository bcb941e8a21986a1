"""The formula language: units, the as-written tree, its evaluation and its printers."""

# These teach sympy's str() and latex() to print the nodes as written.
from calcdoc.formula import maths, text  # noqa: F401
