"""One function for each use case, with its transaction."""
