"""A module for each group of paths. Each reads a request, calls a service and writes the answer."""
