from collections.abc import Callable

from django.conf import settings
from django.utils import translation

from registry.notifications.models import Notification
from registry.parties.models import Party
from registry.terms import Role

Wording = Callable[[], str]


def notify(party: Party | None, role: Role, title: Wording, text: Wording = str, *, path: str = "") -> None:
    """Tell a party in one of its roles, or with no party the operator. The wording is called once per language."""
    Notification.objects.create(
        party=party, role=role, titles=_in_each_language(title), texts=_in_each_language(text), path=path
    )


def _in_each_language(wording: Wording) -> dict[str, str]:
    written = {}
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            written[language] = str(wording())
    return written
