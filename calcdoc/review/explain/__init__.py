"""`calcdoc explain`: what governs, what drives it, and what would change it."""
