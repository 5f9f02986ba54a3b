"""Many roofs in many places."""
