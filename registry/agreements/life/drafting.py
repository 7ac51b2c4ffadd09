"""Asking for an agreement, and drawing up its text. `values` are named as in the table of kinds."""

from collections.abc import Collection, Mapping
from datetime import date, datetime
from typing import Any

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.locks import lock
from foundation.periods import period
from foundation.problems import Refused
from registry import labels
from registry.access import Actor
from registry.agreements import placing
from registry.agreements.documents.texts import freeze
from registry.agreements.kinds import FIRST_MODEL_VERSION, KINDS, LICENSED_REGIONS, Kind
from registry.agreements.life.steps import Step, alike, lock_agreements_of, taking
from registry.agreements.life.turns import check_designation, give_turn
from registry.agreements.links.mailing import spend_links
from registry.agreements.models import Agreement, TransferPrice
from registry.agreements.queries import current_model_version, has_supplier_contract
from registry.agreements.rules import UNDER_WAY, seats_of, signing_order, why_not_draft
from registry.audit.recording import change
from registry.terms import AgreementKind, AgreementState, Role

Values = Mapping[str, Any]
LAST_YEAR = 2199


class WrongValues(Refused):
    """`fields` has a message for each value that is missing or not asked for. It reads as the first of those."""

    def __init__(self, fields: dict[str, str]) -> None:
        first = next(iter(fields))
        super().__init__(fields[first], field=first)
        self.fields = fields


def start_agreement(*, actor: Actor, kind: Kind, values: Values, now: datetime) -> Agreement:
    """With a draft if the actor is the one to draft it. An EAN is taken as it is, in the register or not."""
    own = kind.starting_seats(actor.role)
    if not own or not actor.may_write:
        raise PermissionDenied
    _check_given(values, kind.asked_of(actor.role), (*kind.optional, "language"))
    language = values.get("language") or settings.LANGUAGE_CODE
    agreement = Agreement(kind=kind.name, state=AgreementState.ASKED, period=period(None), language=language)
    for name in (*kind.parties, *kind.subject):
        setattr(agreement, name, values.get(name, actor.party))
    seats = seats_of(actor, agreement)
    if not seats:
        raise Refused(_("You can only start an agreement to which you are a party."), field=own[0])
    agreement.started_by = next(seat for seat in own if seat in seats)
    _check_roles(agreement, kind)
    if kind.name is AgreementKind.LICENCE and agreement.region not in LICENSED_REGIONS:
        raise Refused(_("Only Brussels and Wallonia ask for a licence."), field="region")

    with change(actor, gettext_noop("Started the agreement")):
        lock_agreements_of(agreement.fsp_id or agreement.supplier_id)
        _check_is_needed(agreement)
        if agreement.ean:
            lock(placing.LOCK)
        agreement.save()
        agreement.refresh_from_db()
        if kind.drafter is None or kind.drafter in own:
            _draw_up(Step(agreement, seats, now), values)
        else:
            give_turn(agreement, kind.drafter, now)
    return agreement


def draft_agreement(*, actor: Actor, agreement: Agreement, values: Values, now: datetime) -> None:
    """Also anew, while it is being signed. Signatures are for one text, so everyone then signs again."""
    with taking(actor, agreement, why_not_draft, gettext_noop("Drafted the agreement"), now) as step:
        _check_given(values, terms_to_draft(agreement), KINDS[agreement.kind].optional)
        spend_links(agreement)
        _draw_up(step, values)


def terms_to_draft(agreement: Agreement) -> list[str]:
    """A DSO is only asked for its region if the register does not know it."""
    return [name for name in KINDS[agreement.kind].terms if not (name == "region" and agreement.region)]


def _is_empty(value: Any) -> bool:
    return value is None or value is False or value == ""


