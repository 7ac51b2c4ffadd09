"""Activations, the calculation, runs and their files."""
