"""A day: its places, its technicians and its rules."""
