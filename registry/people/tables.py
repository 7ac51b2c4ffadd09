from typing import Any

import django_filters
from django.utils.translation import gettext_lazy as _
from django_tables2.utils import A

from foundation.pages.columns import ChoiceColumn, Column, MomentColumn, YesNoColumn
from foundation.pages.listing import Table
from foundation.pages.parts import Badge, Empty, Tone
from registry import labels
from registry.accounts.models import LEVELS
from registry.portal.columns import PartyColumn
from registry.terms import Role

ACTIVE = {True: Badge(_("Active"), Tone.GOOD), False: Badge(_("Deactivated"), Tone.BAD)}
# Everyone else sees one party in one role.
OPERATOR_ONLY: dict[str, Any] = {"roles": [Role.OPERATOR]}


class PlaceFilters(django_filters.FilterSet):
    role = django_filters.ChoiceFilter(label=_("Role"), choices=list(labels.ROLES.items()))
    level = django_filters.ChoiceFilter(label=_("Rights"), choices=list(LEVELS.items()))


class MembershipTable(Table):
    email = Column(_("E-mail"), accessor="user__email", search=True, linkify=("person", [A("pk")]))
    name = Column(_("Name"), accessor="user__name", search=True)
    party = PartyColumn(search=True, **OPERATOR_ONLY)
    role = Column(**OPERATOR_ONLY)
    level = Column()
    second_factor = YesNoColumn(_("Second factor"))
    active = ChoiceColumn(_("Account"), accessor="user__is_active", shown=ACTIVE)

    filterset_class = PlaceFilters
    search_hint = _("Name or e-mail address")
    empty = Empty(_("Nobody has access yet"), _("People appear here once they accept an invitation."), "users")

    class Meta:
        order_by = "email"


class AccountFilters(django_filters.FilterSet):
    active = django_filters.ChoiceFilter(
        "is_active", label=_("State"), choices=[(active, badge.label) for active, badge in ACTIVE.items()]
    )


class AccountTable(Table):
    email = Column(search=True, linkify=("account", [A("pk")]))
    name = Column(search=True)
    second_factor = YesNoColumn(_("Second factor"))
    last_login = MomentColumn(_("Last log-in"))
    active = ChoiceColumn(_("State"), accessor="is_active", shown=ACTIVE)

    filterset_class = AccountFilters
    search_hint = _("Name or e-mail address")

    class Meta:
        order_by = "email"
