"""Installs the OSRM programs that the road tests run into `.venv-osrm`: `python tests/travel/install_osrm.py`.

PyPI's osrm-bindings has wheels for Python 3.12 and later only, so it gets an environment of its own.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

REQUIREMENT = "osrm-bindings==26.10.0"
ENVIRONMENT = Path(__file__).resolve().parents[2] / ".venv-osrm"


def package_folder():
    """Where the programs and the car profile are, or None before they are installed."""
    patterns = ("lib/*/site-packages/osrm/bin/osrm-routed", "Lib/site-packages/osrm/bin/osrm-routed.exe")
    return next((program.parents[1] for pattern in patterns for program in ENVIRONMENT.glob(pattern)), None)


def interpreters():
    yield sys.executable
    yield from filter(None, map(shutil.which, [*(f"python3.{minor}" for minor in range(12, 20)), "python3", "python"]))
    # A pyenv shim refuses to run a version that is not selected.
    pyenv = Path(os.environ.get("PYENV_ROOT") or Path.home() / ".pyenv")
    yield from sorted(pyenv.glob("versions/*/bin/python3"))


def is_new_enough(python):
    check = "import sys; sys.exit(sys.version_info < (3, 12))"
    return subprocess.run([python, "-c", check], capture_output=True).returncode == 0


def install_with(python):
    inside = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin") / "python"
    steps = (
        [python, "-m", "venv", "--clear", ENVIRONMENT],
        [inside, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--only-binary=:all:", REQUIREMENT],
    )
    return all(subprocess.run(step).returncode == 0 for step in steps)


def main():
    if not package_folder() and not any(map(install_with, filter(is_new_enough, interpreters()))):
        sys.exit(f"{REQUIREMENT} was not installed. It needs Python 3.12 or later, on PATH or under pyenv.")
    print(f"OSRM is in {ENVIRONMENT}")


if __name__ == "__main__":
    main()
