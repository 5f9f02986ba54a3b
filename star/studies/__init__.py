"""Questions answered with the solver: savings, soiling, batches, field data, assemblies, rooftop units."""
