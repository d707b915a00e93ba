"""Measures the search for programmes, and prints Markdown tables. Every schedule is checked.

cordeau: the gaps on Cordeau's periodic instances in FOLDER, to the travel in a CSV with the headers file and best.
city: the time and memory for a made-up city's month and year.
savings: the driving against choosing the dates first, evenly or by neighbours, with the same time for each.
"""

import argparse
from collections.abc import Iterator, Sequence
from pathlib import Path

import solver
from app.domain.day_input import MAX_VISITS
from app.planning.examples.city_programme import CASE_STUDY_SITES, MONTHS_A_TURN
from benchmarks.programmes.city import city
from benchmarks.programmes.cordeau import gaps, read_instances
from benchmarks.programmes.savings import savings

_FEWEST_SITES = 20


def main(argv: Sequence[str] | None = None) -> None:
    parser = _parser()
    given = parser.parse_args(argv)
    if getattr(given, "seeds", 1) < 1 or (given.seconds is not None and given.seconds <= 0):
        parser.error("--seeds and --seconds must be above 0")
    if not _FEWEST_SITES <= getattr(given, "sites", _FEWEST_SITES) <= MAX_VISITS:
        parser.error(f"--sites must be from {_FEWEST_SITES} to {MAX_VISITS:,}")
    try:
        paragraphs = _part(given)
    except (OSError, ValueError) as error:
        parser.error(str(error))
    solver.warm_up()
    for paragraph in paragraphs:
        print(paragraph, end="\n\n", flush=True)


def _part(given: argparse.Namespace) -> Iterator[str]:
    if given.part == "city":
        return city(given.sites, given.months, given.seconds, given.seed)
    seeds = range(given.seed, given.seed + given.seeds)
    if given.part == "savings":
        return savings(given.sites, given.months, given.seconds, seeds)
    return gaps(read_instances(given.folder, given.best_known), given.seconds, seeds)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "python -m benchmarks.programmes", description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parts = parser.add_subparsers(dest="part", required=True)
    on_files, whole, saved = (parts.add_parser(name) for name in ("cordeau", "city", "savings"))
    on_files.add_argument("folder", type=Path, metavar="FOLDER")
    on_files.add_argument("best_known", type=Path, metavar="CSV")
    whole.add_argument("--months", type=int, nargs="+", choices=range(1, 13), default=[1, 12])
    saved.add_argument(
        "--months",
        type=int,
        choices=range(1, MONTHS_A_TURN + 1),
        default=MONTHS_A_TURN,
        help="by default one whole turn of the quotas. In less, the search also gains by leaving far taps for later",
    )
    for part, seconds in ((on_files, 10), (whole, None), (saved, 60)):
        default = seconds or "the service's"
        part.add_argument("--seconds", type=float, default=seconds, help=f"for each schedule (default: {default})")
        part.add_argument("--seed", type=int, default=0)
    for part in (whole, saved):
        part.add_argument("--sites", type=int, default=CASE_STUDY_SITES)
    for part in (on_files, saved):
        part.add_argument("--seeds", type=int, default=3, help="how many, counted from --seed (default: 3)")
    return parser


if __name__ == "__main__":
    main()
