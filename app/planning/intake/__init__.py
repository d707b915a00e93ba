"""Checks a new day, and fills in all that it leaves open."""
