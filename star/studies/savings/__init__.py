"""The cool roof calculator."""
