"""Imported by the process that solver processes are forked from. They all start with what it loads."""

import gc
import signal
from contextlib import suppress

from app.core import garbage

# Ctrl-C reaches this process too. It ends by itself when the service has.
signal.signal(signal.SIGINT, signal.SIG_IGN)

gc.disable()

# A failure here comes up again in the solver process, which can report it.
with suppress(Exception):
    import app.worker.job  # noqa: F401
    import solver

    # Compiling is left to a solver process, which can be stopped.
    if solver.is_compiled():
        solver.warm_up()

# The collector would touch every object, and so copy the memory that the forks share.
garbage.settle()
gc.enable()
