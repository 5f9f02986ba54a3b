"""Formulas on bare SI numbers (temperatures in °C). They run as plain Python and inside the kernel."""
