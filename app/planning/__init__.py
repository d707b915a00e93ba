"""From a request to a plan, with no database and no HTTP."""
