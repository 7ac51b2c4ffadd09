"""Stores a checked notice, with its breaches and the grids that it reaches."""

from collections import Counter
from datetime import datetime

import numpy as np

from foundation.bulk import copy_integers
from foundation.columns import Ints, locate, sum_by
from settlement.activations.models import Notice, NoticeLine, Reach, Stage
from settlement.activations.queries import Lines, lines_of
from settlement.calculation.parts import Order
from settlement.notices.breaches import allowed_for
from settlement.notices.checks import Pools
from settlement.notices.models import Breach


def repeated(order: Order, stage: str, lines: Lines) -> Notice | None:
    """The activation's last notice, if it says the same."""
    last = Notice.objects.filter(activation=order.id).order_by("pk").last()
    return last if last and last.stage == stage and lines_of(last.pk).equal(lines) else None


def store_notice(
    order: Order, stage: str, lines: Lines, pools: Pools, *, now: datetime, loaded: bool = False, carried: bool = False
) -> Notice:
    notice = Notice.objects.create(
        activation_id=order.id, stage=stage, final=stage == Stage.FINAL, recorded_at=now, loaded=loaded, carried=carried
    )
    copy_integers(NoticeLine, len(lines), {"notice": notice.pk, **lines.arrays()})
    lines = lines[lines.notified_w != 0]
    if len(lines):
        pairs = pools.grouping.pairs(order, lines.called)
        allowed = allowed_for(order, lines, pairs, pools.ratings)
        above = np.abs(lines.notified_w) > allowed
        if above.any():
            key = {"notice": notice.pk, "ean": lines.ean[above], "first_quarter": lines.first_quarter[above]}
            copy_integers(Breach, int(above.sum()), key | {"allowed_w": allowed[above]})
        _store_reach(notice, order, pairs, lines.ean[above], pools)
    return notice


def _store_reach(notice: Notice, order: Order, pairs: tuple[Ints, Ints], in_breach: Ints, pools: Pools) -> None:
    services = pools.services
    pool = np.flatnonzero(services.fsp == order.fsp)
    rows = locate(services.point[pool], pairs[1])
    names, rows = pairs[0][rows >= 0], pool[rows[rows >= 0]]

    def per_grid(rows: Ints, counted: Ints) -> Counter[tuple[int, str]]:
        """How many different values of `counted` each grid and region has."""
        if not len(rows):
            return Counter()
        dso, region = services.dso[rows], services.region[rows]
        once, _sums = sum_by([dso, region, counted], counted * 0)
        first, counts = sum_by([dso[once], region[once]], np.ones(len(once), np.int64))
        grids = zip(dso[once][first].tolist(), region[once][first].tolist(), strict=True)
        return Counter(dict(zip(grids, counts.tolist(), strict=True)))

    wrong = np.isin(names, in_breach)
    breaches = per_grid(rows[wrong], names[wrong])
    # A loaded notice is history, and no news for a digest.
    Reach.objects.bulk_create(
        Reach(notice=notice, dso_id=dso, region=area, points=count, breaches=breaches[dso, area], told=notice.loaded)
        for (dso, area), count in per_grid(rows, services.point[rows]).items()
    )
