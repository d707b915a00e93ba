"""The days that the documentation and the page begin with."""

import json
from pathlib import Path
from typing import Any

_PACKAGE = Path(__file__).parents[2]
# A wheel carries the folder inside the package.
_FOLDERS = (_PACKAGE / "examples", _PACKAGE.parent / "examples")


def example(name: str) -> dict[str, Any]:
    folder = next(folder for folder in _FOLDERS if folder.is_dir())
    day: dict[str, Any] = json.loads((folder / f"{name}.json").read_text(encoding="utf-8"))
    return day
