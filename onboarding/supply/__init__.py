"""Changes on the supply market and in energy sharing, and what they do to services."""
