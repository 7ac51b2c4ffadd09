import pytest

from tests.support.market import BRP_B, OTHER_SUPPLIER, TSO, Market


@pytest.fixture
def market(db):
    """Under CSM the supplier has 100 kWh up on 15 June and on the 16th, and 50 down on the 20th.

    It also has 10 kWh under CM. The other supplier has 20 kWh up, of the 25 ordered.
    """
    market = Market()
    market.own = market.point()
    market.other = market.point(supplier=OTHER_SUPPLIER, brp=BRP_B)
    market.corrected = market.point(head={"dso": TSO, "voltage": "HV", "corrected_model": "yes"})
    for start, point, kw in [
        ("2025-06-15T23:45", market.own, 400),
        ("2025-06-16T12:00", market.own, 400),
        ("2025-06-20T12:00", market.own, -200),
        ("2025-06-21T12:00", market.other, 100),
        ("2025-06-22T12:00", market.corrected, 40),
    ]:
        market.moves(point, start, 500, 500 - kw)
        market.activate(start, [kw], [point])
    market.meter(market.other, "2025-06-21T12:00", 420)
    market.load()
    return market
