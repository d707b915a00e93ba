"""A module for each rule: whether it applies, what breaks it, and what it costs. `catalog` lists them."""
