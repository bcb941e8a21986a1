"""A module for each kind of member. Every code rule comes from a clause."""
