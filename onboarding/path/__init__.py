"""The guided path above 1 kV: where a point stands, and who is next."""
