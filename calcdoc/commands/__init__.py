"""A module for each command, with `run(options)` returning the exit status."""
