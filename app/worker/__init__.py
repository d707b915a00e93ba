"""Takes plans and schedules from the queues, solves them, and recovers those of a worker that died."""
