"""A package recomputed from what it carries, and held against its attached results and its pages."""
