"""The `wellround` command, with a module for each subcommand."""

from app.cli.commands import main

__all__ = ["main"]
