"""Child processes that can be ended at any moment, and that never outlive their parent."""
