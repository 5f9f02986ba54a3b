"""Soiling and washing over years."""
