"""The operator's view of the outbox."""

from collections.abc import Iterator
from typing import Any

import django_filters
from django.conf import settings
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext

from foundation.outbox.models import State
from foundation.outbox.operations import mail_is_sent
from foundation.pages.columns import ChoiceColumn, Column, MomentColumn, NumberColumn
from foundation.pages.listing import Table
from foundation.pages.parts import Action, Badge, Empty, Link, Notice, Part, Tone
from registry.mail.operations import outbox_for, retry_mail
from registry.portal.views import ActionView, Done, Page
from registry.terms import Role

BADGES = {
    str(State.WAITING): Badge(_("Waiting"), Tone.BUSY),
    str(State.RETRYING): Badge(_("Will be tried again"), Tone.WARNING),
    str(State.FAILED): Badge(_("Given up"), Tone.BAD),
    str(State.SENT): Badge(_("Sent"), Tone.GOOD),
}
NO_SERVER = _("Set FLEXHUB_SMTP_URL and FLEXHUB_MAIL_FROM, and restart the hub. Mail waits here until then.")


class MailFilters(django_filters.FilterSet):
    state = django_filters.ChoiceFilter(label=_("State"), choices=[(key, one.label) for key, one in BADGES.items()])


class MailTable(Table):
    to = Column(search=True)
    created_at = MomentColumn()
    state = ChoiceColumn(shown=BADGES)
    attempts = NumberColumn()
    error = Column()

    filterset_class = MailFilters
    search_hint = _("E-mail address")
    empty = Empty(_("No mail yet"), _("Notices, invitations and password resets leave from here."), "envelope")

    class Meta:
        order_by = "-created_at"


class Outbox(Page):
    roles = [Role.OPERATOR]
    title = _("Outgoing mail")
    intro = _("The last 30 days. What a mail says is only for its reader.")

    def actions(self) -> Iterator[Action]:
        if outbox_for(self.actor).filter(sent_at=None, attempts__gt=0).exists():
            yield Action(_("Try the failed mail again"), reverse("retry-mail"), icon="arrow-path")

    def next_step(self) -> Notice | None:
        if settings.DEMO:
            return Notice(_("The demo sends no mail"), Link(_("Read it in the demo's mailbox"), reverse("demo-mail")))
        return None if mail_is_sent() else Notice(_("No mail server is set"), NO_SERVER, Tone.WARNING)

    def sections(self) -> Iterator[Part]:
        yield self.listing(MailTable, outbox_for(self.actor), title=self.title, name="")


class RetryMail(ActionView[Any]):
    roles = [Role.OPERATOR]
    parent = "outbox"

    def perform(self) -> Done:
        count = retry_mail(actor=self.actor, now=timezone.now())
        return Done(ngettext("%d mail will be tried again.", "%d mails will be tried again.", count) % count)
