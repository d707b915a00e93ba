"""The site register: places stored once, which a day may then name by id."""
