import doctest
import re
from pathlib import Path

import solver
import solver.formats

PAGE = Path(__file__).parents[2] / "docs" / "library.md"


def test_the_examples_print_what_the_page_shows():
    results = doctest.testfile(str(PAGE), module_relative=False, encoding="utf-8")
    assert results.attempted > 0
    assert results.failed == 0


def test_the_page_covers_every_public_name():
    words = set(re.findall(r"\w+", PAGE.read_text(encoding="utf-8")))
    assert {*solver.__all__, *solver.formats.__all__} <= words
