"""The command line: one module for each command, with its `add_flags` and its `run`."""
