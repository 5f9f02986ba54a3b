"""From a roof and its boundary conditions to temperatures and loads."""
