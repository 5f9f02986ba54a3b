"""Reference cases as data, and one runner: python -m validation."""
