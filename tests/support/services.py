"""Medium-voltage points that are ready for a service, and the steps of its requests."""

from datetime import date, datetime

from foundation.calendar import BRUSSELS
from foundation.problems import Refused
from onboarding.ccc.models import Ccc
from onboarding.requests import life
from onboarding.services.asking import drafting
from onboarding.services.asking.kinds import wish_of
from onboarding.services.asking.obstacles import obstacles
from onboarding.zones.asks import Ask, Power
from onboarding.zones.qualifying import qualify
from registry.models import Service
from registry.notifications.models import Notification
from tests.support import factories as make

SINCE = date(2024, 1, 1)
USUAL = {"max_up_w": 400_000, "max_down_w": 100_000, "baseline": "BL01"}


def at(text):
    """A Brussels moment. A bare day means ten in the morning."""
    if isinstance(text, datetime):
        return text
    moment = datetime.fromisoformat(text if "T" in text else f"{text}T10:00")
    return moment if moment.tzinfo else moment.replace(tzinfo=BRUSSELS)


def day(text):
    return at(text).date()


def ready(market, head=None):
    """With this FSP's mandate, CCC, and an NFS for 1,000 kW up and 500 kW down."""
    if head:
        market.mandate(head.ean)
    head = head or market.point()
    request = life.new_request(market.as_fsp, "ccc", head, state="approved", received_on=SINCE, decided_on=SINCE)
    request.save()
    capacity = {"offtake_va": 5_000_000, "injection_va": 5_000_000, "registered_va": 5_000_000}
    Ccc.objects.create(request=request, head_point=head, delivered_on=SINCE, registered_user="Site", **capacity)
    qualify([Ask(head, market.fsp, Power(1_000_000, 500_000))], today=SINCE)
    return head


def loaded(market, **fields):
    """A service that came with the register: no mandate, CCC or NFS is on file."""
    return make.service(make.head_meter(market.point(mandate=False)), market.fsp, **fields)


def draft(market, point, on, product="mFRR", **values):
    return drafting.draft_start(
        actor=market.as_fsp, ean=point.ean, product=product, values=USUAL | values, today=day(on)
    )


def send(market, request, on):
    life.send_request(actor=market.as_fsp, request=request, now=at(on))
    return request


def approve(market, request, on):
    life.approve_request(actor=market.as_dso, request=request, now=at(on))
    return request


def start(market, point, on, **values):
    approve(market, send(market, draft(market, point, on, **values), on), on)
    return Service.objects.filter(fsp=market.fsp, delivery_point__ean=point.ean).latest("pk")


def codes(request, actor, on):
    return sorted(one.code for one in obstacles(wish_of(request), actor, day(on)))


def periods(ean, *fields):
    services = Service.objects.filter(delivery_point__ean=ean).order_by("period", "product")
    return [(str(one.first_day), str(one.last_day), *(getattr(one, name) for name in fields)) for one in services]


def notices(party, role=None):
    found = Notification.objects.filter(party=party, **{"role": role} if role else {}).order_by("pk")
    return [" ".join(f"{one.title} | {one.text}".split()) for one in found]


def refusal(operation, *args, **values):
    """Its message and problems, as one text."""
    try:
        operation(*args, **values)
    except Refused as refused:
        return " ".join(" ".join([str(refused.message), *map(str, refused.problems)]).split())
    raise AssertionError("It was not refused.")
