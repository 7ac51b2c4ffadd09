"""The mail that a grid user gets, in the language of the agreement."""

from collections.abc import Callable
from datetime import date, datetime, time, timedelta

from django.db.models import Q
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from foundation.addresses import absolute_url
from foundation.calendar import BRUSSELS, DAY
from foundation.outbox.operations import post_mail
from foundation.pages import formats
from foundation.problems import Refused
from registry.accounts.hashing import digest, new_secret
from registry.agreements.life.telling import how_it_ends
from registry.agreements.links.models import GridUserLink
from registry.agreements.models import Agreement
from registry.agreements.wording import name_in
from registry.terms import AgreementState

LINK_DAYS = 14
# A party chooses the address, so these keep the hub from being used to flood a mailbox.
LINKS_A_DAY_PER_AGREEMENT = 5
LINKS_A_DAY_PER_PARTY = 20_000


def link_expiry(now: datetime) -> date:
    """The last day on which an invitation sent now works."""
    return timezone.localdate(now) + timedelta(LINK_DAYS)


def spend_links(agreement: Agreement) -> None:
    GridUserLink.objects.filter(agreement=agreement, spent=False).update(spent=True)


def check_allowance(agreement: Agreement, now: datetime) -> None:
    recent = GridUserLink.objects.filter(sent_at__gt=now - DAY)
    if recent.filter(agreement=agreement).count() >= LINKS_A_DAY_PER_AGREEMENT:
        raise Refused(_("At most %d links a day are sent for one agreement.") % LINKS_A_DAY_PER_AGREEMENT)
    own = Q(agreement__fsp=agreement.fsp) if agreement.fsp else Q(agreement__supplier=agreement.supplier)
    if recent.filter(own).count() >= LINKS_A_DAY_PER_PARTY:
        raise Refused(_("At most %d links a day are sent for one party.") % LINKS_A_DAY_PER_PARTY)


def _new_link(agreement: Agreement, now: datetime, expires_at: datetime | None) -> str:
    spend_links(agreement)
    secret = new_secret()
    GridUserLink.objects.create(agreement=agreement, digest=digest(secret), sent_at=now, expires_at=expires_at)
    return secret


def _mail(agreement: Agreement, subject: Callable[[], str], body: Callable[[], str], secret: str = "") -> None:
    """Both texts have places for the values below."""
    with translation.override(agreement.language):
        values = {
            "agreement": str(agreement),
            "party": name_in(agreement, agreement.started_by),
            "ean": agreement.ean,
            "due": formats.day(agreement.due_on),
            "end": how_it_ends(agreement),
            "link": secret and absolute_url(reverse("grid-user", args=[secret])),
        }
        greeting = _("Dear %s,") % agreement.grid_user
        post_mail(to=agreement.grid_user_email, subject=subject() % values, body=f"{greeting}\n\n{body() % values}\n")


def mail_invitation(agreement: Agreement, now: datetime) -> None:
    check_allowance(agreement, now)
    expires_at = datetime.combine(link_expiry(now) + DAY, time(), BRUSSELS)
    _mail(
        agreement,
        lambda: _("%(party)s asks you to sign: %(agreement)s"),
        lambda: _(
            "%(party)s asks you to sign a document for the connection with EAN %(ean)s. You can read it, and then sign "
            "or decline, at this address:\n\n%(link)s\n\nYou need no account. The link works for one answer, until "
            "%(due)s. Do not pass it on: whoever has it can answer in your name."
        ),
        _new_link(agreement, now, expires_at),
    )


def mail_receipt(agreement: Agreement, now: datetime) -> str:
    """After the grid user's signature or denial. Returns the secret of the link that it keeps."""
    secret = _new_link(agreement, now, None)
    if agreement.state == AgreementState.CONTRADICTED:
        _mail(
            agreement,
            lambda: _("You denied: %(agreement)s"),
            lambda: _(
                "You denied what %(party)s declares for the connection with EAN %(ean)s. If that was a mistake, you "
                "can still sign at this address:\n\n%(link)s"
            ),
            secret,
        )
    else:
        _mail(
            agreement,
            lambda: _("Signed: %(agreement)s"),
            lambda: _(
                "Your signature for %(party)s is on record, for the connection with EAN %(ean)s. At this address you "
                "can download the signed document, and revoke it at any time:\n\n%(link)s\n\nKeep this mail, and do "
                "not pass it on."
            ),
            secret,
        )
    return secret


def mail_withdrawal(agreement: Agreement) -> None:
    _mail(
        agreement,
        lambda: _("Withdrawn: %(agreement)s"),
        lambda: _("%(party)s withdrew its request for the connection with EAN %(ean)s. You need not do anything."),
    )


def mail_ending(agreement: Agreement) -> None:
    _mail(
        agreement,
        lambda: _("Ended: %(agreement)s"),
        lambda: _("What you signed with %(party)s for the connection with EAN %(ean)s has been ended. %(end)s"),
    )
