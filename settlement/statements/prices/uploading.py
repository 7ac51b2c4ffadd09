"""Prices from a spreadsheet: by day, or by any run of quarter-hours."""

from collections import defaultdict
from decimal import Decimal

from django.utils.translation import gettext, gettext_noop
from django.utils.translation import gettext_lazy as _

from foundation.calendar import start_of
from foundation.pages import formats
from foundation.problems import Refused
from foundation.tables import Column, cells, read_table
from foundation.tables.limits import MB
from foundation.tables.text import shown
from registry.models import Party
from registry.terms import Role
from registry.uploads.kinds import PREVIEW_ROWS, Effect, Job, Kind, Outcome, PreviewRow
from settlement.statements.amounts.rules import PRICE_DECIMALS
from settlement.statements.prices import operations
from settlement.statements.prices.models import TRADERS
from settlement.statements.prices.operations import Span

PRICE_LIMIT = 100_000
# A spreadsheet's arithmetic leaves 0.3 as 0.30000000000000004.
_NOISE = Decimal("1e-9")


def _price(written: str, style: cells.Style) -> Decimal:
    number = Decimal(style.numbers.parse(written))
    if abs(number) >= PRICE_LIMIT - _NOISE:
        raise ValueError(gettext("A price must lie within %s EUR/MWh of zero.") % formats.number(PRICE_LIMIT))
    if abs(number - (price := round(number, PRICE_DECIMALS))) >= _NOISE:
        raise ValueError(gettext("%s has more than four decimals.") % shown(written))
    return price


_PRICE = cells.Cell(_price, "numbers")
_COLUMNS = [
    Column("first_day", cells.DAY, required=False),
    Column("last_day", cells.DAY, required=False),
    Column("start", cells.MOMENT, required=False),
    Column("end", cells.MOMENT, required=False),
    Column("price", _PRICE, aliases=("prijs", "prix", "up_price", "eur_per_mwh", "price (EUR/MWh)")),
    Column("down_price", _PRICE, required=False),
]
_WITH_PARTY = [Column("counterparty", cells.ENTERPRISE_NUMBER), *_COLUMNS]
_HINTS = {
    "counterparty": _("The enterprise number of the other party."),
    "first_day": _("The first day of a price that holds for whole days."),
    "last_day": _("Its last day."),
    "start": _("In place of days: the start of the first quarter-hour, in Brussels time or with an offset."),
    "end": _("The end of the last quarter-hour."),
    "price": _("In EUR/MWh, with up to four decimals. It may be negative."),
    "down_price": _("The price of down volumes, if it is another."),
}


def read_prices(job: Job) -> dict[Party | None, dict[int, Span]]:
    """For each other party, or None for the default, the spans by their row."""
    columns = _COLUMNS if job.actor.role is Role.OPERATOR else _WITH_PARTY
    table = read_table(job.path, columns, job.problems, name=job.name, stop_past=operations.MAX_LINES)
    if table.readable and not 0 < len(table.frame) <= operations.MAX_LINES:
        job.problems.add(
            gettext("A price list has 1 to %s lines.") % formats.number(operations.MAX_LINES), file=job.name
        )
        return {}
    parties = {party.enterprise_number: party for party in Party.objects.all()}
    found: dict[Party | None, dict[int, Span]] = defaultdict(dict)
    for row in table.frame[table.frame.ok].to_dict("records"):
        party = parties.get(row.get("counterparty", ""))
        try:
            operations.parties_of(job.actor, party)
            found[party][row["row"]] = operations.span_of(**{column.name: row[column.name] for column in _COLUMNS})
        except Refused as refusal:
            job.problems.add(refusal.message, file=job.name, row=row["row"], column=refusal.field)
    for spans in found.values():
        rows = list(spans)
        for place, other in operations.overlaps(list(spans.values())):
            job.problems.add(operations.overlap_with(rows[other]), file=job.name, row=rows[place])
    return found


def _store(job: Job) -> Outcome:
    found = read_prices(job)
    if not (job.problems or job.trial):
        for party, spans in found.items():
            operations.enter_prices(
                actor=job.actor, counterparty=party, spans=list(spans.values()), reference=job.name, now=job.clock()
            )
    rows = {row: (party, span) for party, spans in found.items() for row, span in spans.items()}
    preview = [PreviewRow(row, Effect.NEW, _as_read(*rows[row])) for row in sorted(rows)[:PREVIEW_ROWS]]
    return Outcome({Effect.NEW: len(rows)}, preview)


def _as_read(party: Party | None, span: Span) -> dict[str, str]:
    return ({"counterparty": party.name} if party else {}) | {
        "start": formats.moment(start_of(span.start)),
        "end": formats.moment(start_of(span.end)),
        "price": formats.number(span.up, PRICE_DECIMALS),
        "down_price": formats.number(span.down, PRICE_DECIMALS),
    }


DEFAULT_PRICES = Kind(
    name="default-prices",
    label=_("Default prices"),
    intro=_("The regulator's default transfer prices. They replace earlier ones for the same quarter-hours."),
    roles=[Role.OPERATOR],
    columns=_COLUMNS,
    hints=_HINTS,
    action=gettext_noop("Entered prices"),
    store=_store,
    shown_at="price-lists",
    max_bytes=20 * MB,
)
AGREED_PRICES = Kind(
    name="agreed-prices",
    label=_("Agreed prices"),
    intro=_("Transfer prices between an FSP and a supplier. They hold once the other party has accepted them."),
    roles=TRADERS,
    columns=_WITH_PARTY,
    hints=_HINTS,
    action=gettext_noop("Entered prices"),
    store=_store,
    shown_at="price-lists",
    max_bytes=20 * MB,
)
