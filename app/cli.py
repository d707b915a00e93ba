"""The `wellround` command."""

import sys
from importlib import import_module
from importlib.util import find_spec
from typing import Annotated

import typer

from app import __version__

# Each is the function, or the group, of its module's name in `app.commands`.
COMMANDS = {
    "serve": "serve",
    "worker": "worker",
    "solve": "solve",
    "generate": "generate",
    "import": "import_sites",
    "token": "token",
}


def _print_version(asked: bool) -> None:
    if asked:
        typer.echo(f"wellround {__version__}")
        raise typer.Exit


def wellround(
    version: Annotated[bool, typer.Option("--version", help="Print the version.", callback=_print_version)] = False,
) -> None:
    """Plans and re-plans the routes of a water utility's sampling technicians."""


def main() -> None:
    cli = typer.Typer(callback=wellround, no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
    # Loading only the command that was asked for saves a second or more.
    asked = [name for name in sys.argv[1:2] if name in COMMANDS]
    for name in asked or COMMANDS:
        if not find_spec(f"app.commands.{COMMANDS[name]}"):
            continue
        command = getattr(import_module(f"app.commands.{COMMANDS[name]}"), COMMANDS[name])
        if isinstance(command, typer.Typer):
            cli.add_typer(command, name=name)
        else:
            cli.command(name)(command)
    cli(prog_name="wellround")
