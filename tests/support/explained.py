"""One activation whose first point has a day of every sort behind its baseline."""

from registry.models import Party
from tests.support.factories import ean
from tests.support.market import OTHER_DSO, RIVAL, Market

OWN, WALLOON, PLAIN = ean(1), ean(2), ean(3)
START = "2025-06-17T15:00"


def party(number):
    return Party.objects.get(enterprise_number=number)


def explained_market():
    market = Market()
    head = market.head(grid_user="Secret site")
    market.service(head, fsp=RIVAL, last_day="2025-06-08")
    market.point(head={"dso": OTHER_DSO, "region": "Wallonia"}, up=300)
    market.point()
    market.service(head, baseline="BL02", first_day="2025-06-09", up=400)
    market.flat(OWN, "2025-06-02", "2025-06-17", 800)
    for day, kw in {"16": 900, "11": 880, "10": 920, "06": 860, "04": 700}.items():
        market.meter(OWN, f"2025-06-{day}T15:00", kw)
    market.meter(OWN, "2025-06-17T11:45", *[830] * 12)
    market.meter(OWN, START, 377)
    market.moves(WALLOON, START, 0, -260)
    market.moves(PLAIN, START, 10, 10)
    market.add("excluded_days", delivery_point=OWN, day="2025-06-12", reason="Strike")
    market.activate("2025-06-05T09:00", 1, [OWN], activation="RIVALS", fsp=RIVAL)
    market.activate("2025-06-13T09:00", 1, [OWN], activation="EARLIER", kind="mfrr-flex")
    market.flat(OWN, "2025-05-28", "2025-06-01", 800)
    market.activate(START, 500, [OWN, WALLOON, PLAIN], activation="MAIN")
    return market
