"""Materials, layers, roofs and the files that describe them."""
