"""Form fields that the pages about access share."""

from collections.abc import Collection
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from registry import labels
from registry.access import Level
from registry.terms import MARKET_ROLES, Role

MAX_REASON_LENGTH = 1000
RIGHTS = {
    Level.READER: _("Reader: sees everything of this role, and changes nothing"),
    Level.EDITOR: _("Editor: also does the role's work"),
    Level.ADMINISTRATOR: _("Administrator: also decides who has access"),
}


def rights_field(**options: Any) -> forms.Field:
    choices = list(RIGHTS.items())
    return forms.TypedChoiceField(label=_("Rights"), choices=choices, coerce=Level, widget=forms.RadioSelect, **options)


def role_choices(roles: Collection[str] = MARKET_ROLES) -> list[tuple[str, Any]]:
    return [(str(role), labels.ROLES[role]) for role in Role if role in roles]


def roles_field(roles: Collection[str] = MARKET_ROLES, **options: Any) -> forms.MultipleChoiceField:
    options.setdefault("label", _("Roles"))
    return forms.MultipleChoiceField(choices=role_choices(roles), widget=forms.CheckboxSelectMultiple, **options)


def reason_field(**options: Any) -> forms.Field:
    return forms.CharField(label=_("Reason"), max_length=MAX_REASON_LENGTH, widget=forms.Textarea, **options)


class ReasonForm(forms.Form):
    reason = reason_field()
