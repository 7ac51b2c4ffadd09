"""Endpoints, their measuring devices, and their links to gateways."""

from collections.abc import Collection, Mapping
from dataclasses import asdict, dataclass
from datetime import date, datetime, timedelta
from typing import IO

from django.core.exceptions import PermissionDenied
from django.db.models import Max, QuerySet, Value
from django.db.models.functions import Greatest
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.daily import first_time
from foundation.documents.files import read_scan
from foundation.inserting import insert_all
from foundation.pages import formats
from foundation.periods import period
from foundation.problems import Refused
from metering.gateways import rules
from metering.gateways.models import LIVE, Approval, Endpoint, Gateway, Link, Paper
from metering.gateways.operations import decide, in_service, own_gateway
from metering.realtime.causes import Cause
from registry.access import Actor
from registry.agreements.queries import signed
from registry.audit.recording import change
from registry.models import DeliveryPoint, HeadPoint, Party, Service
from registry.notifications.operations import notify
from registry.services.conflicts import lock_head_points
from registry.terms import GRID_ROLES, AgreementKind, Role

# Our choice: a gateway buffers five days, and may have been measuring before it was linked.
LINK_BACK = timedelta(days=5)
CHECK_WARNING = timedelta(days=60)


@dataclass(frozen=True)
class Device:
    process_va: int
    meter_class: str
    checked_on: date
    current_class: str = ""
    voltage_class: str = ""

    def check(self, today: date) -> None:
        classes = rules.Classes(self.meter_class, self.current_class, self.voltage_class)
        for part, needed in rules.too_coarse(self.process_va, classes).items():
            raise Refused(_("A process of this power needs class %s or a finer one.") % needed, field=f"{part}_class")
        if not rules.years_later(today, -rules.CHECK_YEARS) <= self.checked_on <= today:
            raise Refused(_("The accuracy must have been checked in the past five years."), field="checked_on")


def _head_point_of(fsp: Party, ean: str, today: date) -> HeadPoint:
    """The same refusal whether or not the point exists."""
    onward = {"fsp": fsp, "period__overlap": period(today)}
    is_known = signed(AgreementKind.MANDATE, ean=ean, **onward).exists()
    is_known = is_known or Service.objects.filter(delivery_point__ean=ean, **onward).exists()
    point = DeliveryPoint.objects.filter(ean=ean).select_related("head_point").first()
    head = point.head_point if point else HeadPoint.objects.filter(ean=ean).first()
    if not (is_known and head):
        raise Refused(_("You need a service on this point, or the grid user's mandate for it."), field="ean")
    return head


def _grid_role(party: Party) -> Role:
    return next(role for role in GRID_ROLES if role in party.roles)


def register_endpoint(*, actor: Actor, ean: str, designation: IO[bytes], device: Device, today: date) -> Endpoint:
    actor.must_be(Role.FSP)
    assert actor.party
    head = _head_point_of(actor.party, ean, today)
    device.check(today)
    scan = read_scan(designation, field="designation")
    with change(actor, gettext_noop("Registered an endpoint")):
        lock_head_points([head.pk])
        if same := Endpoint.objects.filter(fsp=actor.party, ean=ean, state__in=LIVE).first():
            raise Refused(_("You already have endpoint %s for this point.") % same, field="ean")
        endpoint = Endpoint.objects.create(fsp=actor.party, ean=ean, head_point=head, **asdict(device))
        Paper.objects.create(endpoint=endpoint, content=scan.content, media_type=scan.media_type)
        path = reverse("endpoint", args=[endpoint.pk])
        notify(head.dso, _grid_role(head.dso), lambda: _("Check the designation for %s") % ean, path=path)
    return endpoint


def provide_endpoints(fsp: Party, heads: Mapping[str, int]) -> None:
    """For EANs with their head point, whose unified request passed: its mandate stands for the designation.

    Call it inside a `change`, with the head points locked.
    """
    if heads:
        there = Endpoint.objects.filter(fsp=fsp, ean__in=heads, state__in=LIVE)
        there.filter(state=Approval.PENDING).update(state=Approval.APPROVED)
        lacking = sorted(heads.keys() - set(there.values_list("ean", flat=True)))
        insert_all([Endpoint(fsp=fsp, ean=ean, head_point_id=heads[ean], state="approved") for ean in lacking])


def endpoint_ids(eans: Collection[str]) -> dict[tuple[int, str], str]:
    """By FSP and EAN."""
    rows = Endpoint.objects.filter(ean__in=eans, state=Approval.APPROVED).values_list("fsp", "ean", "sid")
    return {(fsp, ean): sid for fsp, ean, sid in rows}


def runs_its_grid(actor: Actor, endpoint: Endpoint) -> bool:
    return actor.role in GRID_ROLES and endpoint.head_point.dso == actor.party


