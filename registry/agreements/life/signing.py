"""Signing an agreement, here or on paper, and calling it off before it is signed."""

from datetime import datetime
from typing import IO, Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.calendar import add_working_days
from foundation.documents.files import read_scan
from foundation.periods import period
from foundation.problems import Refused
from registry.access import Actor
from registry.agreements.confirming.models import PaperSignature, Verdict
from registry.agreements.confirming.queries import awaits_confirmation
from registry.agreements.documents.models import Document, Signature
from registry.agreements.documents.texts import current_text, store
from registry.agreements.kinds import KINDS, TURN_WORKING_DAYS
from registry.agreements.life import contradictions
from registry.agreements.life.steps import Step, close, taking
from registry.agreements.life.telling import receivers_in, tell, tell_parties
from registry.agreements.life.turns import pass_on
from registry.agreements.links.mailing import mail_receipt, mail_withdrawal, spend_links
from registry.agreements.models import Agreement
from registry.agreements.queries import has_licence
from registry.agreements.rules import (
    UNDER_WAY,
    awaits_grid_user,
    why_not_attach,
    why_not_refuse,
    why_not_sign,
    why_not_withdraw,
)
from registry.agreements.seats import Seat
from registry.agreements.wording import name_in
from registry.terms import AgreementKind, AgreementState
from registry.tokens.models import Token

MAX_SCANS = 10


def sign_agreement(*, actor: Actor, agreement: Agreement, fingerprint: str, now: datetime) -> None:
    """For each seat that the actor's party holds. `fingerprint` is that of the text which the actor read."""
    with taking(actor, agreement, why_not_sign, gettext_noop("Signed the agreement"), now) as step:
        _check_conditions(step)
        seats = [seat for seat in KINDS[agreement.kind].signers if seat in step.seats]
        add_signatures(step, seats, fingerprint, party=actor.party, signer=_signer(actor))


def _signer(actor: Actor) -> str:
    if actor.token_id:
        return f"API: {Token.objects.get(pk=actor.token_id).name}"
    user = actor.user
    return ", ".join(filter(None, [user.name, user.email])) if user else str(actor.party or "")


def _check_conditions(step: Step) -> None:
    agreement = step.agreement
    if agreement.kind == AgreementKind.FSP_DSO and agreement.fsp:
        if not has_licence(agreement.fsp, agreement.region, period(step.today, step.today)):
            region = agreement.get_region_display()
            raise Refused(_("The FSP needs a licence for %s on record before this contract is signed.") % region)
    elif agreement.kind == AgreementKind.CDSO and not (
        agreement.head_point and agreement.head_point.dso_id == agreement.dso_id
    ):
        raise Refused(_("This point is not among the connections of your grid. Add it to the register first."))


def _text_to_sign(step: Step, fingerprint: str) -> Document:
    agreement, text = step.agreement, current_text(step.agreement)
    if text is None or text.fingerprint != fingerprint.lower():
        raise Refused(_("The text has changed since you read it. Read the present text, and sign that."))
    if agreement.last_day and agreement.last_day < step.today:
        raise Refused(_("The period in this text has passed, so it can no longer be signed."))
    return text


def add_signatures(step: Step, seats: list[Seat], fingerprint: str, **by: Any) -> None:
    agreement, text = step.agreement, _text_to_sign(step, fingerprint)
    Signature.objects.bulk_create(
        Signature(
            agreement=agreement,
            text=text,
            fingerprint=text.fingerprint,
            seat=seat,
            on_behalf_of=name_in(agreement, seat),
            signed_at=step.now,
            **by,
        )
        for seat in seats
    )
    pass_on(agreement, text, step.now)


def attach_scan(
    *, actor: Actor, agreement: Agreement, upload: IO[bytes], signed_by: str = "", fingerprint: str = "", now: datetime
) -> Document:
    """With `signed_by`, the scan stands for the grid user's signature of the text with this fingerprint.

    For a pass-through declaration, it does so only once the TSO has accepted it.
    """
    with taking(actor, agreement, why_not_attach, gettext_noop("Attached a scan"), now) as step:
        if signed_by and awaits_confirmation(agreement):
            raise Refused(_("The TSO must first confirm the grid user's name and address."), field="signed_by")
        if signed_by and agreement.turn != Seat.GRID_USER:
            raise Refused(_("A scan only stands for a grid user's signature when that is awaited."), field="signed_by")
        file, scans = read_scan(upload, field="scan"), Document.objects.filter(agreement=agreement, is_scan=True)
        if not (scan := scans.filter(fingerprint=file.fingerprint).first()):
            if scans.count() >= MAX_SCANS:
                raise Refused(_("An agreement holds at most %d scans.") % MAX_SCANS, field="scan")
            scan = store(agreement, file, now)
        if signed_by and agreement.kind == AgreementKind.PASS_THROUGH:
            _put_before_the_tso(step, _text_to_sign(step, fingerprint), scan, signed_by)
        elif signed_by:
            add_signatures(step, [Seat.GRID_USER], fingerprint, party=actor.party, signer=signed_by, scan=scan)
            mail_receipt(agreement, now)
    return scan


def _put_before_the_tso(step: Step, text: Document, scan: Document, signer: str) -> None:
    agreement, due_on = step.agreement, add_working_days(step.today, TURN_WORKING_DAYS)
    offered = PaperSignature.objects.filter(text=text)
    # The TSO accepts a scan by its fingerprint, so the name that goes with one must not change.
    if offered.filter(scan=scan).exists():
        raise Refused(_("This scan has been put before the TSO already."), field="scan")
    offered.filter(verdict=Verdict.WAITING).update(verdict=Verdict.REPLACED)
    PaperSignature.objects.create(agreement=agreement, text=text, scan=scan, signer=signer, due_on=due_on)
    tell(receivers_in(agreement, [Seat.TSO]), agreement, lambda: _("Check the grid user's signed scan: %(agreement)s"))


def refuse_agreement(*, actor: Actor, agreement: Agreement, reason: str, now: datetime) -> None:
    with taking(actor, agreement, why_not_refuse, gettext_noop("Refused the agreement"), now, reason) as step:
        contradictions.resolve(agreement, step.today)
        refuse(step)


def refuse(step: Step) -> None:
    step.agreement.ended_by = step.seat
    close(step.agreement, AgreementState.REFUSED)
    spend_links(step.agreement)
    tell_parties(step.agreement, lambda: _("Refused: %(agreement)s"), reason=step.reason)


def withdraw_agreement(*, actor: Actor, agreement: Agreement, reason: str, now: datetime) -> None:
    """Also how a supplier gives in to a grid user that contradicts its pass-through declaration."""
    with taking(actor, agreement, why_not_withdraw, gettext_noop("Withdrew the agreement"), now, reason) as step:
        contradictions.resolve(agreement, step.today)
        if agreement.state in (*UNDER_WAY, AgreementState.CONTRADICTED):
            withdraw(agreement, step)


def withdraw(agreement: Agreement, step: Step) -> None:
    was_invited = awaits_grid_user(agreement)
    agreement.ended_by = step.seat
    close(agreement, AgreementState.WITHDRAWN)
    tell_parties(agreement, lambda: _("Withdrawn: %(agreement)s"), reason=step.reason)
    spend_links(agreement)
    if was_invited:
        mail_withdrawal(agreement)
