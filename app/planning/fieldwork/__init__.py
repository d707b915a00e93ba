"""A programme in the field: released dates, what they served, repeat samples and compliance."""
