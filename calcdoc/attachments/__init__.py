"""The inputs and results that a PDF carries: their stored format, packing them and getting them back."""
