"""Times a month's settlement on a temporary hub: python -m benchmarks.settling."""
