"""A second, slow calculation of the settlement rules, to compare the product with.

It shares no code with the product and must stay that way: loops over points and quarters, exact fractions, and its own
clock and holidays. `Reference(market).settle("2025-06")`, from `month`, is the way in.
"""