def decide_endpoint(*, actor: Actor, endpoint: Endpoint, approved: bool, reason: str = "") -> None:
    actor.must_be(*GRID_ROLES)
    if not runs_its_grid(actor, endpoint):
        raise PermissionDenied
    action = gettext_noop("Approved an endpoint") if approved else gettext_noop("Refused an endpoint")
    with change(actor, action, why=reason):
        decide(endpoint, approved=approved, reason=reason)
        words = (
            gettext_noop("The endpoint for %s is approved")
            if approved
            else gettext_noop("The endpoint for %s is refused")
        )
        _tell_fsp(endpoint, words, reason)


def _tell_fsp(endpoint: Endpoint, words: str, reason: str) -> None:
    path = reverse("endpoint", args=[endpoint.pk])
    notify(endpoint.fsp, Role.FSP, lambda: _(words) % endpoint.ean, lambda: reason, path=path)


def _live(actor: Actor, endpoint: Endpoint) -> Endpoint:
    """As it stands now, and locked."""
    found = Endpoint.visible_to(actor).select_for_update(of=["self"], no_key=True).filter(pk=endpoint.pk).first()
    if not found or not (actor.role is Role.FSP or runs_its_grid(actor, found)):
        raise PermissionDenied
    if found.state not in LIVE:
        raise Refused(_("This endpoint is refused or ended."))
    return found


def record_device(*, actor: Actor, endpoint: Endpoint, device: Device, today: date) -> None:
    actor.must_be(Role.FSP, *GRID_ROLES)
    with change(actor, gettext_noop("Recorded a measuring device")):
        endpoint = _live(actor, endpoint)
        device.check(today)
        Endpoint.objects.filter(pk=endpoint.pk).update(**asdict(device))


def end_endpoint(*, actor: Actor, endpoint: Endpoint, reason: str, now: datetime) -> None:
    """By its FSP, or by the grid operator when the grid user withdraws the designation. Its data stays."""
    actor.must_be(Role.FSP, *GRID_ROLES)
    with change(actor, gettext_noop("Ended an endpoint"), why=reason):
        _unlink(endpoint := _live(actor, endpoint), now)
        Endpoint.objects.filter(pk=endpoint.pk).update(state=Approval.ENDED, reason=reason)
        if actor.role is not Role.FSP:
            _tell_fsp(endpoint, gettext_noop("The endpoint for %s is ended"), reason)


def _unlink(endpoint: Endpoint, at: datetime) -> int:
    return endpoint.links.filter(until=None).update(until=Greatest("since", Value(at)))


def link_endpoint(
    *, actor: Actor, endpoint: Endpoint, gateway: Gateway, now: datetime, since: datetime | None = None
) -> Link:
    """Its link to another gateway ends at that moment."""
    with change(actor, gettext_noop("Linked an endpoint to a gateway")):
        in_service(gateway := own_gateway(actor, gateway))
        endpoint, since = _live(actor, endpoint), since or now.replace(microsecond=0)
        if endpoint.state != Approval.APPROVED:
            raise Refused(_("The grid operator has not approved this endpoint yet."))
        if endpoint.links.filter(until=None, gateway=gateway).exists():
            raise Refused(_("The endpoint is already linked to this gateway."), field="gateway")
        if gateway.central and timezone.localdate(now) > rules.LAST_CENTRAL_DAY:
            raise Refused(f"{Cause.CENTRAL_ENDED.label}.", field="gateway")
        elsewhere = gateway.links.exclude(until__lte=since).exclude(endpoint__head_point=endpoint.head_point_id)
        if not gateway.central and elsewhere.exists():
            raise Refused(_("A local gateway serves one head point, and this one serves another."), field="gateway")
        last = endpoint.links.aggregate(since=Max("since"), until=Max("until"))
        earliest = max(filter(None, [now - LINK_BACK, *last.values()])).replace(microsecond=0)
        if not earliest <= since <= now:
            raise Refused(_("Choose a moment from %s until now.") % formats.moment(earliest), field="since")
        _unlink(endpoint, since)
        return Link.objects.create(endpoint=endpoint, gateway=gateway, since=since)


def unlink_endpoint(*, actor: Actor, endpoint: Endpoint, now: datetime) -> None:
    """What the gateway measured until now may still come in late."""
    actor.must_be(Role.FSP)
    with change(actor, gettext_noop("Unlinked an endpoint")):
        if not _unlink(_live(actor, endpoint), now):
            raise Refused(_("This endpoint is not linked to a gateway."))


def checks_due(endpoints: QuerySet[Endpoint], today: date) -> QuerySet[Endpoint]:
    """Those whose five-yearly check is overdue, or soon will be."""
    return endpoints.filter(
        state=Approval.APPROVED, checked_on__lte=rules.years_later(today + CHECK_WARNING, -rules.CHECK_YEARS)
    )


def remind_of_checks(day: date) -> int:
    """Once for each check, in one notice for each FSP."""
    rows = checks_due(Endpoint.objects.all(), day).values_list("pk", "checked_on", "fsp")
    fsps = [fsp for key, last, fsp in rows if first_time(f"endpoint {key} needs a check after {last}")]
    for fsp in Party.objects.filter(pk__in=set(fsps)):
        path = reverse("endpoints", query={"check": "true"})
        notify(fsp, Role.FSP, lambda: _("Have the accuracy of your measuring devices checked"), path=path)
    return len(fsps)
