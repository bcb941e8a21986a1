"""Load cases, their combinations, and the kinds of sheet that find loads."""
