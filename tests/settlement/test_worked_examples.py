"""The five examples that the regulations work through, from market folder to files. Figures are in kW."""

from decimal import Decimal

import pytest

from tests.support.market import BRP_A, BRP_B, BRP_C, BRP_FSP, OTHER_SUPPLIER, SUPPLIER, Market

pytestmark = pytest.mark.django_db

START = "2025-06-17T15:00"


def test_a_point_shared_by_a_free_and_a_flex_bid_fills_the_free_bid_first():
    """Transfer-of-energy rules, annex 1."""
    market = Market()
    one, shared, three = (market.point(brp=brp) for brp in (BRP_A, BRP_B, BRP_C))
    for point, measured in ((one, 3000), (shared, 7000), (three, 8000)):
        market.moves(point, START, 12000, measured)
    free = market.activate(START, 10000, [one, shared], kind="mfrr-free")
    flex = market.activate(START, 10000, [shared, three], kind="mfrr-flex")

    outcome = market.settle()

    assert outcome.delivered(activation=free) == [9000, 1000]
    assert outcome.delivered(activation=flex) == [4000, 4000]
    assert outcome.corrected() == {
        (BRP_FSP, "fsp"): -2000,
        (BRP_A, "source"): -9000,
        (BRP_B, "source"): -5000,
        (BRP_C, "source"): -4000,
    }


def test_a_point_that_goes_from_injection_to_offtake_is_split_over_two_brps():
    """Transfer-of-energy rules, annex 2."""
    market = Market()
    point = market.point(supplier=None, down=10000)
    market.add("supply", head_point=point, direction="offtake", supplier=SUPPLIER, brp=BRP_A)
    market.add("supply", head_point=point, direction="injection", supplier=OTHER_SUPPLIER, brp=BRP_B)
    market.moves(point, START, -9000, 3000)
    market.activate(START, -15000, [point])

    outcome = market.settle()

    assert outcome.delivered() == [-10000]
    assert outcome.corrected() == {(BRP_FSP, "fsp"): 5000, (BRP_A, "source"): 3000, (BRP_B, "source"): 7000}
    assert outcome.observed("TOE02", "ReceiverID", "SupplyDirection", "DeliveryDirection") == [
        (SUPPLIER, "Off-take", "DeliveryDown", 3000),
        (OTHER_SUPPLIER, "Injection", "DeliveryDown", 7000),
    ]


@pytest.mark.parametrize(
    ("moved", "third_maximum", "delivered", "brp_fsp"),
    [
        pytest.param([2100, 2900, 5000], 3000, [2100, 2900, 3000], -2000, id="under"),
        pytest.param([2100, 2900, 5000], 10000, [2100, 2900, 5000], None, id="exact"),
        pytest.param([8100, 2900, 5000], 10000, [Decimal("5062.5"), Decimal("1812.5"), 3125], None, id="over"),
    ],
)
def test_a_free_bid_of_ten_megawatts_is_delivered(moved, third_maximum, delivered, brp_fsp):
    """BidLadder design, annex 1, cases A to C. The fourth point moves, but was notified for nothing."""
    market = Market()
    points = [
        market.point(brp=BRP_A),
        market.point(brp=BRP_B),
        market.point(brp=BRP_C, up=third_maximum),
        market.point(),
    ]
    for point, kw in zip(points, [*moved, 1000], strict=True):
        market.moves(point, START, 15000, 15000 - kw)
    market.activate(START, 10000, dict(zip(points, [2000, 3000, 5000, 0], strict=True)))

    outcome = market.settle()

    assert outcome.delivered() == delivered
    corrected = outcome.corrected()
    assert [-corrected[brp, "source"] for brp in (BRP_A, BRP_B, BRP_C)] == delivered
    assert corrected.get((BRP_FSP, "fsp")) == brp_fsp
