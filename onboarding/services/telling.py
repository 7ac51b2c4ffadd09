"""Notices to those whom a request does not name."""

from registry.accounts.mailing import Wording
from registry.models import Party
from registry.notifications.operations import notify
from registry.terms import Role


def frps() -> list[Party]:
    return list(Party.objects.filter(roles__contains=[Role.FRP]).order_by("pk"))


def tell_frp(title: Wording, text: Wording, *, path: str) -> None:
    for party in frps():
        notify(party, Role.FRP, title, text, path=path)
