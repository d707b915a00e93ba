"""The Wellround service."""
