"""Stores a grid operator's own rows, from a file or a form, and says what each of them did.

Call these in a transaction that holds `LOCK`, within `overlaps_allowed`, and roll back if the rows have problems.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import pandas as pd
from django.db import connection

from registry.loading.context import Intake
from registry.loading.points import load_head_points, load_supply
from registry.loading.rows import Rows, any_of
from registry.loading.switches import Ending
from registry.models import Party, Service
from registry.services.conflicts import EXPLANATIONS, find_conflicts, guards_lifted
from registry.terms import Voltage

# A fingerprint of each row that is stored for some head points.
_OF_POINTS = "JOIN registry_headpoint h ON h.id = r.head_point_id WHERE h.dso_id = %s AND h.ean IN"
_TERMS = f"SELECT r.id, hashtextextended(r::text || h::text, 0) FROM registry_connectionterms r {_OF_POINTS}"
_SUPPLY = f"SELECT r.id, hashtextextended(r::text, 0) FROM registry_supplycontract r {_OF_POINTS}"


@dataclass(frozen=True)
class Stored:
    ids: pd.Series  # by the frame's index; a row that repeats another has none
    before: dict[int, int]
    after: dict[int, int]
    endings: list[Ending]


def store_connections(rows: Rows, grid: Party) -> Stored:
    intake = Intake({"head_points": rows}, grid)
    with guards_lifted():
        stored = _store(load_head_points, intake, _TERMS, rows.frame.ean)
    low = rows.good[rows.good.voltage == Voltage.LV]
    conflicts = {conflict.service_id: conflict.rule for conflict in find_conflicts(set(low.head_point_id))}
    for service, head in Service.objects.filter(pk__in=conflicts).values_list("pk", "delivery_point__head_point"):
        at_fault = (low.head_point_id == head) & rows.frame.ok[low.index]
        rows.reject(at_fault, "voltage", str(EXPLANATIONS[conflicts[service]]))
    return stored


def store_supply(rows: Rows, grid: Party) -> Stored:
    return _store(load_supply, Intake({"supply": rows}, grid), _SUPPLY, rows.frame.head_point)


def _store(load: Callable[[Intake], pd.Series], intake: Intake, query: str, eans: pd.Series) -> Stored:
    assert intake.grid
    grid, named = intake.grid.pk, any_of(eans)

    def fingerprints() -> dict[int, int]:
        with connection.cursor() as cursor:
            cursor.execute(f"{query} ({named.sql})", [grid, *named.params])
            return dict(cursor.fetchall())

    before = fingerprints()
    ids = load(intake)
    return Stored(ids, before, fingerprints(), intake.endings)


@contextmanager
def overlaps_allowed(rows: Rows) -> Iterator[None]:
    """So that all of them can be named."""
    with connection.cursor() as cursor:
        cursor.execute("SET CONSTRAINTS terms_once_a_day, supply_once_a_day DEFERRED")
        yield
        if not rows.problems:
            cursor.execute("SET CONSTRAINTS terms_once_a_day, supply_once_a_day IMMEDIATE")
