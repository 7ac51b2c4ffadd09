from django.contrib.auth.hashers import make_password
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.outbox.operations import clean_address
from foundation.problems import Problem, Refused
from registry import labels
from registry.access import COMMAND_LINE, Actor, Level
from registry.accounts import demo
from registry.accounts.models import Membership, User
from registry.audit.recording import change
from registry.parties.models import Party
from registry.terms import Role

MAX_PASSWORD_LENGTH = 1000


def one_line(text: str) -> str:
    """A name must not pass for further lines of a mail."""
    return " ".join(text.split())


def clean_email(text: str) -> str:
    """The address as an account stores it."""
    email = clean_address(text.lower())
    if email.endswith(f"@{demo.DOMAIN}"):
        raise Refused(_("Addresses at %s are kept for the demo.") % demo.DOMAIN, field="email")
    return email


def clean_new_email(text: str) -> str:
    if User.objects.filter(email=(email := clean_email(text))).exists():
        raise _taken(email)
    return email


def set_first_password(user: User, password: str) -> None:
    try:
        if not password.isprintable():
            raise ValidationError(_("It holds characters that cannot be typed on the log-in page."))
        validate_password(password, user)
    except ValidationError as error:
        problems = [Problem(message) for message in error.messages]
        raise Refused(_("Choose another password."), problems=problems, field="password") from error
    user.set_password(password)


def create_operator(*, email: str, password: str) -> Membership:
    user = User(email=clean_new_email(email))
    set_first_password(user, password)
    try:
        with change(COMMAND_LINE, gettext_noop("Created an operator's account")):
            user.save()
            return Membership.objects.create(user=user, role=Role.OPERATOR, level=Level.ADMINISTRATOR)
    except IntegrityError as error:
        raise _taken(user.email) from error


def _taken(email: str) -> Refused:
    return Refused(_("There already is an account for %s.") % email, field="email")


def change_profile(*, user: User, actor: Actor | None, name: str, language: str) -> None:
    """Everyone may, a regulator too. A demo account is shared, so it keeps no one visitor's choices."""
    if demo.is_demo(user):
        return
    user.name, user.language = one_line(name), language
    with change(actor, gettext_noop("Changed their profile")) if actor else transaction.atomic():
        user.save(update_fields=["name", "language"])


def create_demo_account(party: Party | None, role: Role | str) -> Membership:
    """An account without a password, for a party's role or, with no party, for the operator. Safe to repeat."""
    role = Role(role)
    if role not in (party.roles if party else [Role.OPERATOR]):
        raise Refused(_("Only a party with the role '%s' can have such an account.") % labels.ROLES[role])
    name = f"{role}.{party.enterprise_number}" if party else role
    with change(COMMAND_LINE, gettext_noop("Created a demo account")):
        user, _created = User.objects.get_or_create(
            email=f"{name}@{demo.DOMAIN}".lower(), defaults={"password": make_password(None)}
        )
        rights = {"level": Level.ADMINISTRATOR}
        return Membership.objects.get_or_create(user=user, party=party, role=role, defaults=rights)[0]
