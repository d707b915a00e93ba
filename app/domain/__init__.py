"""Days, plans, events and sites, as callers write them and as they are stored and answered."""
