"""Proofs by integer programming. Only the process that `run.prove` starts loads python-mip."""
