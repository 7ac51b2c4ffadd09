"""The request for a network flexibility study above 1 kV, and its result."""
