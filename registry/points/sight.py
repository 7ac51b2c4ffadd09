"""What an FSP and a supplier may know of a point. The models' `grants` are made of these conditions."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from itertools import pairwise
from typing import Any

import numpy as np
from django.contrib.postgres.fields import DateRangeField
from django.db.backends.postgresql.psycopg_any import DateRange
from django.db.models import Exists, F, FilteredRelation, Func, OuterRef, Q, QuerySet

from foundation.periods import period
from registry.access import Actor, Grants
from registry.points.models import SupplyContract
from registry.regime.extract import Dated
from registry.regime.queries import read_extract
from registry.regime.rules import Reason, arrangements_on
from registry.services.models import Service
from registry.terms import AgreementKind, AgreementState, Regime, Role

_LAST = date.max.toordinal()


def common_days(*periods: Any) -> Func:
    return Func(*periods, template="(%(expressions)s)", arg_joiner=" * ", output_field=DateRangeField())


def served(actor: Actor, **service: Any) -> Grants:
    """An FSP sees a row if it has, had or will have such a service."""
    return {Role.FSP: Q(Exists(Service.objects.filter(fsp=actor.party, **service)))}


def served_meanwhile(actor: Actor) -> Grants:
    """For a row with a head point and a period."""
    return served(actor, delivery_point__head_point=OuterRef("head_point"), period__overlap=OuterRef("period"))


def supplied_openly(actor: Actor, key: str) -> Grants:
    """A supplier sees a row whose id is this key of a contract that has days under Pass-Through or CM."""
    if actor.role is not Role.SUPPLIER:
        return {}
    corrected = SupplyContract.objects.filter(pk__in=list(_corrected_days(actor)))
    return {Role.SUPPLIER: Q(id__in=_passed_through(actor).values(key).union(corrected.values(key)))}


@dataclass(frozen=True)
class Spell:
    """Days on end on which one of a supplier's contracts is under Pass-Through, or under CM."""

    contract: SupplyContract
    regime: Regime
    period: DateRange


def spells_of(actor: Actor) -> list[Spell]:
    if actor.role is not Role.SUPPLIER:
        return []
    passed = defaultdict(list)
    for contract, days in _passed_through(actor).values_list("pk", "days"):
        passed[contract].append(days)
    found = {Regime.PASS_THROUGH: passed, Regime.CM: _corrected_days(actor)}
    wanted = [contract for contracts in found.values() for contract in contracts]
    contracts = SupplyContract.objects.select_related("head_point", "brp").in_bulk(wanted)
    spells = [
        Spell(contracts[contract], regime, days)
        for regime, periods in found.items()
        for contract, some in periods.items()
        for days in _joined(some)
    ]
    return sorted(spells, key=lambda spell: (spell.contract.head_point.ean, spell.period.lower, spell.contract.pk))


def _passed_through(actor: Actor) -> QuerySet[Any]:
    """The supplier's contracts, once for each stretch of `days` on which a declaration binds."""
    signed = Q(
        head_point__agreements__kind=AgreementKind.PASS_THROUGH, head_point__agreements__state=AgreementState.SIGNED
    )
    return (
        SupplyContract.objects.filter(supplier=actor.party)
        .annotate(
            declared=FilteredRelation("head_point__agreements", condition=signed),
            declarer=FilteredRelation("head_point__supply_contracts"),
        )
        .filter(Q(declarer__supplier=F("declared__supplier")) | Q(declared__supplier=None, declarer__id=F("id")))
        .annotate(days=common_days("period", "declared__period", "declarer__period"))
        .filter(days__isempty=False)
    )


def _corrected_days(actor: Actor) -> dict[int, list[DateRange]]:
    """By contract. Choosing CM is not enough: under an opt-out, or with no fitting service, the point stays hidden."""
    contracts = SupplyContract.objects.filter(supplier=actor.party, head_point__terms__corrected_model=True)
    own = list(contracts.distinct().values_list("pk", "head_point_id", "head_point__ean", "period"))
    if not own:
        return {}
    register = read_extract(date.min, date.max, [head for _pk, head, _ean, _days in own])
    tables = [table for table in register.tables().values() if isinstance(table, Dated)]
    turns = np.unique(np.concatenate([[_LAST + 1], *(days for t in tables for days in (t.first, t.last + 1))])).tolist()
    found = defaultdict(list)
    # Between two turns nothing changes, so the first day speaks for them all.
    for start, stop in pairwise(turns):
        first, last = date.fromordinal(start), date.fromordinal(stop - 1)
        in_force = register.services.on(first)
        corrected = arrangements_on(first, in_force, register).reason == Reason.CORRECTED_MODEL_CHOSEN
        heads = set(in_force.head[corrected].tolist())
        for contract, _head, ean, days in own:
            if int(ean) in heads and first in days:
                found[contract].append(period(first, last))
    return found


def _joined(periods: list[DateRange]) -> Iterator[DateRange]:
    """Those that overlap or follow on from each other, as one."""
    edges = sorted((days.lower or date.min, days.upper or date.max) for days in periods)
    start, stop = edges[0]
    for lower, upper in edges[1:]:
        if lower > stop:
            yield DateRange(start, stop)
            start = lower
        stop = max(stop, upper)
    yield DateRange(start, None if stop == date.max else stop)
