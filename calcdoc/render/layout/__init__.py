"""A record as rows that any engine can print. What a sheet says is decided here, and only here."""
