"""The rules of a programme's dates, in plain Python: what is owed, the check, and the reasons."""
