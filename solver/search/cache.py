"""Where compiled kernels are kept. Importing this does not load numba."""

import hashlib
import os
import platform
import sys
import tempfile
from functools import cache
from importlib.metadata import version
from pathlib import Path

from platformdirs import user_cache_path

_SOLVER = Path(__file__).parent.parent
_DONE = "complete"


@cache
def fingerprint() -> str:
    """Numba's own stamp misses an edit to a callee in another file, so this covers all that the kernels are made of."""
    sources = [_SOLVER / "timetable" / "segments.py", _SOLVER / "model" / "units.py"]
    for package in ("search", "classic", "periodic"):
        sources += sorted((_SOLVER / package).glob("*.py"))
    digest = hashlib.sha256(f"{version('numba')} {sys.version_info[:2]} {_processor()}".encode())
    for source in sources:
        digest.update(source.read_bytes())
    return digest.hexdigest()[:16]


def _processor() -> str:
    """Kernels use all that this processor can do, unless numba is told to compile for another."""
    from llvmlite import binding

    if name := os.environ.get("NUMBA_CPU_NAME"):
        return f"{platform.machine()} {name}"
    return f"{binding.get_host_cpu_name()} {binding.get_host_cpu_features().flatten()}"


@cache
def folder() -> Path:
    root = Path(os.environ.get("WELLROUND_CACHE_DIR") or user_cache_path("wellround", appauthor=False))
    path = root / f"kernels-{fingerprint()}"
    try:
        path.mkdir(parents=True, exist_ok=True)
        if not (path / _DONE).exists():
            tempfile.TemporaryFile(dir=path).close()
    except OSError:
        # With nowhere to keep them, the kernels are compiled at each start.
        return Path(tempfile.mkdtemp(prefix="wellround-"))
    return path


def is_complete() -> bool:
    return (folder() / _DONE).exists()


def mark_complete() -> None:
    if not is_complete():
        (folder() / _DONE).touch()
