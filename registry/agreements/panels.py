"""What waits for a party among its agreements."""

from collections.abc import Iterator
from datetime import date, timedelta
from typing import Any

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from foundation.outbox.operations import mail_arrives
from foundation.pages import formats
from registry.access import Actor
from registry.agreements.confirming.queries import annexed_with, unconfirmed, waiting_papers
from registry.agreements.guarantees.models import BankGuarantee
from registry.agreements.kinds import FIRST_MODEL_VERSION, KINDS
from registry.agreements.life.telling import url_of
from registry.agreements.models import Agreement, Breach
from registry.agreements.queries import current_model_version, signed, under_suspension, unlicensed
from registry.agreements.rules import UNDER_WAY
from registry.agreements.seats import PARTY_SEATS, Seat
from registry.agreements.wording import summary
from registry.portal.home import Todo
from registry.services.models import Service
from registry.terms import AgreementKind, AgreementState, Role

# How long before something runs out the warning comes.
WARNING_DAYS = 30
# Of each sort, the most urgent.
MOST = 10


def panels(actor: Actor, today: date) -> Iterator[Todo]:
    if not actor.may_write:
        return
    agreements = Agreement.visible_to(actor).prefetch_related(*PARTY_SEATS)
    yield from _turns(actor, agreements, today)
    yield from _disputes(actor, agreements, today)
    if actor.role is Role.TSO:
        yield from _confirmations(agreements.filter(annexed_with(actor.party)))
    if actor.role is Role.FSP:
        yield from _first_steps(actor, agreements)
        yield from _renewals(agreements, today)
    if actor.role in (Role.FSP, Role.TSO):
        yield from _guarantees(actor, today)


def _first_steps(actor: Actor, agreements: QuerySet[Agreement]) -> Iterator[Todo]:
    """For an FSP that has no service yet."""
    if Service.visible_to(actor).exists():
        return
    begun = set(agreements.filter(state__in=[AgreementState.SIGNED, *UNDER_WAY]).values_list("kind", flat=True))
    for kind, title in (
        (AgreementKind.FSP_DSO, _("Ask a grid operator for a contract")),
        (AgreementKind.FSP_FRP, _("Ask the FRP for a contract")),
        (AgreementKind.BRP_DESIGNATION, _("Designate a BRP")),
    ):
        if kind not in begun:
            yield Todo(title, reverse("start-agreement", args=[kind]), _("You need this before a service can start."))


def _is_own(actor: Actor, column: str) -> Q:
    """The agreements in which this column names a seat that the actor holds in its role."""
    own = Q(pk__in=[])
    for kind in KINDS.values():
        for seat in kind.seats:
            if actor.role in kind.roles(seat):
                holder: dict[str, Any] = {seat: actor.party} if seat in PARTY_SEATS else {}
                own |= Q(kind=kind.name, **{column: seat}, **holder)
    return own


def _todo(title: str, agreement: Agreement, due: date | None = None) -> Todo:
    return Todo(title % {"agreement": agreement}, url_of(agreement), summary(agreement), due)


def _turns(actor: Actor, agreements: QuerySet[Agreement], today: date) -> Iterator[Todo]:
    waiting = agreements.exclude(turn="").order_by("due_on", "pk")
    for one in waiting.filter(_is_own(actor, "turn"))[:MOST]:
        is_asked = one.state == AgreementState.ASKED
        yield _todo(_("To draft: %(agreement)s") if is_asked else _("To sign: %(agreement)s"), one, one.due_on)
    unanswered = waiting.filter(_is_own(actor, "started_by"), turn=Seat.GRID_USER).exclude(unconfirmed())
    unanswered = unanswered.exclude(pk__in=waiting_papers().values("agreement"))
    if mail_arrives():
        unanswered, title = unanswered.filter(due_on__lt=today), _("The grid user has not answered: %(agreement)s")
    else:
        title = _("Attach the grid user's signed scan: %(agreement)s")
    for one in unanswered[:MOST]:
        yield _todo(title, one, one.due_on)


def _confirmations(annexed: QuerySet[Agreement]) -> Iterator[Todo]:
    for one in annexed.filter(unconfirmed()).order_by("due_on", "pk")[:MOST]:
        yield _todo(_("Confirm the grid user: %(agreement)s"), one, one.due_on)
    papers = waiting_papers().filter(agreement__in=annexed).select_related("agreement__supplier")
    for paper in papers.order_by("due_on", "pk")[:MOST]:
        yield _todo(_("Check the grid user's signed scan: %(agreement)s"), paper.agreement, paper.due_on)


