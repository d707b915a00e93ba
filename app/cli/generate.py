"""`wellround generate`."""

import json
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from app.cli.startup import fail


class Style(StrEnum):
    CITY = "city"
    PROGRAMME = "programme"
    PAPER = "paper"


def generate(
    style: Annotated[
        Style,
        typer.Argument(
            help="city: a day as JSON. programme: months in that city. "
            "paper: a random instance of Atefi et al., in their format."
        ),
    ] = Style.CITY,
    visits: Annotated[
        int | None, typer.Option(min=0, max=5000, help="Wells included. By default 70, or 3,787 in a programme.")
    ] = None,
    wells: Annotated[int | None, typer.Option(min=0, help="By default 350 in 4,000 visits.")] = None,
    key_centers: Annotated[int | None, typer.Option(min=0, max=500, help="By default 3, and 1 for 20 wells.")] = None,
    technicians: Annotated[
        int | None, typer.Option(min=1, help="By default 1 for 14 visits, or 5 for a programme's 3,787.")
    ] = None,
    months: Annotated[int | None, typer.Option(min=1, max=12, help="For a programme. By default 1.")] = None,
    seed: Annotated[int, typer.Option(min=0, help="The same seed and counts give the same file.")] = 0,
    rules: Annotated[
        bool, typer.Option("--rules", help="Add windows, skills, coolers, holding times and a break.")
    ] = False,
    balance: Annotated[float, typer.Option(min=0, max=1000, help="Sets objective.balance.")] = 0,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="By default standard output.")] = None,
) -> None:
    """Makes up a day or a programme to plan."""
    from app.planning.examples.city import city_day, usual_counts
    from app.planning.examples.city_programme import CASE_STUDY_SITES, city_programme
    from solver.formats import random_instance, write_paper

    if style == Style.PAPER and (rules or balance):
        fail("The paper's format has no place for --rules or --balance.")
    if months and style != Style.PROGRAMME:
        fail("--months is for a programme: wellround generate programme.")
    if visits is None:
        visits = CASE_STUDY_SITES if style == Style.PROGRAMME else 70
    counts = visits, *usual_counts(visits, wells, key_centers, technicians)
    objective = {"objective": {"balance": balance}} if balance > 0 else {}
    try:
        if style == Style.PAPER:
            text = write_paper(random_instance(*counts, seed=seed))
        elif style == Style.PROGRAMME:
            made = city_programme(visits, wells, key_centers, technicians, months=months or 1, seed=seed, rules=rules)
            text = _one_line_each(made | objective)
        else:
            text = _one_line_each(city_day(*counts, seed=seed, rules=rules) | objective)
    except ValueError as error:
        fail(f"Cannot make that {'programme' if style == Style.PROGRAMME else 'day'}: {error}.")
    if output is None:
        typer.echo(text, nl=False)
        return
    try:
        output.write_text(text, encoding="utf-8")
    except OSError as error:
        fail(f"Cannot write {output}: {error.strerror}.")


def _one_line_each(day: dict[str, Any]) -> str:
    """JSON with a line for each place and technician, which is how people edit it."""

    def written(value: Any) -> str:
        if isinstance(value, list) and value:
            return "[\n" + ",\n".join(f"    {json.dumps(item)}" for item in value) + "\n  ]"
        return json.dumps(value)

    return "{\n" + ",\n".join(f'  "{name}": {written(value)}' for name, value in day.items()) + "\n}\n"
