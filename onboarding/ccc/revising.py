"""A revised connection contract that no longer fits voids the CCC and the qualification.

The services are not ended here: what needs an NFS is left without qualified power, and removal is the grid operator's
decision.
"""

from collections import defaultdict
from collections.abc import Collection, Mapping
from datetime import date, timedelta

from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop, ngettext

from foundation.calendar import DAY
from foundation.periods import period
from onboarding.ccc.models import OFFER_DAYS, Ccc, Revision
from onboarding.ccc.queries import capacity_of, loaded_services, same_name, valid_cccs
from onboarding.requests.life import grid_role
from onboarding.zones.models import Qualification
from onboarding.zones.qualifying import void_qualifications
from registry.access import COMMAND_LINE
from registry.audit.recording import change
from registry.models import ConnectionTerms, HeadPoint, Party, Service
from registry.notifications.operations import notify
from registry.services.conflicts import lock_head_points
from registry.terms import Role, Voltage

ENDED = gettext_noop("The connection contract has ended.")
OTHER_USER = gettext_noop("The connection has another grid user.")
TOO_SMALL = gettext_noop("The connection's capacity was lowered below the flexible power.")
UNSIGNED = gettext_noop("The connection offer was not signed in time after the auction.")
_NAMED_IN_A_NOTICE = 20


def recheck(
    head_point_ids: Collection[int],
    today: date,
    *,
    before: Mapping[int, ConnectionTerms] | None = None,
    told_otherwise: Collection[int] = (),  # FSPs that the caller tells itself
) -> int:
    """Gives the number of points voided. One with only a loaded service is compared with `before`, or yesterday."""
    heads = list(
        HeadPoint.objects.filter(pk__in=head_point_ids).exclude(voltage=Voltage.LV).values_list("pk", flat=True)
    )
    if not heads:
        return 0
    with change(COMMAND_LINE, gettext_noop("Voided what rested on a revised connection contract")):
        lock_head_points(heads)
        by_reason = defaultdict(list)
        found = dict.fromkeys(_lapse_offers(heads, today), UNSIGNED) | _misfits(heads, today, before or {})
        for head, reason in found.items():
            by_reason[reason].append(head)
        for reason, some in by_reason.items():
            _void(some, reason, today, told_otherwise)
    return len(found)


def recheck_all(day: date) -> int:
    """The daily duty. It catches uploads, and changes that were entered ahead."""
    with_ccc = Ccc.objects.filter(void_from=None).values_list("head_point", flat=True)
    turning = ConnectionTerms.objects.filter(period__endswith=day).exclude(head_point__voltage=Voltage.LV)
    return recheck({*with_ccc, *turning.values_list("head_point", flat=True)}, day)


def recheck_changed(head_point: HeadPoint, was: ConnectionTerms | None, today: date) -> None:
    recheck([head_point.pk], today, before={head_point.pk: was} if was else None)


def _misfits(heads: list[int], today: date, before: Mapping[int, ConnectionTerms]) -> dict[int, str]:
    terms = ConnectionTerms.objects.filter(head_point__in=heads)
    present = {one.head_point_id: one for one in terms.filter(period__overlap=period(today)).order_by("-period")}
    earlier = {one.head_point_id: one for one in terms.filter(period__contains=today - DAY)} | dict(before)
    resting = _resting(heads, today, earlier)
    flexible = _flexible_power(heads, today)
    found = {}
    for head, (grid_user, capacity) in resting.items():
        if (now := present.get(head)) is None:
            found[head] = ENDED
        elif not same_name(now.grid_user, grid_user):
            found[head] = OTHER_USER
        elif capacity_of(now) < min(capacity, flexible[head]):
            found[head] = TOO_SMALL
    return found


