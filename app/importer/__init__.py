"""Reads site lists as people and GIS tools save them. `reading.read_sites` is the way in.

Each format's reader gives a `Table` of text. Headers and values then decide which column holds what.
"""
