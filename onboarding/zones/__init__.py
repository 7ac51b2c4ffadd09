"""Zones, their studies, and the power for which a point is qualified."""
