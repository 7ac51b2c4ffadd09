"""Asking for a submeter, and the EAN that the grid operator gives it."""
