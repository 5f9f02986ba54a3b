"""STAR beside exact solutions, other programs and measurements: python -m validation."""
