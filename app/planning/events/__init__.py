"""What happens during a day, and the re-plans that answer it."""
