"""Tables, the stores that read and write them, the queue, notices and migrating."""
