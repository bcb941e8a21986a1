"""Findings from the record: a package for each command, and the recomputation that they share."""
