"""A grid operator's own range of EANs, and which of them are free."""

from django.db.models import F, Q, Value
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.identifiers import with_check_digit
from foundation.locks import lock
from foundation.problems import Refused
from onboarding.submeters.models import LONGEST_PREFIX, SHORTEST_PREFIX, EanRange
from registry.access import Actor
from registry.audit.recording import change
from registry.models import DeliveryPoint, Group, HeadPoint, Party
from registry.terms import GRID_ROLES

_HOLDERS = ((HeadPoint, "ean"), (HeadPoint, "injection_ean"), (DeliveryPoint, "ean"), (Group, "ean"))
_BODY = 17  # digits before the check digit
_AT_A_TIME = 1000


def state_range(*, actor: Actor, prefix: str) -> EanRange:
    """In place of any earlier one. The EANs that were given stay."""
    actor.must_be(*GRID_ROLES)
    prefix = "".join(prefix.split())
    if not (prefix.isascii() and prefix.isdigit() and SHORTEST_PREFIX <= len(prefix) <= LONGEST_PREFIX):
        text = _("Enter %(least)d to %(most)d digits.") % {"least": SHORTEST_PREFIX, "most": LONGEST_PREFIX}
        raise Refused(text, field="prefix")
    with change(actor, gettext_noop("Stated the range of EANs for submeters")):
        lock("EAN ranges")
        others = EanRange.objects.exclude(grid_operator=actor.party).annotate(wanted=Value(prefix))
        if others.filter(Q(prefix__startswith=prefix) | Q(wanted__startswith=F("prefix"))).exists():
            raise Refused(_("This overlaps the range of another grid operator."), field="prefix")
        return EanRange.objects.update_or_create(grid_operator=actor.party, defaults={"prefix": prefix})[0]


def prefix_of(grid_operator: Party | None) -> str:
    return EanRange.objects.filter(grid_operator=grid_operator).values_list("prefix", flat=True).first() or ""


def taken(eans: list[str]) -> set[str]:
    first, *others = (
        model._default_manager.filter(**{f"{name}__in": eans}).values_list(name, flat=True) for model, name in _HOLDERS
    )
    return set(first.union(*others))


def next_free(prefix: str) -> str | None:
    """The first free EAN after the range's highest submeter; at the end of the range, from its start."""
    lowest, highest = (int(prefix.ljust(_BODY, digit)) for digit in "09")
    given = DeliveryPoint.objects.filter(ean__startswith=prefix, meter__isnull=False).order_by("ean").last()
    start = int(given.ean[:_BODY]) + 1 if given else lowest
    for bodies in (range(start, highest + 1), range(lowest, start)):
        for at in range(0, len(bodies), _AT_A_TIME):
            eans = [with_check_digit(f"{body:0{_BODY}}") for body in bodies[at : at + _AT_A_TIME]]
            if free := set(eans) - taken(eans):
                return min(free)
    return None


def assignable(grid_operator: Party, wanted: str) -> str:
    """The wanted EAN, or without one the next that is free. Hold the register's lock until it is stored."""
    if not (prefix := prefix_of(grid_operator)):
        raise Refused(_("State your range of EANs first."))
    ean = wanted or next_free(prefix)
    if not ean:
        raise Refused(_("Your range of EANs is full. State another."))
    if not ean.startswith(prefix):
        raise Refused(_("The EANs of your range begin with %s.") % prefix, field="ean")
    if taken([ean]):
        raise Refused(_("This EAN is in use. Leave it empty to take the next free one."), field="ean")
    return ean
