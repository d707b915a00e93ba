"""Real processes and databases for the tests."""
