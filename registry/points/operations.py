"""A grid operator's changes to one connection or supply contract. They pass the checks of an upload, as a table.

Values are named as that table's columns, with capacities in VA.
"""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from datetime import date
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import OperationalError, connection
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.calendar import DAY
from foundation.locks import lock
from foundation.periods import period
from foundation.problems import Problems, Refused
from registry.access import Actor
from registry.audit.recording import change
from registry.loading.columns import OWN_HEAD_POINTS, SUPPLY
from registry.loading.context import LOCK
from registry.loading.grid import Stored, overlaps_allowed, store_connections, store_supply
from registry.loading.points import LASTING, TERMS
from registry.loading.rows import Rows
from registry.models import ConnectionTerms, HeadPoint, Party, SupplyContract
from registry.points.queries import by_relevance
from registry.portal.menu import contributions
from registry.terms import GRID_ROLES

Values = Mapping[str, Any]
# How long a person waits for a file that holds the lock.
PATIENCE = "15s"


def runs_the_grid(actor: Actor, head_point: HeadPoint) -> bool:
    return actor.role in GRID_ROLES and actor.party is not None and head_point.dso_id == actor.party.pk


def connection_values(terms: ConnectionTerms) -> dict[str, Any]:
    lasting = {name: getattr(terms.head_point, name) for name in ["ean", *LASTING]}
    stated = {column: getattr(terms, name) for name, column in TERMS.items()}
    return lasting | stated | {"first_day": terms.first_day, "last_day": terms.last_day}


def add_connection(*, actor: Actor, values: Values, why: str) -> HeadPoint:
    with _changing(actor, gettext_noop("Added a connection"), why) as grid:
        own = HeadPoint.objects.filter(dso=grid, ean=values["ean"])
        if own.exists():
            raise Refused(_("This connection is in the register already."), field="ean")
        _enter(_connections(values), store_connections, grid)
        return own.get()


def change_connection(*, actor: Actor, head_point: HeadPoint, values: Values, why: str, today: date) -> None:
    """What `values` leaves out stays. The terms change from its `first_day`; without one, today's are corrected.

    Then each app's `CONNECTION_WATCHERS` get the head point, today's terms as they were, and the day.
    """
    with _changing(actor, gettext_noop("Changed a connection"), why, head_point) as grid:
        day = values.get("first_day")
        terms = by_relevance(head_point.terms.select_related("head_point"), day or today)[0]
        terms.head_point.refresh_from_db()
        old = connection_values(terms)
        new = old | {name: values[name] for name in [*LASTING, *TERMS.values()] if name in values}
        if day and day not in terms.period:
            rows = [new | {"first_day": day, "last_day": None}]
        elif day and day != (terms.first_day or date.min) and any(new[name] != old[name] for name in TERMS.values()):
            before = old | {name: new[name] for name in LASTING} | {"last_day": day - DAY}
            rows = [new | {"first_day": day}, before]
        else:
            rows = [new]
        standing = head_point.terms.filter(period__contains=today).first()
        _enter(_connections(*rows), store_connections, grid)
        for watchers in contributions("watchers", "CONNECTION_WATCHERS"):
            for watcher in watchers:
                watcher(head_point, standing, today)


def end_connection(*, actor: Actor, head_point: HeadPoint, last_day: date, why: str) -> None:
    with _changing(actor, gettext_noop("Ended a connection"), why, head_point) as grid:
        latest = ConnectionTerms.objects.filter(head_point=head_point).latest("period")
        _enter(_connections(connection_values(latest) | {"last_day": last_day}), store_connections, grid)


def add_supply_contract(*, actor: Actor, values: Values, why: str) -> SupplyContract:
    """It ends the open-ended contract before it."""
    with _changing(actor, gettext_noop("Added a supply contract"), why) as grid:
        stored = _enter(_supply(values), store_supply, grid)
        [contract] = stored.ids.tolist()
        if contract in stored.before:
            message = _("A contract for this direction starts on that day already. Change that one instead.")
            raise Refused(message, field="first_day")
        return SupplyContract.objects.get(pk=contract)


def change_supply_contract(*, actor: Actor, contract: SupplyContract, values: Values, why: str) -> None:
    """A correction, for all of its days. What `values` leaves out stays."""
    _correct(actor, gettext_noop("Changed a supply contract"), contract, values, why)


def end_supply_contract(*, actor: Actor, contract: SupplyContract, last_day: date, why: str) -> None:
    _correct(actor, gettext_noop("Ended a supply contract"), contract, {"last_day": last_day}, why)


def contract_values(contract: SupplyContract) -> dict[str, Any]:
    return {name: getattr(contract, name) for name in ("direction", "supplier", "brp", "first_day", "last_day")}


def _correct(actor: Actor, action: str, contract: SupplyContract, values: Values, why: str) -> None:
    with _changing(actor, action, why, contract.head_point) as grid:
        same = SupplyContract.objects.filter(pk=contract.pk)
        old = contract_values(same.get())
        new = old | dict(values) | {"head_point": contract.head_point.ean}

        def store(rows: Rows, grid: Party) -> Stored:
            # A table finds a contract by its direction and first day, so those must be right beforehand.
            moves = any(new[name] != old[name] for name in ("direction", "first_day"))
            if moves and new["first_day"] <= (new["last_day"] or date.max):
                same.update(direction=new["direction"], period=period(new["first_day"], new["last_day"]))
            return store_supply(rows, grid)

        _enter(_supply(new), store, grid)


def _connections(*records: Values) -> Rows:
    return Rows.of(records, OWN_HEAD_POINTS, Problems())


def _supply(values: Values) -> Rows:
    numbers = {name: values[name].enterprise_number for name in ("supplier", "brp")}
    return Rows.of([{**values, **numbers}], SUPPLY, Problems())


def _enter(rows: Rows, store: Callable[[Rows, Party], Stored], grid: Party) -> Stored:
    with overlaps_allowed(rows):
        stored = store(rows, grid)
    if first := next(iter(rows.problems), None):
        raise Refused(first.message, field=first.column)
    return stored


@contextmanager
def _changing(actor: Actor, action: str, why: str, head_point: HeadPoint | None = None) -> Iterator[Party]:
    actor.must_be(*GRID_ROLES)
    if not actor.party or (head_point and not runs_the_grid(actor, head_point)):
        raise PermissionDenied
    if not why.strip():
        raise Refused(_("Give a reason."), field="reason")
    with change(actor, action, why=why):
        await_turn()
        yield actor.party


def await_turn() -> None:
    """Take the lock under which points and their EANs enter the register."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT set_config('lock_timeout', %s, true)", [PATIENCE])
        try:
            lock(LOCK)
        except OperationalError as error:
            raise Refused(_("A large file is being checked or stored. Try again in a few minutes.")) from error
        cursor.execute("SET LOCAL lock_timeout TO DEFAULT")
