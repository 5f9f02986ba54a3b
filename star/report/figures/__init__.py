"""One module for each kind of result, which draws it."""
