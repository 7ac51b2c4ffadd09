from collections.abc import Iterator
from typing import Any

import django_filters
from django.db.models import Exists, OuterRef, QuerySet
from django.template.defaultfilters import linebreaksbr
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from foundation.pages.columns import ChoiceColumn, Column, MomentColumn
from foundation.pages.listing import Listing, Table
from foundation.pages.parts import Action, Badge, Empty, Link, Part, Tone
from registry.notifications.models import Notification, Unread
from registry.notifications.operations import mark_read
from registry.portal.guards import EVERY_ROLE
from registry.portal.views import ActionView, Done, ListPage


class NoticeFilters(django_filters.FilterSet):
    unread = django_filters.ChoiceFilter(label=_("Show"), choices=[(True, _("Only new ones"))])


class NoticeTable(Table):
    title = Column(_("Notice"), orderable=False)
    text = Column(visible=False)
    created_at = MomentColumn()
    unread = ChoiceColumn(_("New"), shown={True: Badge(_("New"), Tone.BUSY), False: ""})

    filterset_class = NoticeFilters
    empty = Empty(_("No notices yet"), _("What concerns this role appears here, and reaches you by mail."), "bell")

    class Meta:
        order_by = "-created_at"

    def render_title(self, record: Notification) -> str:
        title = Link(record.title, record.path) if record.path else record.title
        return format_html('{}<p class="help">{}</p>', title, linebreaksbr(record.text))


class NoticeList(ListPage[Notification]):
    """Showing a notice marks it as read, because readers and regulators can send nothing."""

    model = Notification
    roles = EVERY_ROLE
    table = NoticeTable

    def rows(self) -> QuerySet[Notification]:
        unread = Unread.objects.filter(notification=OuterRef("pk"), membership=self.request.membership)
        return super().rows().annotate(unread=Exists(unread))

    def show(self, sections: list[Part], **context: Any) -> Any:
        member, listing = self.request.membership, sections[0]
        assert member
        assert isinstance(listing, Listing)
        if self.request.method == "GET" and (new := [row.record.pk for row in listing.page if row.record.unread]):
            self.request.unread -= mark_read(member, new)
        return super().show(sections, **context)

    def actions(self) -> Iterator[Action]:
        if self.request.unread:
            yield Action(_("Mark all as read"), reverse("read-notices"))


class MarkAllRead(ActionView[Notification]):
    roles = EVERY_ROLE
    parent = "notices"

    def perform(self) -> Done:
        assert self.request.membership
        mark_read(self.request.membership)
        return Done(_("All notices are marked as read."))
