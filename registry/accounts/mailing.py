"""Mail to one person, in their own language."""

from collections.abc import Callable

from django.conf import settings
from django.utils import translation

from foundation.outbox.operations import post_mail
from registry.accounts.models import User

Wording = Callable[[], str]


def write_to(email: str, language: str, subject: Wording, *paragraphs: Wording) -> None:
    with translation.override(language or settings.LANGUAGE_CODE):
        body = "\n\n".join(filter(None, (str(paragraph()) for paragraph in paragraphs)))
        post_mail(to=email, subject=str(subject()), body=f"{body}\n\n-- \nFlexHub\n")


def write_to_person(user: User, subject: Wording, *paragraphs: Wording) -> None:
    write_to(user.email, user.language, subject, *paragraphs)