def _check_given(values: Values, asked: Collection[str], optional: Collection[str]) -> None:
    unasked = [name for name in values if name not in asked and not _is_empty(values[name])]
    missing = [name for name in asked if name not in optional and _is_empty(values.get(name))]
    if unasked or missing:
        wrong = dict.fromkeys(unasked, _("This value is not asked of you for this kind of agreement."))
        raise WrongValues(wrong | dict.fromkeys(missing, _("This field is required.")))


def _check_roles(agreement: Agreement, kind: Kind) -> None:
    for seat in kind.parties:
        party, roles = getattr(agreement, seat), kind.roles(seat)
        if kind.name is AgreementKind.FSP_DSO and roles == (Role.DSO,) and Role.TSO in party.roles:
            raise Refused(_("No FSP-DSO contract is needed on the transmission grid."), field=seat)
        if not set(roles) & set(party.roles):
            names = {"party": party, "role": labels.ROLES[roles[0]]}
            raise Refused(_("%(party)s does not have the role %(role)s.") % names, field=seat)


def _check_is_needed(agreement: Agreement) -> None:
    if waiting := alike(agreement).filter(state__in=[*UNDER_WAY, AgreementState.CONTRADICTED]).first():
        raise Refused(_("The same agreement is under way already, as number %d. Finish or withdraw that.") % waiting.pk)
    if agreement.kind == AgreementKind.FSP_DSO:
        agreement.model_version = current_model_version()
        lasting = alike(agreement).filter(state=AgreementState.SIGNED, period__upper_inf=True)
        if any((one.model_version or FIRST_MODEL_VERSION) == agreement.model_version for one in lasting):
            raise Refused(_("You have a contract with this grid operator already, on the present model."), field="dso")


def _draw_up(step: Step, values: Values) -> None:
    agreement, price = step.agreement, values.get("price")
    for column in Agreement._meta.fields:
        if column.name in terms_to_draft(agreement):
            given = values.get(column.name)
            setattr(agreement, column.name, column.get_default() if given is None else given)
    agreement.period = _checked_period(values.get("first_day"), values.get("last_day"), step.today)
    _check_terms(agreement, price, agreement.first_day or step.today)
    if agreement.kind == AgreementKind.TRANSFER_PRICE:
        TransferPrice.objects.update_or_create(agreement=agreement, defaults={"eur_per_mwh": price})
    agreement.state = AgreementState.SIGNING
    freeze(agreement, price, step.now)
    first = signing_order(agreement)[0]
    give_turn(agreement, first, step.now, tell=first not in step.seats)


def _checked_period(first_day: date | None, last_day: date | None, today: date) -> Any:
    for name, day in {"first_day": first_day, "last_day": last_day}.items():
        if day and day < today:
            raise Refused(_("Nothing that is signed takes effect in the past. Choose today or later."), field=name)
    return checked_period(first_day, last_day)


def checked_period(first_day: date | None, last_day: date | None) -> Any:
    for name, day in {"first_day": first_day, "last_day": last_day}.items():
        if day and day.year > LAST_YEAR:
            raise Refused(_("Choose a day in %d at the latest.") % LAST_YEAR, field=name)
    if first_day and last_day and last_day < first_day:
        raise Refused(_("The last day lies before the first day."), field="last_day")
    return period(first_day, last_day)


def _check_terms(agreement: Agreement, price: Any, first_day: date) -> None:
    match agreement.kind:
        case AgreementKind.TRANSFER_PRICE if (price is None) == (not agreement.reference):
            raise Refused(_("Give either a price, or the regulator's decision for the default price."), field="price")
        case AgreementKind.MANDATE if not (agreement.max_up_w or agreement.max_down_w):
            raise Refused(_("Allow some power in at least one direction."), field="max_up_w")
        case AgreementKind.BRP_DESIGNATION:
            check_designation(agreement, first_day)
        case AgreementKind.PASS_THROUGH if agreement.supplier:
            if not has_supplier_contract(agreement.supplier, period(first_day, first_day)):
                raise Refused(
                    _("You need a TSO-supplier contract in force on the first day, to annex this declaration to.")
                )
