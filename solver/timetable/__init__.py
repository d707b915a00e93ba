"""The one timetable: it times first plans, hand-made routes and days under way."""
