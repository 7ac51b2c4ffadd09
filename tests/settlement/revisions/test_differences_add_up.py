"""On random markets with random corrections, the old figures plus the differences are the new ones."""

import random
from collections import Counter

import pytest
from django.db.models import F

from registry.access import COMMAND_LINE
from registry.audit.recording import change
from registry.models import Party, Service, SupplyContract
from settlement.models import Activation, AreaVolumes, Correction, Gap, PointVolumes, Portfolio, ZeroCount
from settlement.months.gaps.decisions import count_as_zero
from settlement.revisions.changes.causes import Why
from settlement.revisions.changes.explaining import findings
from settlement.revisions.models import AreaChange, PerimeterChange, PointChange, PortfolioChange
from tests.support.market import BRP_C, OTHER_SUPPLIER, TSO
from tests.support.months import acting
from tests.support.random_market import SEEDS, kw, trial
from tests.support.revisions import addition, calculated, publish

pytestmark = pytest.mark.django_db
PORTFOLIO = ["fsp_id", "supplier_id", "brp_id", "regime", "supply_point", "injection", "down"]
LEVELS = [
    (PointVolumes, PointChange, ["activation_id", "delivery_point_id"]),
    (Portfolio, PortfolioChange, PORTFOLIO),
    (Correction, PerimeterChange, ["brp_id", "role"]),
]


def key_of(row, names):
    return tuple(getattr(row, name) for name in names)


def cells(model, run, names):
    found = {}
    for row in model.objects.filter(run=run):
        pairs = (
            enumerate(row.delivered_w, row.first_quarter)
            if model is PointVolumes
            else zip(row.quarters, row.watts, strict=True)
        )
        found |= {(key_of(row, names), quarter): watts for quarter, watts in pairs if watts}
    return found


def correct_at_random(market, dice, run):
    more = addition()
    known = sorted(key for key, value in market.values.items() if value is not None)
    points = dice.sample(sorted({point for point, _quarter in known}), 2)
    more.values = {key: kw(dice.randint(-9000, 9000)) for key in known if key[0] in points and dice.random() < 0.5}
    more.load()
    volume = dice.choice(list(PointVolumes.objects.filter(run=run).order_by("pk")))
    parties = Party.objects.in_bulk(field_name="enterprise_number")
    with change(COMMAND_LINE, "Corrected"):
        supply = dice.sample(list(SupplyContract.objects.order_by("pk").values_list("pk", flat=True)), 4)
        SupplyContract.objects.filter(pk__in=supply).update(supplier=parties[OTHER_SUPPLIER], brp=parties[BRP_C])
        services = dice.sample(list(Service.objects.order_by("pk").values_list("pk", flat=True)), 4)
        Service.objects.filter(pk__in=services).update(max_up_w=F("max_up_w") / 2 + 1)
        ordered = dice.choice(list(Activation.objects.order_by("pk")))
        Activation.objects.filter(pk=ordered.pk).update(
            ordered_w=[int(watts / 2) or watts for watts in ordered.ordered_w]
        )
        ZeroCount.objects.get_or_create(
            activation=volume.activation, delivery_point=volume.delivery_point, defaults={"reason": "Broken"}
        )


@pytest.mark.parametrize("seed", SEEDS[:3] if len(SEEDS) < 10 else SEEDS)
def test_old_plus_difference_is_new_at_every_level_and_every_change_has_a_cause(seed):
    dice, market = random.Random(seed), trial(seed).market
    market.load()
    runs = [calculated(month, chunk_size=dice.randint(3, 9)) for month in trial(seed).expected]
    if not (runs := [publish(run) for run in runs if PointVolumes.objects.filter(run=run).exists()]):
        pytest.skip("This seed's market has gaps.")
    correct_at_random(market, dice, runs[0])
    for old in runs:
        new = calculated(str(old.month), chunk_size=dice.randint(3, 9))
        if not new.has_results:
            # Corrected values can choose a day whose other values the market does not hold.
            eans = {f"{gap.ean:018}" for gap in Gap.objects.filter(run=new)}
            count_as_zero(actor=acting("TSO", TSO), run=new, eans=eans, reason="Unread")
            new = calculated(str(old.month))
        assert new.has_results
        for model, changes, names in LEVELS:
            figures = Counter(cells(model, old, names))
            # The suppliers' copies of the head points' series name no FSP.
            for row in changes.objects.filter(run=new).exclude(**{"fsp": None} if changes is PortfolioChange else {}):
                assert row.new_sum - row.old_sum == row.difference == sum(line.difference for line in row.lines())
                for line in row.lines():
                    assert figures[key_of(row, names), line.quarter] == line.old
                    figures[key_of(row, names), line.quarter] += line.difference
            assert {key: watts for key, watts in figures.items() if watts} == cells(model, new, names)
        before, after = (sum(one.delivered_sum for one in AreaVolumes.objects.filter(run=run)) for run in (old, new))
        assert before + sum(one.difference for one in AreaChange.objects.filter(run=new)) == after
        points = list(PointChange.objects.filter(run=new))
        assert not [one for one in points if not one.causes or one.causes & Why.UNEXPLAINED]
        for one in points[:3]:
            assert {found.why for found in findings(one)} == set(Why(one.causes))
    assert PerimeterChange.objects.exists() or PointChange.objects.exists()
