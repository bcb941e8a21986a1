"""`calcdoc diff`: what changed between two revisions."""
