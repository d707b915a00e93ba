"""Queues, solver processes and recovery."""
