"""A month's calculation, step by step, and its stored results."""
