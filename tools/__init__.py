"""Generators for the manual."""
