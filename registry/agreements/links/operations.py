"""A grid user's answers. The secret in its link is all that it has, and all that it needs."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime

from django.db.models import Q
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.problems import Refused
from registry.access import Actor
from registry.accounts.hashing import digest
from registry.agreements.confirming.queries import awaits_confirmation
from registry.agreements.life.contradictions import contradict
from registry.agreements.life.ending import end
from registry.agreements.life.signing import add_signatures, refuse
from registry.agreements.life.steps import Step, begin, close, taking
from registry.agreements.life.turns import give_turn
from registry.agreements.links.mailing import check_allowance, mail_receipt
from registry.agreements.links.models import GridUserLink
from registry.agreements.models import Agreement
from registry.agreements.rules import WhyNot, why_not_end, why_not_refuse, why_not_send_link, why_not_sign
from registry.agreements.seats import Seat
from registry.audit.recording import change_by_grid_user
from registry.terms import AgreementKind, AgreementState


def agreement_behind(secret: str, now: datetime) -> Agreement | None:
    usable = GridUserLink.objects.filter(Q(expires_at=None) | Q(expires_at__gt=now), spent=False)
    link = usable.filter(digest=digest(secret)).select_related("agreement").first()
    # A stored link may have gone to an address that the TSO has not confirmed.
    return link.agreement if link and not awaits_confirmation(link.agreement) else None


@contextmanager
def _answering(secret: str, why_not: WhyNot, action: str, now: datetime, reason: str | None = None) -> Iterator[Step]:
    gone = Refused(_("This link no longer works."))
    if not (agreement := agreement_behind(secret, now)):
        raise gone
    with change_by_grid_user(action, why=reason or ""):
        step = begin(agreement, [Seat.GRID_USER], why_not, now, reason)
        # Another answer may have spent it while this one waited for the lock.
        if not agreement_behind(secret, now):
            raise gone
        yield step


def sign_by_link(*, secret: str, name: str, fingerprint: str, now: datetime) -> str:
    """Returns the secret of the link that takes this one's place."""
    with _answering(secret, why_not_sign, gettext_noop("The grid user signed the agreement"), now) as step:
        add_signatures(step, step.seats, fingerprint, signer=f"{name}, {step.agreement.grid_user_email}")
        return mail_receipt(step.agreement, now)


def decline_by_link(*, secret: str, reason: str, now: datetime) -> None:
    with _answering(secret, why_not_refuse, gettext_noop("The grid user declined the agreement"), now, reason) as step:
        agreement = step.agreement
        if agreement.kind == AgreementKind.PASS_THROUGH and (agreement.last_day or step.today) >= step.today:
            close(agreement, AgreementState.CONTRADICTED)
            contradict(agreement, agreement.period, step.today, step.reason)
            mail_receipt(agreement, now)
        else:
            refuse(step)


def revoke_by_link(*, secret: str, reason: str, now: datetime) -> None:
    """At once. The link goes on giving the signed copy."""
    with _answering(secret, why_not_end, gettext_noop("The grid user revoked the agreement"), now, reason) as step:
        declared = step.agreement.period
        end(step, step.today)
        if step.agreement.kind == AgreementKind.PASS_THROUGH:
            contradict(step.agreement, declared, step.today, step.reason)


def send_link(*, actor: Actor, agreement: Agreement, now: datetime) -> None:
    """To the address in the text. Every earlier link stops working."""
    with taking(actor, agreement, why_not_send_link, gettext_noop("Sent the grid user a new link"), now):
        if agreement.turn == Seat.GRID_USER:
            give_turn(agreement, Seat.GRID_USER, now)
        else:
            check_allowance(agreement, now)
            mail_receipt(agreement, now)
