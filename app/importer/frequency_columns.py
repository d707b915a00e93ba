"""Finds the columns that say how often sites are sampled."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from app.importer import sampling_words as known
from app.importer.frequencies import Rate, is_ambiguous, rate_of, read_rate
from app.importer.headers import phrase, words
from app.importer.numerals import number, plain, reads_two_ways
from app.importer.table import Column, Table, listing, quoted

_UNIT_DAYS = {word: days for table in (known.UNITS, known.ADVERBS) for days, each in table.items() for word in each}
_ADVERBS = frozenset().union(*known.ADVERBS.values())
_OFTEN = known.FREQUENCY | known.INTERVAL | known.SAMPLING_FREQUENCY
_COUNTED = known.SAMPLING | known.TIMES
_HEADER_WORDS = _OFTEN | _COUNTED | known.PERIOD | known.PER | known.EVERY | known.HEADER_FILLER | _UNIT_DAYS.keys()
# How surely a header is about the frequency of sampling.
_SURE, _LIKELY, _SILENT = 3, 2, 1


@dataclass(frozen=True)
class FrequencyColumn:
    column: Column
    # Whether the caller named it.
    is_named: bool = False

    @cached_property
    def said(self) -> frozenset[str]:
        return frozenset(words(self.column.header))

    @cached_property
    def rank(self) -> int:
        """0 if the header is about something else."""
        said = self.said
        if self.is_named or said == {"every"}:
            return _SURE
        if said & known.NOT_SAMPLING:
            return 0
        if said & known.SAMPLING_FREQUENCY or (said & known.SAMPLING and (said & _OFTEN or self._numbers)):
            return _SURE
        return _LIKELY if said <= _HEADER_WORDS and (said & (_OFTEN | known.PERIOD) or self._numbers) else _SILENT

    @cached_property
    def share(self) -> float:
        """Of its cells, those that read as frequencies."""
        rates = {cell: self.read(cell) for cell in set(self.column.sample)}
        fit = {cell for cell, rate in rates.items() if rate and rate.times and (rate.is_plain or self.rank > _SILENT)}
        fit |= set(filter(is_ambiguous, rates))
        if self._numbers:
            fit |= {cell for cell, rate in rates.items() if rate}
        return sum(cell in fit for cell in self.column.sample) / max(len(self.column.sample), 1)

    @property
    def fits(self) -> bool:
        if self.rank == _SURE and not self.column.filled:
            return True
        return self.share > {_SURE: 0, _LIKELY: 0 if self.said & _OFTEN else 0.25, _SILENT: 0.7}.get(self.rank, 1)

    def read(self, cell: str) -> Rate | None:
        if (count := count_in(cell)) is None:
            return read_rate(cell, letters=self._has_letters)
        if self._numbers is None:
            return None if count else Rate(0, None)
        days, is_interval = self._numbers
        if is_interval:
            return rate_of(1, count * days) if count else None
        return rate_of(count, days)

    @cached_property
    def _numbers(self) -> tuple[float, bool] | None:
        """The days of the header's unit, and whether a number below it is an interval and not a count."""
        said, units = self.said, [word for word in words(self.column.header) if word in _UNIT_DAYS]
        if not units or not (self.is_named or (said <= _HEADER_WORDS and said & (_OFTEN | _COUNTED))):
            return None
        # "Interval in days" is no count, and "sample year" neither.
        is_per = "/" in self.column.header or said & (known.PER - {"in", "en"} | known.EVERY | _ADVERBS)
        if said & known.INTERVAL - known.EVERY or (said & known.EVERY and not said & (known.VISITS | known.TIMES)):
            return _UNIT_DAYS[units[-1]], True
        if is_per:
            return _UNIT_DAYS[units[-1]], False
        is_span = _UNIT_DAYS[units[-1]] == 1 or units[-1] in ("weeks", "months", "years")
        return (_UNIT_DAYS[units[-1]], True) if is_span and said & _OFTEN else None

    @cached_property
    def _has_letters(self) -> bool:
        """A, B, C are classes, and H, M, L levels."""
        letters = {cell.lower() for cell in self.column.filled if len(cell) == 1 and cell.isalpha()}
        is_code = not letters or (letters <= {*known.LETTERS, "s", "b"} and not letters.isdisjoint("wmq"))
        return self.rank > _SILENT and is_code


def count_in(cell: str) -> float | None:
    count = None if reads_two_ways(cell) else number(plain(cell[:20]).removesuffix("x").strip())
    return count if count is not None and 0 <= count < 1e6 and len(cell) <= 20 else None


def find_frequency(table: Table, free: Sequence[Column]) -> FrequencyColumn | None:
    fitting = [each for each in map(FrequencyColumn, free) if each.fits]
    best = max(fitting, key=lambda each: (each.rank, each.share * len(each.column.filled)), default=None)
    if best is None:
        return None
    header = quoted(best.column.header)
    if best.rank == _SILENT:
        table.warnings.append(f"By its values, {header} was read as how often each site is sampled.")
    if others := [each.column.header for each in fitting if each is not best and each.column.filled]:
        table.warnings.append(f"The frequencies come from {header}. For {listing(others)}, set frequency_column.")
    return best


def find_times(table: Table, free: Sequence[Column], frequency: FrequencyColumn | None) -> Column | None:
    """A column of counts: "times", or "samples" or "frequency" beside a column such as "per"."""
    for column in free:
        said = set(words(column.header)) - known.HEADER_FILLER - known.PERIOD
        is_field = phrase(column.header) == "times"
        if not said or not said <= _COUNTED - {"time", "x"} | known.FREQUENCY or not (frequency or is_field):
            continue
        if 2 * sum(count_in(cell) is not None for cell in column.sample) <= len(column.sample):
            if is_field and not column.filled:
                return column
        elif said & known.TIMES or (frequency and frequency.said & known.PERIOD and said != {"sample"}):
            return column
        elif said & {"samples", "visits", *known.FREQUENCY}:
            # They may as well be the bottles of one visit.
            table.warnings.append(f"If {quoted(column.header)} counts the visits in each period, set times_column.")
    return None


def warn_of_unread(table: Table, free: Sequence[Column]) -> None:
    """Of a file that gave no frequencies: the columns that might have."""
    for column in free:
        own = FrequencyColumn(column)
        if column.filled and own.rank > _SILENT and own.said & _OFTEN:
            table.warnings.append(
                f"The column {quoted(column.header)} was left out: {quoted(column.filled[0])} is not a frequency such "
                'as "weekly" or "2 per month". For numbers, head it "samples per year" or "sampling interval in days".'
            )
        elif not own.rank and FrequencyColumn(Column(0, "", column.sample)).fits:
            table.warnings.append(
                f"The column {quoted(column.header)} does not seem to be about sampling. "
                "If it is, set frequency_column."
            )
