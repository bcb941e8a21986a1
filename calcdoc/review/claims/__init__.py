"""`calcdoc review`: somebody else's values, checked against the sheet's own."""
