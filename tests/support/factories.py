"""Register rows with believable defaults, so that a test states only what matters to it."""

from datetime import date
from itertools import count

from foundation.identifiers import enterprise_number_from, with_check_digit
from foundation.periods import period
from registry.access import Actor
from registry.models import (
    Agreement,
    ConnectionTerms,
    DeliveryPoint,
    Group,
    HeadPoint,
    Membership,
    Party,
    Service,
    SupplyContract,
    User,
)
from registry.terms import Role

SINCE = period(date(2020, 1, 1))
PASSWORD = "a long test password"
_numbers = count(1)


def ean(number):
    return with_check_digit(f"5499998{number:010}")


def enterprise_number(number):
    return enterprise_number_from(f"0998{number:04}")


def party(*roles, **fields):
    number = next(_numbers)
    defaults = {"enterprise_number": enterprise_number_from(f"097{number:05}"), "name": f"Party {number}"}
    return Party.objects.create(roles=[str(role) for role in roles], **defaults | fields)


def actor(role, of=None, **fields):
    if role != Role.OPERATOR:
        of = of or party(role)
    return Actor(Role(role), of, **fields)


def member(role, of=None, *, level="administrator", user=None, password=None):
    if role != Role.OPERATOR:
        of = of or party(role)
    if user is None:
        user = User(email=f"user{next(_numbers)}@example.org")
        user.set_password(password)
        user.save()
    return Membership.objects.create(user=user, party=of, role=role, level=level)


def head_point(*, terms=None, **fields):
    defaults = {"ean": ean(1_000_000 + next(_numbers)), "region": "Flanders", "voltage": "MV"}
    head = HeadPoint.objects.create(**defaults | {"dso": fields.pop("dso", None) or party("DSO")} | fields)
    usual = {"period": period(None), "grid_user": "Site", "offtake_va": 30_000_000, "injection_va": 30_000_000}
    ConnectionTerms.objects.create(head_point=head, **usual | (terms or {}))
    return head


def head_meter(head=None):
    head = head or head_point()
    return DeliveryPoint.objects.get_or_create(ean=head.ean, head_point=head)[0]


def submeter(head):
    return DeliveryPoint.objects.create(ean=ean(1_000_000 + next(_numbers)), head_point=head)


def service(point=None, fsp=None, **fields):
    powers = dict.fromkeys(["max_up_w", "max_down_w", "qualified_up_w", "qualified_down_w"], 1_000_000)
    defaults = {"product": "mFRR", "baseline": "BL01", "period": SINCE, **powers}
    return Service.objects.create(delivery_point=point or head_meter(), fsp=fsp or party("FSP"), **defaults | fields)


def supply(head, supplier=None, brp=None, **fields):
    return SupplyContract.objects.create(
        head_point=head,
        supplier=supplier or party("supplier"),
        brp=brp or party("BRP"),
        **{"direction": "both", "period": SINCE} | fields,
    )


def group(fsp, **fields):
    defaults = {"ean": ean(1_000_000 + next(_numbers)), "name": "Homes", "product": "mFRR", "period": SINCE}
    return Group.objects.create(fsp=fsp, **defaults | fields)


def agreement(kind, **fields):
    return Agreement.objects.create(kind=kind, **{"period": SINCE} | fields)
