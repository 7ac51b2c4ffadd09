from collections.abc import Collection

from django.conf import settings
from django.db import transaction
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _

from foundation.addresses import absolute_url
from registry import labels
from registry.accounts.mailing import Wording, write_to
from registry.accounts.models import Membership
from registry.accounts.queries import usable_memberships
from registry.notifications.models import Notification, Unread
from registry.parties.models import Party
from registry.terms import Role


@transaction.atomic
def notify(party: Party | None, role: Role, title: Wording, text: Wording = str, *, path: str = "") -> None:
    """Tell a party in one of its roles, or with no party the operator. The wording is called once per language."""
    notice = Notification.objects.create(
        party=party, role=role, titles=_in_each_language(title), texts=_in_each_language(text), path=path
    )
    members = list(usable_memberships().filter(party=party, role=role))
    Unread.objects.bulk_create(Unread(notification=notice, membership=member) for member in members)
    for member in members:
        _mail(notice, member.user.email, member.user.language)
    if not members and party and party.email:
        _mail(notice, party.email, "")


def _in_each_language(wording: Wording) -> dict[str, str]:
    written = {}
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            written[language] = str(wording())
    return written


def _mail(notice: Notification, email: str, language: str) -> None:
    def addressee() -> str:
        if notice.party is None:
            return _("This notice is for the hub's operator.")
        names = {"party": notice.party, "role": labels.ROLES[notice.role]}
        return _("This notice is for %(party)s, in the role “%(role)s”.") % names

    link = absolute_url(notice.path or reverse("notices"))
    write_to(email, language, lambda: notice.title, lambda: notice.text or notice.title, lambda: link, addressee)


def mark_read(membership: Membership, notices: Collection[int] | None = None) -> int:
    """These, or all. Returns how many were unread."""
    unread = Unread.objects.filter(membership=membership)
    return (unread if notices is None else unread.filter(notification__in=notices)).delete()[0]
