"""Meter data by upload, and the record of each import."""
