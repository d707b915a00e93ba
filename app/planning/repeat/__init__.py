"""Makes a new day from a stored one."""
