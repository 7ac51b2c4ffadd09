from django.contrib.auth.hashers import make_password
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _

from foundation.problems import Problem, Refused
from registry import labels
from registry.access import Level
from registry.accounts import demo
from registry.accounts.models import Membership, User
from registry.parties.models import Party
from registry.terms import Role


def clean_new_email(text: str) -> str:
    """The address as it is stored, if a new account can have it."""
    email = text.strip().lower()
    try:
        User(email=email).clean_fields(exclude=["password"])
    except ValidationError as error:
        raise Refused(_("'%s' is not an e-mail address.") % text[:80], field="email") from error
    if email.endswith(f"@{demo.DOMAIN}"):
        raise Refused(_("Addresses at %s are kept for the demo.") % demo.DOMAIN, field="email")
    if User.objects.filter(email=email).exists():
        raise _taken(email)
    return email


def create_operator(*, email: str, password: str) -> Membership:
    user = User(email=clean_new_email(email))
    try:
        if not password.isprintable():
            raise ValidationError(_("It holds characters that cannot be typed on the log-in page."))
        validate_password(password, user)
    except ValidationError as error:
        problems = [Problem(message) for message in error.messages]
        raise Refused(_("Choose another password."), problems=problems, field="password") from error
    user.set_password(password)
    try:
        with transaction.atomic():
            user.save()
            return Membership.objects.create(user=user, role=Role.OPERATOR, level=Level.ADMINISTRATOR)
    except IntegrityError as error:
        raise _taken(user.email) from error


def _taken(email: str) -> Refused:
    return Refused(_("There already is an account for %s.") % email, field="email")


@transaction.atomic
def create_demo_account(party: Party | None, role: Role | str) -> Membership:
    """An account without a password, for a party's role or, with no party, for the operator. Safe to repeat."""
    role = Role(role)
    if role not in (party.roles if party else [Role.OPERATOR]):
        raise Refused(_("Only a party with the role '%s' can have such an account.") % labels.ROLES[role])
    name = f"{role}.{party.enterprise_number}" if party else role
    user, _created = User.objects.get_or_create(
        email=f"{name}@{demo.DOMAIN}".lower(), defaults={"password": make_password(None)}
    )
    return Membership.objects.get_or_create(user=user, party=party, role=role, defaults={"level": Level.ADMINISTRATOR})[
        0
    ]
