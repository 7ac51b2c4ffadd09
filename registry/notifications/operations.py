from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from django.conf import settings
from django.db import transaction
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from foundation.addresses import absolute_url
from registry import labels
from registry.accounts.mailing import Wording, write_to
from registry.accounts.models import Membership
from registry.accounts.queries import usable_memberships
from registry.notifications.models import Notification, Unread
from registry.parties.models import Party
from registry.terms import Role

NOTICES_IN_A_DIGEST = 25
_held: ContextVar[list[Notification] | None] = ContextVar("held_notices", default=None)


@transaction.atomic
def notify(party: Party | None, role: Role, title: Wording, text: Wording = str, *, path: str = "") -> None:
    """Tell a party in one of its roles, or with no party the operator. The wording is called once per language."""
    notice = Notification(
        party=party, role=role, titles=_in_each_language(title), texts=_in_each_language(text), path=path
    )
    if (held := _held.get()) is None:
        _send(notice)
    else:
        held.append(notice)


@contextmanager
def holding_notices() -> Iterator[list[Notification]]:
    """Collects the notices instead of sending them. Pass those whose cause was stored to `send_together`."""
    held: list[Notification] = []
    token = _held.set(held)
    try:
        yield held
    finally:
        _held.reset(token)


@transaction.atomic
def send_together(notices: Iterable[Notification], *, path: str) -> None:
    """One for each party and role. `path` is the page above those that the notices lead to."""
    each_party = defaultdict(list)
    for notice in notices:
        each_party[notice.party_id, notice.role].append(notice)
    for own in each_party.values():
        _send(own[0] if len(own) == 1 else _digest(own, path))


def _digest(notices: list[Notification], above: str) -> Notification:
    first, others = notices[0], len(notices) - 1

    def title() -> str:
        words = ngettext("%(title)s, and %(count)d more notice", "%(title)s, and %(count)d more notices", others)
        return words % {"title": first.title, "count": others}

    def text() -> str:
        parts = [f"{notice.title}\n{notice.text}".strip() for notice in notices[:NOTICES_IN_A_DIGEST]]
        if (more := len(notices) - len(parts)) > 0:
            parts.append(ngettext("And %d more.", "And %d more.", more) % more)
        return "\n\n".join(parts)

    path = above if any(notice.path.startswith(above) for notice in notices) else first.path
    return Notification(
        party=first.party, role=first.role, titles=_in_each_language(title), texts=_in_each_language(text), path=path
    )


def _send(notice: Notification) -> None:
    notice.save()
    party = notice.party
    members = list(usable_memberships().filter(party=party, role=notice.role))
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
