"""The compiled search. `layout` defines its data, and `run` drives it."""
