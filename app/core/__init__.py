"""What every layer uses: the clock, settings, logs, and errors that know no HTTP."""
