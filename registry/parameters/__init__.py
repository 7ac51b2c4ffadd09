"""What the operator sets for the whole hub."""
