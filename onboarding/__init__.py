"""How a point gets into a pool, and what happens to its services afterwards. Outcomes are written into `registry`."""
