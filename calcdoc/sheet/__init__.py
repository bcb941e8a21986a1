"""A sheet: statements in, a frozen record out."""
