"""Loads and validates the clause library; editions; look-up."""
