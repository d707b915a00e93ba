"""What happens to every request on its way to an endpoint."""
