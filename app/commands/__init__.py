"""The subcommands of `wellround`, one a module."""
