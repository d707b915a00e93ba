"""Takes programmes in, and to and from the solver."""
