from collections.abc import Iterable, Iterator
from typing import Any

import django_filters
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _
from django_tables2.utils import A

from foundation.pages import formats
from foundation.pages.columns import ChoiceColumn, Column, DayColumn, MomentColumn
from foundation.pages.listing import Table
from foundation.pages.parts import Action, Badge, Empty, Event, Fact, Notice, Part, Section, Snippet, Tone
from registry.audit.timeline import timeline
from registry.people.tables import OPERATOR_ONLY
from registry.portal.columns import PartyColumn, party_link
from registry.portal.views import DetailPage, Done, FormPage, ListPage
from registry.terms import Role
from settlement.files.models import RECEIVERS
from settlement.sftp import operations
from settlement.sftp.address import address_for
from settlement.sftp.forms import KeyForm
from settlement.sftp.models import SftpKey, State, with_state

ROLES = [*RECEIVERS, Role.OPERATOR]
BADGES = {
    State.ACTIVE.value: Badge(_("Active"), Tone.GOOD),
    State.SUSPENDED.value: Badge(_("Suspended"), Tone.WARNING),
    State.EXPIRED.value: Badge(_("Expired"), Tone.WARNING),
    State.REVOKED.value: Badge(_("Revoked")),
}


class KeyFilters(django_filters.FilterSet):
    state = django_filters.ChoiceFilter(
        label=_("State"), choices=[(state, badge.label) for state, badge in BADGES.items()]
    )


class KeyTable(Table):
    name = Column(search=True, linkify=("sftp-key", [A("pk")]))
    party = PartyColumn(search=True, **OPERATOR_ONLY)
    role = Column(**OPERATOR_ONLY)
    kind = Column(roles=RECEIVERS)
    fingerprint = Column(search=True)
    expires_at = DayColumn()
    last_used_at = MomentColumn()
    state = ChoiceColumn(_("State"), shown=BADGES)

    filterset_class = KeyFilters
    search_hint = _("Name or fingerprint")
    empty = Empty(_("No SFTP keys yet"), _("Add a public key, and a program can fetch the published files."), "key")

    class Meta:
        order_by = "-expires_at"

    def render_fingerprint(self, value: str) -> str:
        return format_html('<span title="{}">{}…</span>', value, value[:15])

    def value_fingerprint(self, value: str) -> str:
        return value


class KeyList(ListPage[SftpKey]):
    model = SftpKey
    roles = ROLES
    table = KeyTable
    intro = _("With a key, a program fetches the published files of one party in one role. It can change nothing.")

    def rows(self) -> QuerySet[SftpKey]:
        return with_state(super().rows(), timezone.now())

    def actions(self) -> Iterator[Action]:
        yield Action(_("Add a key"), reverse("add-sftp-key"), icon="plus", primary=True)

    def sections(self) -> Iterator[Part]:
        yield from super().sections()
        yield Section(_("How to connect"), Snippet("sftp/connecting.html", {"address": address_for(self.actor)}))


class KeyPage(DetailPage[SftpKey]):
    model = SftpKey
    roles = ROLES
    parent = "sftp-keys"

    def rows(self) -> QuerySet[SftpKey]:
        return with_state(super().rows(), timezone.now())

    def state(self) -> Badge:
        return BADGES[self.object.state]

    def next_step(self) -> Notice | None:
        if self.object.state != State.SUSPENDED:
            return None
        text = _("The person who added it, or the party, no longer has this role. Revoke it, and add a new one.")
        return Notice(_("This key does not work"), text, Tone.WARNING)

    def actions(self) -> Iterator[Action]:
        if self.object.state in operations.REVOCABLE and operations.may_revoke(self.actor, self.object):
            yield Action(_("Revoke"), reverse("revoke-sftp-key", args=[self.object.pk]), danger=True)

    def facts(self) -> Iterator[Fact]:
        key = self.object
        yield Fact(_("Party"), party_link(key.party))
        yield Fact(_("Role"), key.get_role_display())
        yield Fact(_("User name"), key.user_name)
        yield Fact(_("Type"), key.kind)
        yield Fact(_("Fingerprint"), key.fingerprint)
        yield Fact(_("Created by"), key.created_by or key.token or _("A command"))
        yield Fact(_("Expires"), formats.moment(key.expires_at))
        yield Fact(_("Last used"), formats.moment(key.last_used_at))
        if key.last_used_from:
            yield Fact(_("Last used from"), key.last_used_from)

    def timeline(self) -> Iterable[Event]:
        return timeline(self.actor, self.object)


class AddKey(FormPage[SftpKey]):
    roles = RECEIVERS
    parent = "sftp-keys"
    title = _("Add a key")
    intro = _(
        "Make a pair with “ssh-keygen -t ed25519 -f flexhub_key”, or with PuTTYgen, and give only the public key. "
        "It stops working when you lose this role."
    )
    form_class = KeyForm
    submit_label = _("Add")

    def perform(self, values: dict[str, Any]) -> Done:
        key = operations.add_key(actor=self.actor, now=timezone.now(), **values)
        return Done(_("The key “%s” is added, and works at once.") % key)


class RevokeKey(FormPage[SftpKey]):
    model = SftpKey
    roles = ROLES
    parent = "sftp-key"
    title = _("Revoke the key")
    intro = _("It stops working at once, also in an open connection. This cannot be undone.")
    submit_label = _("Revoke")
    danger = True

    def check(self) -> None:
        if not operations.may_revoke(self.actor, self.object):
            raise PermissionDenied

    def perform(self, values: dict[str, Any]) -> Done:
        operations.revoke_key(actor=self.actor, key=self.object, now=timezone.now())
        return Done(_("The key is revoked."))
