"""A small tree of zones, one of them red and close to its first anniversary. No limit holds before next month."""

from datetime import date, datetime, time
from decimal import Decimal

from django.db.models import Count

from flexhub.invented.parties import DSOS
from foundation.calendar import BRUSSELS, Month
from onboarding.zones.anniversaries import keep_anniversaries
from onboarding.zones.arranging import add_zone, move_zone
from onboarding.zones.holdings import NFS_PRODUCTS
from onboarding.zones.models import Way, Zone
from onboarding.zones.outlook import outlooks
from onboarding.zones.studying import Finding, Report, record_study
from onboarding.zones.tree import Tree
from registry.accounts.demo import demo_memberships
from registry.models import Service
from registry.terms import Region, Role, Voltage


def fill(*, today: date, now: datetime) -> None:
    dso = demo_memberships().get(role=Role.DSO, party__enterprise_number=DSOS[Region.FLANDERS].number).actor
    services = Service.visible_to(dso).filter(product__in=NFS_PRODUCTS, delivery_point__head_point__voltage=Voltage.MV)
    by_zone = services.values_list("delivery_point__head_point__zone").annotate(count=Count("pk"))
    busiest = [name for name, _count in sorted(by_zone, key=lambda each: (-each[1], each[0])) if name][:3]
    towns = [Zone.visible_to(dso).get(name=name) for name in busiest]
    if not towns:
        return
    substation = add_zone(actor=dso, name="Substation North")
    feeder = add_zone(actor=dso, name="Feeder N2", parent=substation)
    for town, parent in zip(towns, [feeder, feeder, substation], strict=False):
        move_zone(actor=dso, zone=town, parent=parent, today=today)

    then = datetime.combine((Month.of(today) - 12).first_day.replace(day=15), time(10), BRUSSELS)
    green = Report(dict.fromkeys(Way, Finding()), Decimal("97.4"), Decimal("101.8"))
    record_study(actor=dso, zone=substation, report=green, now=then)
    red = towns[0]
    [down] = outlooks(red, Tree([red.operator_id]), today, [Way.DOWN])
    winter_evenings = Finding(
        volume_w=round(down.requested_w * 6 // 10, -3),
        months=[1, 2, 3, 11, 12],
        weekdays=[1, 2, 3, 4, 5],
        hours=[17, 18, 19],
        rebound_delay=30,
    )
    note = "More offtake on winter evenings would overload the cable."
    report = Report({Way.UP: Finding(), Way.DOWN: winter_evenings}, Decimal("94.2"), Decimal("100.9"), note)
    record_study(actor=dso, zone=red, report=report, now=then)
    keep_anniversaries(today)
