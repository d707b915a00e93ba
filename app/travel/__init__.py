"""Travel times between a day's places."""
