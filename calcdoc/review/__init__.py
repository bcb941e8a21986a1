"""Findings from the record: claims reviewed."""