def _lapse_offers(heads: list[int], today: date) -> list[int]:
    """Gives the points that have no other CCC to stand on."""
    unsigned = Ccc.objects.filter(head_point__in=heads, void_from=None, on_offer=True, offer_signed_on=None)
    late = unsigned.filter(auction_on__lt=today - timedelta(OFFER_DAYS))
    on_a_contract = valid_cccs(heads, today)
    late.filter(head_point__in=on_a_contract).update(void_from=today, void_reason=UNSIGNED)
    return list(late.values_list("head_point", flat=True))


def _resting(heads: list[int], today: date, earlier: Mapping[int, ConnectionTerms]) -> dict[int, tuple[str, int]]:
    """The grid user and capacity for which each point's CCC was given."""
    loaded = loaded_services(today - DAY).filter(delivery_point__head_point__in=heads)
    revised = Revision.objects.filter(head_point__in=heads).values_list("head_point", flat=True)
    implied = set(loaded.values_list("delivery_point__head_point", flat=True)) - set(revised)
    found = {head: (terms.grid_user, capacity_of(terms)) for head, terms in earlier.items() if head in implied}
    for ccc in Ccc.objects.filter(head_point__in=heads, void_from=None).order_by("pk"):
        found[ccc.head_point_id] = (ccc.registered_user, ccc.registered_va)
        if ccc.delivered_on > today:  # a day that is being caught up with
            del found[ccc.head_point_id]
    return found


def _flexible_power(heads: list[int], today: date) -> dict[int, int]:
    """The most that a service may deliver, or that an NFS allowed before any zone's limits."""
    qualifications = Qualification.objects.filter(head_point__in=heads, period__overlap=period(today))
    powers: dict[int, int] = defaultdict(int)
    for head, up, down in (
        *qualifications.values_list("head_point", "allowed_up_w", "allowed_down_w"),
        *_running(heads, today).values_list("delivery_point__head_point", "max_up_w", "max_down_w"),
    ):
        powers[head] = max(powers[head], up, down)
    return powers


def _running(heads: list[int], today: date) -> QuerySet[Service]:
    return Service.objects.filter(delivery_point__head_point__in=heads, period__overlap=period(today))


def _void(heads: list[int], reason: str, today: date, told_otherwise: Collection[int] = ()) -> None:
    cccs = Ccc.objects.filter(head_point__in=heads, void_from=None)
    concerned: dict[tuple[int, Role], set[str]] = defaultdict(set)
    for fsp, ean in (
        *cccs.filter(~Q(request__fsp=None)).values_list("request__fsp", "head_point__ean"),
        *_running(heads, today).values_list("fsp", "delivery_point__head_point__ean"),
    ):
        concerned[fsp, Role.FSP].add(ean)
    for head in HeadPoint.objects.filter(pk__in=heads).select_related("dso"):
        concerned[head.dso_id, grid_role(head.dso)].add(head.ean)
    cccs.update(void_from=today, void_reason=reason)
    Revision.objects.bulk_create(Revision(head_point_id=head, from_day=today, reason=reason) for head in heads)
    void_qualifications(heads, from_day=today, reason=_(reason))
    parties = Party.objects.in_bulk({party for party, _role in concerned})
    for (party, role), eans in concerned.items():
        if role is not Role.FSP or party not in told_otherwise:
            _tell(parties[party], role, sorted(eans), reason)


def _tell(party: Party, role: Role, eans: list[str], reason: str) -> None:
    def title() -> str:
        return ngettext(
            "%(count)d point loses its CCC and qualification",
            "%(count)d points lose their CCC and qualification",
            len(eans),
        ) % {"count": len(eans)}

    def text() -> str:
        named = ", ".join(eans[:_NAMED_IN_A_NOTICE]) + (", …" if len(eans) > _NAMED_IN_A_NOTICE else "")
        then = _("Services that need an NFS have no qualified power until there is a new CCC and a new NFS.")
        why = _(reason)
        return f"{named}\n\n{why} {then}"

    page = "onboard-point" if role is Role.FSP else "head-point"
    notify(party, role, title, text, path=reverse(page, args=eans) if len(eans) == 1 else reverse("head-points"))