def _disputes(actor: Actor, agreements: QuerySet[Agreement], today: date) -> Iterator[Todo]:
    if actor.role is Role.SUPPLIER:
        denied = Q(state=AgreementState.CONTRADICTED) | under_suspension(today)
        for one in agreements.filter(denied, kind=AgreementKind.PASS_THROUGH).order_by("pk")[:MOST]:
            yield _todo(_("Settle the contradiction with the grid user: %(agreement)s"), one)
    kinds = [kind for kind in KINDS.values() if kind.has_breach_procedure]
    seats = {seat for kind in kinds for seat in kind.parties if actor.role in kind.roles(seat)}
    party_to = Q(*((str(seat), actor.party) for seat in seats), ("pk__in", []), _connector=Q.OR)
    in_breach = agreements.filter(party_to, kind__in=[kind.name for kind in kinds]).exclude(breach="")
    for one in in_breach.filter(state=AgreementState.SIGNED, period__contains=today).order_by("pk")[:MOST]:
        if one.breach_raised_by in seats:
            yield _todo(_("Follow up the breach: %(agreement)s"), one)
        elif one.breach == Breach.CONSULTING:
            yield _todo(_("Consult on a breach: %(agreement)s"), one)
        else:
            yield _todo(_("Mend the breach: %(agreement)s"), one, one.mend_by)


def _renewals(agreements: QuerySet[Agreement], today: date) -> Iterator[Todo]:
    in_force = agreements.filter(state=AgreementState.SIGNED, period__contains=today)
    file_licence = reverse("start-agreement", args=[AgreementKind.LICENCE])
    filed = agreements.filter(kind=AgreementKind.LICENCE, state__in=UNDER_WAY).values("region")
    unfiled = in_force.exclude(region__in=filed)
    for one in unfiled.filter(unlicensed(today)).order_by("pk"):
        text = _("Your contract with %s is suspended until it is on record.") % one.dso
        yield Todo(_("File your licence for %s") % one.get_region_display(), file_licence, text, today)

    for one in _running_out(unfiled, AgreementKind.LICENCE, today, region=OuterRef("region")):
        text = _("Without it, your FSP-DSO contracts there are suspended.")
        yield Todo(
            _("Renew your licence that ends on %s") % formats.day(one.last_day), file_licence, text, one.last_day
        )

    designations = agreements.filter(state=AgreementState.SIGNED)
    last = _running_out(designations, AgreementKind.BRP_DESIGNATION, today).last()
    if last and not in_force.filter(kind=AgreementKind.BRP_DESIGNATION).exclude(pk=last.pk).exists():
        url = reverse("start-agreement", args=[AgreementKind.BRP_DESIGNATION])
        text = _("The last day of %(brp)s is %(day)s.") % {"brp": last.brp_fsp, "day": formats.day(last.last_day)}
        yield Todo(_("Designate a BRP"), url, text, last.last_day)

    if (version := current_model_version()) > FIRST_MODEL_VERSION:
        renewed = Agreement.objects.filter(kind=AgreementKind.FSP_DSO, state__in=UNDER_WAY)
        outdated = in_force.filter(kind=AgreementKind.FSP_DSO, period__upper_inf=True, dso__roles__contains=[Role.DSO])
        outdated = outdated.exclude(Exists(renewed.filter(fsp=OuterRef("fsp"), dso=OuterRef("dso"))))
        for one in outdated.exclude(model_version=version).order_by("pk"):
            url = reverse("start-agreement", args=[AgreementKind.FSP_DSO])
            yield Todo(_("Ask %s for the new version of your contract") % one.dso, url)


def _ends_soon(today: date) -> Q:
    return Q(period__endswith__lte=today + timedelta(WARNING_DAYS + 1))


def _running_out(agreements: QuerySet[Agreement], kind: AgreementKind, today: date, **same: Any) -> QuerySet[Agreement]:
    """Those that have ended or end soon, with none to follow on."""
    following = signed(kind, fsp=OuterRef("fsp"), period__contains=OuterRef("period__endswith"), **same)
    return agreements.filter(_ends_soon(today), ~Exists(following), kind=kind).order_by("period")


def _guarantees(actor: Actor, today: date) -> Iterator[Todo]:
    guarantees = BankGuarantee.visible_to(actor).filter(period__isempty=False)
    following = guarantees.filter(
        Q(period__contains=OuterRef("period__endswith")) | Q(period__contains=today),
        fsp=OuterRef("fsp"),
        period__fully_gt=OuterRef("period"),
    )
    running_out = guarantees.filter(_ends_soon(today), ~Exists(following)).select_related("fsp")
    for one in running_out.order_by("fsp", "-period").distinct("fsp"):
        title = (
            _("The bank guarantee of %s expires") if one.period.upper > today else _("The bank guarantee of %s expired")
        )
        yield Todo(title % one.fsp, reverse("guarantees"), f"{one.bank}, {one.reference}", one.last_day)
