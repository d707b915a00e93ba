"""Measures the search beside the published ILS, OR-Tools and PyVRP. Run it as `python -m benchmarks.compare`."""
