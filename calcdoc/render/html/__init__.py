"""HTML with MathML: a page that a reader can explore, and a script-free fragment for a notebook."""

from calcdoc.render.html.document import fragment, page

__all__ = ["fragment", "page"]
