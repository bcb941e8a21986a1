"""The formula language: units, the as-written tree, its evaluation and its printers."""

# Teaches sympy's str() to print the nodes as written.
from calcdoc.formula import text  # noqa: F401
