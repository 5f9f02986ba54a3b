"""A rooftop unit's cabinet (Southern California Edison 2004)."""
