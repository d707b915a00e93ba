"""Takes plans from the queues, solves them, and recovers those of a worker that died."""
