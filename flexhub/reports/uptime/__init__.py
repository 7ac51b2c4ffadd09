"""Uptime per month, and planned maintenance."""
