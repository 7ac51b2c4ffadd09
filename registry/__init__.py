"""Parties, accounts, points, services, agreements and the regime."""
