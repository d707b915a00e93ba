"""Turns orders of calls into a solution, checks it, and explains what it leaves out."""
