"""The search that picks the dates and routes of a programme together, on the kernels of a day."""
