"""An upload whose rows go to an operation. A trial does the real work, and is rolled back."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from balancing.shared import fields
from balancing.shared.declaring import is_on
from balancing.shared.units import to_mw
from foundation.calendar import start_of
from foundation.pages import formats
from foundation.pages.parts import Text
from foundation.power import to_kw
from foundation.problems import Refused
from foundation.tables import Column, cells
from foundation.tables.limits import MB
from registry.loading.rows import Rows
from registry.models import Party
from registry.terms import Role
from registry.uploads.kinds import PREVIEW_ROWS, Effect, Job, Kind, Outcome, PreviewRow

MOST_ROWS = 500_000
Effects = Mapping[int, Effect]  # by row
_SHOWN: dict[cells.Cell, Callable[[Any], Any]] = {
    fields.MEGA: to_mw,
    fields.QUARTER: lambda quarter: formats.moment(start_of(quarter)),
    fields.KILO: to_kw,
    cells.KILO: to_kw,
    cells.MOMENT: formats.instant,
}


def effect_of(old: object, new: object) -> Effect:
    return Effect.NEW if old is None else Effect.UNCHANGED if old == new else Effect.CHANGED


@contextmanager
def refusals(rows: Rows, row: int, columns: Mapping[str, str] | None = None) -> Iterator[None]:
    """Puts a refusal at this row, under the column that its field stands for."""
    try:
        with transaction.atomic():
            yield
    except Refused as refusal:
        column = (columns or {}).get(refusal.field or "", refusal.field or "")
        rows.report(int(row), column if column in rows.frame else "", str(refusal.message))


def resolve_party(rows: Rows, column: str, role: Role) -> None:
    """Adds `<column>_id`, with the party itself."""
    parties = Party.objects.filter(roles__contains=[role]).in_bulk(field_name="enterprise_number")
    rows.resolve(column, parties, (None, ""), _("There is no party %s in this role."))


def kind(
    part: str,
    name: str,
    label: Text,
    intro: Text,
    roles: Collection[Role],
    columns: Sequence[tuple[Column, Text]],
    take: Callable[[Job, Rows], Effects],
    *,
    action: str,
    shown_at: str,
) -> Kind:
    """Each column comes with its hint. Nobody may send it while its part is switched off."""
    plain = [column for column, _hint in columns]

    def store(job: Job) -> Outcome:
        rows = Rows.read(job.path, plain, job.problems, name=job.name, stop_past=MOST_ROWS)
        if rows.readable and not 0 < len(rows.frame) <= MOST_ROWS:
            rows.report(None, "", _("This file must have 1 to %s rows.") % formats.number(MOST_ROWS))
        if not rows.readable or not 0 < len(rows.frame) <= MOST_ROWS or not len(rows.good):
            return Outcome()
        first = rows.good[:PREVIEW_ROWS].to_dict("records")
        effects = take(job, rows)
        preview = [
            PreviewRow(row["row"], effects.get(row["row"], Effect.UNCHANGED), _shown(row, plain)) for row in first
        ]
        counts = Counter(effects.values())
        return Outcome(counts, preview, basis=str([counts[effect] for effect in Effect]))

    hints = {column.name: hint for column, hint in columns}
    return Kind(name, label, intro, roles if is_on(part) else (), plain, hints, action, store, shown_at, 100 * MB)


def _shown(row: Mapping[str, Any], columns: Sequence[Column]) -> dict[str, str]:
    values = ((column.name, _SHOWN.get(column.cell, str), row[column.name]) for column in columns)
    return {name: "" if value is None else str(show(value)) for name, show, value in values}
