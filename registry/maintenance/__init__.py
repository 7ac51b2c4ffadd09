"""Planned maintenance, which the operator announces and uptime leaves out."""
