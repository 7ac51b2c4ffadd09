"""Requests about running services, at several stages. All lies in the future, so no settled month is touched."""

from datetime import date, datetime

from flexhub.demo.acting import acting_for
from flexhub.invented.parties import DSOS, INDUSTRIAL_FSP, TSO
from foundation.calendar import DAY, QUARTERS_PER_HOUR, add_working_days, first_quarter
from foundation.periods import period
from onboarding.requests import life
from onboarding.requests.models import Request
from onboarding.services.asking import drafting
from onboarding.services.asking.exclusivity import ask_exclusivity
from onboarding.services.baselines.refusing import refuse_baseline
from onboarding.services.limits.limiting import limit_point
from onboarding.services.quarters import moment_of
from onboarding.services.removal.suspecting import raise_suspicion
from onboarding.services.trials.planning import ask_test
from registry.models import Service
from registry.terms import Product, Region, Role, Voltage


def fill(*, today: date, now: datetime) -> None:
    fsp, dso, frp = (
        acting_for(INDUSTRIAL_FSP, Role.FSP),
        acting_for(DSOS[Region.FLANDERS], Role.DSO),
        acting_for(TSO, Role.FRP),
    )
    lasting = Service.objects.filter(fsp=fsp.party, product=Product.MFRR, period__contains=period(today))
    there = lasting.filter(delivery_point__head_point__dso=dso.party, delivery_point__head_point__voltage=Voltage.MV)
    usable = there.filter(qualified_up_w__gt=0).exclude(delivery_point__services__product=Product.FCR).order_by("-pk")
    if len(chosen := list(usable[:3])) < 3:
        return
    first, second, third = chosen

    def send(request: Request) -> Request:
        life.send_request(actor=fsp, request=request, now=now)
        return request

    def start_fcr(service: Service) -> Request:
        ean, values = service.delivery_point.ean, {"max_up_w": service.max_up_w // 4}
        return send(drafting.draft_start(actor=fsp, ean=ean, product=Product.FCR, values=values, today=today))

    start_fcr(first)
    ask_exclusivity(actor=dso, request=start_fcr(second), now=now)
    lower = drafting.draft_change(actor=fsp, service=first, values={"max_up_w": first.max_up_w * 3 // 4}, today=today)
    life.approve_request(actor=dso, request=send(lower), now=now)
    mistaken = send(drafting.draft_end(actor=fsp, service=third, values={}, today=today))
    life.withdraw_request(actor=fsp, request=mistaken, reason="It was meant for another site.", now=now)
    drafting.draft_end(actor=fsp, service=second, values={}, today=today)
    raise_suspicion(actor=dso, service=third, text="The site's generator seems to have been taken away.", now=now)
    refuse_baseline(actor=frp, service=third, reason="The load is too irregular for this method.", today=today)

    def hour(day: date, number: int) -> int:
        return first_quarter(day) + number * QUARTERS_PER_HOUR

    day = add_working_days(today + DAY, 3)
    works = {"start": moment_of(hour(day, 8)), "end": moment_of(hour(day, 16)), "reason": "Works in the substation."}
    limit_point(actor=dso, delivery_point=first.delivery_point, up_w=0, down_w=0, now=now, **works)  # type: ignore[arg-type]
    quarters = [moment_of(quarter) for quarter in range(hour(day, 10), hour(day, 11))]
    power = min(second.max_up_w, second.qualified_up_w) // 2
    ask_test(actor=frp, service=second, quarters=quarters, up_w=power, down_w=0, now=now)
