"""Pages of a large register, under eight users at once."""
