"""Requests to exclude a day: one approved, one refused and one that waits. No settled month is touched."""

from datetime import date, datetime

from flexhub.invented.parties import INDUSTRIAL_FSP, TSO
from foundation.calendar import DAY, add_working_days
from foundation.periods import period
from onboarding.requests import life
from onboarding.requests.models import Request
from registry.accounts.demo import demo_memberships
from registry.terms import Role
from settlement.months.exclusions.models import Ground
from settlement.months.exclusions.operations import ask_exclusion, looking_back


def fill(*, today: date, now: datetime) -> None:
    fsp, frp = (
        demo_memberships().get(role=role, party__enterprise_number=company.number).actor
        for role, company in ((Role.FSP, INDUSTRIAL_FSP), (Role.FRP, TSO))
    )
    running = looking_back(fsp).filter(period__contains=period(today - DAY))
    eans = sorted(set(running.values_list("delivery_point__ean", flat=True)))

    def ask(points: list[str], days: list[date], ground: Ground, explanation: str) -> Request:
        return ask_exclusion(actor=fsp, eans=points, days=days, ground=ground, explanation=explanation, now=now)

    overhaul = [add_working_days(today, count) for count in (1, 2)]
    planned = ask(eans[:1], overhaul, Ground.MAINTENANCE, "The yearly overhaul of the main line, as planned in spring.")
    life.approve_request(actor=frp, request=planned, now=now)
    quiet = ask(eans[-1:], [today], Ground.CLOSURE, "The site has few orders, and runs one shift.")
    life.refuse_request(actor=frp, request=quiet, reason="A quiet day is no closure.", now=now)
    ask(
        eans[1:3] or eans,
        [today - DAY],
        Ground.FORCE_MAJEURE,
        "The access road was flooded, so both sites stood still.",
    )
