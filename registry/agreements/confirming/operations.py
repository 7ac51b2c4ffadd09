"""The TSO's steps. Each names the fingerprint of what it looked at, since the supplier can replace that meanwhile."""

from datetime import datetime

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.problems import Refused
from registry.access import Actor
from registry.agreements.confirming.models import Confirmation, PaperSignature, Verdict
from registry.agreements.confirming.queries import waiting_papers
from registry.agreements.documents.texts import current_text
from registry.agreements.life.signing import add_signatures
from registry.agreements.life.steps import taking
from registry.agreements.life.telling import tell_parties
from registry.agreements.life.turns import give_turn
from registry.agreements.links.mailing import mail_receipt
from registry.agreements.models import Agreement
from registry.agreements.rules import why_not_confirm, why_not_judge_scan
from registry.agreements.seats import Seat
from registry.terms import AgreementState


def confirm_grid_user(*, actor: Actor, agreement: Agreement, fingerprint: str, now: datetime) -> None:
    """The name and address in the text with this fingerprint are the grid user's. Only now does a link go there."""
    with taking(actor, agreement, why_not_confirm, gettext_noop("Confirmed the grid user's name and address"), now):
        text = current_text(agreement)
        if text is None or text.fingerprint != fingerprint.lower():
            raise Refused(_("The text has changed since you read it. Check the present name and address."))
        assert actor.party
        Confirmation.objects.create(agreement=agreement, text=text, tso=actor.party, confirmed_at=now)
        if agreement.state == AgreementState.CONTRADICTED:
            mail_receipt(agreement, now)
        else:
            give_turn(agreement, Seat.GRID_USER, now)
        tell_parties(agreement, lambda: _("The TSO has confirmed the grid user: %(agreement)s"))


def accept_scan(*, actor: Actor, agreement: Agreement, fingerprint: str, now: datetime) -> None:
    """The scan with this fingerprint bears the grid user's signature."""
    action = gettext_noop("Accepted a scan as the grid user's signature")
    with taking(actor, agreement, why_not_judge_scan, action, now) as step:
        paper = _judge(agreement, fingerprint, Verdict.ACCEPTED)
        by = {"party": agreement.supplier, "signer": paper.signer, "scan": paper.scan}
        add_signatures(step, [Seat.GRID_USER], paper.text.fingerprint, **by)
        mail_receipt(agreement, now)


def reject_scan(*, actor: Actor, agreement: Agreement, fingerprint: str, reason: str, now: datetime) -> None:
    """The declaration goes on waiting for the grid user."""
    action = gettext_noop("Rejected a scan as the grid user's signature")
    with taking(actor, agreement, why_not_judge_scan, action, now, reason) as step:
        _judge(agreement, fingerprint, Verdict.REJECTED)
        tell_parties(agreement, lambda: _("The TSO has rejected the scan: %(agreement)s"), reason=step.reason)


def _judge(agreement: Agreement, fingerprint: str, verdict: Verdict) -> PaperSignature:
    paper = waiting_papers().get(agreement=agreement)
    if paper.scan.fingerprint != fingerprint.lower():
        raise Refused(_("This is not the scan that waits for you. Look at the present one."))
    paper.verdict = verdict
    paper.save()
    return paper
