"""The second factor: who must have one, and how its secrets are kept."""

import base64
import secrets

from allauth.mfa.adapter import DefaultMFAAdapter
from allauth.mfa.models import Authenticator
from cryptography.fernet import InvalidToken
from django.db.models import Exists, OuterRef, Q
from django.utils.translation import gettext_lazy as _

from foundation.ciphers import Purpose, cipher
from registry.accounts.demo import DOMAIN
from registry.accounts.queries import as_array, usable_memberships
from registry.parameters.models import Parameters


def is_set_up(user: str) -> Exists:
    """For rows in which this field leads to an account."""
    return Exists(Authenticator.objects.filter(user=OuterRef(user), type=Authenticator.Type.TOTP))


def is_required() -> Q:
    """For memberships. The demo's shared accounts must stay open to everyone."""
    asked = Q(second_factor_for_all=True) | Q(second_factor_roles__contains=as_array(OuterRef("role")))
    return Q(Exists(Parameters.objects.filter(asked))) & ~Q(user__email__endswith=f"@{DOMAIN}")


class SecondFactorAdapter(DefaultMFAAdapter):
    error_messages = DefaultMFAAdapter.error_messages | {
        "cannot_delete_authenticator": _(
            "This hub requires a second factor for your role. To move to another app, ask the operator to reset it."
        )
    }

    def can_delete_authenticator(self, authenticator: Authenticator) -> bool:
        return not usable_memberships().filter(is_required(), user=authenticator.user).exists()

    def encrypt(self, text: str) -> str:
        return cipher(Purpose.SECOND_FACTOR).encrypt(text.encode()).decode()

    def decrypt(self, encrypted_text: str) -> str:
        try:
            return cipher(Purpose.SECOND_FACTOR).decrypt(encrypted_text).decode()
        except InvalidToken:
            # The hub's key was changed. No code fits a random secret, so the account stays shut until it is reset.
            return base64.b32encode(secrets.token_bytes(20)).decode()
