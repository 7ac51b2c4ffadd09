"""A client with a real token."""

from django.utils import timezone
from rest_framework.test import APIClient

from registry.access import Level
from registry.terms import Role
from registry.tokens.operations import mint


def api_for(role, party=None, *, level="administrator"):
    token, secret = mint(party, Role(role), level=Level(level), name="Test", by=None, now=timezone.now())
    # Or its first request would take one query more than the next.
    token.last_used_at = token.created_at
    token.save()
    return APIClient(headers={"Authorization": f"Bearer {secret}"})
