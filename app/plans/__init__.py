"""The numbered plans of a day."""
