"""Simulating, scoring and fitting against a logger's file."""
