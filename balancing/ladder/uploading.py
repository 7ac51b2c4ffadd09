"""Bids from a spreadsheet. The rows of one bid follow on from each other, and differ only in their price."""

import re
from itertools import pairwise
from typing import Any

from django.utils.translation import gettext, gettext_noop
from django.utils.translation import gettext_lazy as _

from balancing.ladder.bidding import place_bid
from balancing.ladder.models import Bid
from balancing.shared import fields
from balancing.shared.uploading import Effects, effect_of, kind, refusals
from foundation.identifiers import clean_ean
from foundation.problems import Refused
from foundation.tables import Column, cells
from registry.loading.rows import Rows
from registry.terms import Role
from registry.uploads.kinds import Effect, Job

MOST_BIDS = 2000
_COLUMN_OF = {"volume_w": "volume_mw", "prices": "price"}
_POINTS = cells.parsed(lambda text: " ".join(sorted({clean_ean(word) for word in re.split(r"[\s,;|]+", text) if word})))


def _stored(job: Job, reference: str) -> Any:
    return Bid.objects.filter(fsp=job.actor.party, reference=reference).values().first()


def _take(job: Job, rows: Rows) -> Effects:
    rows.keep_once(["bid"], ["direction", "volume_mw", "points", "longest"])
    if rows.good.bid.nunique() > MOST_BIDS:
        rows.report(None, "", gettext("A file holds at most %d bids.") % MOST_BIDS)
        return {}
    effects: dict[int, Effect] = {}
    for reference, part in rows.good.groupby("bid", sort=False):
        lines = sorted(part.itertuples(), key=lambda line: line.start)
        first, before = lines[0], _stored(job, reference)
        with refusals(rows, first.row, _COLUMN_OF):
            if any(one.end != other.start for one, other in pairwise(lines)) or not all(
                0 < one.end - one.start <= 100 for one in lines
            ):
                raise Refused(
                    gettext("The rows of one bid must follow on from each other, within one day."), field="end"
                )
            place_bid(
                actor=job.actor,
                reference=reference,
                direction=first.direction,
                start=int(first.start),
                end=int(lines[-1].end),
                volume_w=int(first.volume_mw),
                prices=[line.price for line in lines for _quarter in range(line.start, line.end)],
                points=first.points.split(),
                longest=int(first.longest),
                now=job.clock(),
            )
            effects |= dict.fromkeys(part.row, effect_of(before, _stored(job, reference)))
    return effects


BIDS = kind(
    "ladder",
    "bids",
    _("Bids"),
    _("A bid takes the place of yours with the same name. Give it several rows for a price that varies."),
    [Role.FSP],
    [
        (Column("bid", cells.text(60)), _("Your own name for it.")),
        (Column("direction", fields.DIRECTION), "up, down"),
        (Column("start", fields.QUARTER), _("In Brussels time or with an offset.")),
        (Column("end", fields.QUARTER), _("The end of the last quarter-hour.")),
        (Column("volume_mw", fields.MEGA), _("A bid is at least 1 MW, in steps of 0.1 MW.")),
        (Column("price", fields.PRICE), "EUR/MWh"),
        (Column("points", _POINTS), _("The EANs of its points or groups, with spaces between them.")),
        (
            Column("longest", cells.INTEGER, required=False, default=1),
            _("The longest duration is 1 to 4 quarter-hours."),
        ),
    ],
    _take,
    action=gettext_noop("Placed a bid"),
    shown_at="bids",
)
