"""Probes are public. Metrics are for no role, and are not there without their own token."""

from tests.access.expectations import ANYONE, personal


def expectations(m):
    yield from personal("health ready metrics", "GET", ANYONE)
