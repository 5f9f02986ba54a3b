"""One module for each kind of result, which puts it into words and tables."""
