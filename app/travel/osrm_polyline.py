"""The encoded polyline format, at five decimals: a line as short ASCII text that map libraries read."""

from collections.abc import Iterable, Iterator
from itertools import accumulate

_SCALE = 100_000
_PRINTABLE = 63
# Each character holds five bits of a number, and this bit if more follow.
_MORE = 32


def encode(points: Iterable[tuple[float, float]]) -> str:
    characters = []
    previous = [0, 0]
    for point in points:
        for axis, degrees in enumerate(point):
            step = round(degrees * _SCALE) - previous[axis]
            previous[axis] += step
            bits = ~(step << 1) if step < 0 else step << 1
            while bits >= _MORE:
                characters.append(chr(_PRINTABLE + _MORE + bits % _MORE))
                bits //= _MORE
            characters.append(chr(_PRINTABLE + bits))
    return "".join(characters)


def decode(text: str) -> list[tuple[float, float]]:
    """Latitude and longitude of each point."""
    steps = list(_steps(text))
    return [
        (lat / _SCALE, lon / _SCALE) for lat, lon in zip(accumulate(steps[::2]), accumulate(steps[1::2]), strict=True)
    ]


def _steps(text: str) -> Iterator[int]:
    bits, weight = 0, 1
    for character in text:
        more, digit = divmod(ord(character) - _PRINTABLE, _MORE)
        bits += digit * weight
        weight *= _MORE
        if not more:
            yield ~(bits >> 1) if bits & 1 else bits >> 1
            bits, weight = 0, 1
