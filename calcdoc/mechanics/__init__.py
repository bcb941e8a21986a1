"""Numerics with no code rule and no printing: plain floats in pounds and inches, compression positive."""
