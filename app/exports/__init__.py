"""A plan as files for spreadsheets, GIS tools and navigation devices."""
