"""Activations and notices through their operations. Powers are in kW."""

from datetime import UTC, datetime

from foundation.calendar import BRUSSELS
from foundation.problems import Problems
from registry.access import Actor
from registry.loading.rows import Rows
from registry.models import Party
from registry.terms import Role
from settlement.activations.recording import record_activation
from settlement.notices.checks import LINE_COLUMNS
from settlement.notices.sending import send_notice
from tests.support.market import FSP, TSO


def at(text):
    """A Brussels time or one with an offset; a time alone is on 17 June 2025."""
    moment = datetime.fromisoformat(text if "-" in text else f"2025-06-17 {text}")
    return (moment if moment.tzinfo else moment.replace(tzinfo=BRUSSELS)).astimezone(UTC)


def acting(role, number):
    return Actor(Role(role), Party.objects.get(enterprise_number=number))


def order(start, end, kws, now, *, kind="mfrr-free", fsp=FSP, **more):
    actor = acting("FSP", fsp) if kind == "daid" else acting("TSO", TSO)
    times = {"start": at(start), "end": at(end), "now": at(now)}
    watts = [kw * 1000 for kw in kws]
    return record_activation(actor=actor, fsp=acting("FSP", fsp).party, kind=kind, ordered_w=watts, **times, **more)


def notify(actor, activation, stage, volumes, now):
    """`volumes` is by EAN, or a list of (EAN, kW) or (EAN, kW, start, end)."""
    lines = [
        {"ean": ean, "notified_kw": round(kw * 1000), **dict(zip(("start", "end"), map(at, span), strict=False))}
        for ean, kw, *span in (volumes.items() if isinstance(volumes, dict) else volumes)
    ]
    rows = Rows.of(lines, LINE_COLUMNS, Problems())
    now = at(now) if isinstance(now, str) else now
    return send_notice(actor=actor, activation=activation, stage=stage, rows=rows, now=now)
