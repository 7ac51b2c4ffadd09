from typing import Any

import django_filters
from django.template.defaultfilters import filesizeformat
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_tables2 import A

from foundation.pages import columns
from foundation.pages.forms import DayFilter
from foundation.pages.listing import Table
from foundation.pages.parts import Badge, Empty, Tone
from registry.portal.columns import PartyColumn
from registry.terms import Role
from settlement.files.models import Channel, FileType
from settlement.files.queries import Standing

_TONES = {Standing.NEW: Tone.WARNING, Standing.FETCHED: Tone.GOOD}
STANDINGS = {standing.value: Badge(standing.label, _TONES.get(standing, Tone.NEUTRAL)) for standing in Standing}
_LOG_OVERSEERS = [Role.OPERATOR, Role.REGULATOR]


class SizeColumn(columns.NumberColumn):
    def render(self, value: int) -> str:
        return filesizeformat(value)


def _name() -> columns.Column:
    return columns.CodeColumn(_("File"), search=True, linkify=("file", [A("name")]))


class FileFilters(django_filters.FilterSet):
    type = django_filters.ChoiceFilter(label=_("Type"), choices=[(kind, kind) for kind in FileType.values])


class OwnFileFilters(FileFilters):
    standing = django_filters.ChoiceFilter(
        label=_("State"), choices=[choice for choice in Standing.choices if choice[0] != Standing.UNPUBLISHED]
    )


class OwnFileTable(Table):
    """Over `with_standing`."""

    month = columns.MonthColumn(_("Month"), accessor="run__first_day", order_by=("run__first_day", "run__number"))
    run = columns.NumberColumn(_("Run"), accessor="run__number")
    name = _name()
    type = columns.Column(_("Holds"), linkify=("about-file", [A("name")]))
    size = SizeColumn(visible=False)
    published_at = columns.MomentColumn(accessor="run__published_at", visible=False)
    sha256 = columns.Column(visible=False)
    standing = columns.ChoiceColumn(_("State"), shown=STANDINGS)
    kept_until = columns.DayColumn(visible=False, orderable=False)

    filterset_class = OwnFileFilters
    search_hint = _("File name")
    empty = Empty(_("No files yet"), _("They appear here when a month in which you have a volume is published."))

    class Meta:
        order_by = ("-month", "name")


class StatementFileTable(Table):
    name = columns.CodeColumn(_("File"), linkify=("file", [A("name")]))
    type = columns.Column(_("Holds"), linkify=("about-file", [A("name")]))
    standing = columns.ChoiceColumn(_("State"), shown=STANDINGS)

    class Meta:
        order_by = "name"


class RunFileTable(Table):
    name = _name()
    receiver = PartyColumn(_("Receiver"), search=True)
    type = columns.Column(_("Holds"), linkify=("about-file", [A("name")]))
    size = SizeColumn(_("Size"))
    sha256 = columns.Column(visible=False)

    filterset_class = FileFilters
    search_hint = _("File name or receiver")
    empty = Empty(_("No files"), _("No party has a volume in this month, or its files have been deleted."))

    class Meta:
        order_by = "name"


class DownloadFilters(django_filters.FilterSet):
    channel = django_filters.ChoiceFilter(label=_("Channel"), choices=Channel.choices)
    first_day = DayFilter("at__date", lookup_expr="gte", label=_("First day"))
    last_day = DayFilter("at__date", lookup_expr="lte", label=_("Last day"))


class DownloadTable(Table):
    at = columns.MomentColumn(_("Fetched"))
    name = columns.Column(_("File"), search=True)
    party = PartyColumn(_("Party"), search=True, roles=_LOG_OVERSEERS, default=_("Operator"))
    role = columns.Column(visible=False)
    person = columns.Column(_("By"), search=True, empty_values=())
    key = columns.Column(visible=False, search=True)
    channel = columns.Column(_("Channel"))
    address = columns.Column(_("Network address"), search=True)

    filterset_class = DownloadFilters
    search_hint = _("File, person or address")
    empty = Empty(_("No downloads yet"), _("Each download from the portal, the API or SFTP appears here."))

    class Meta:
        order_by = "-at"

    def render_person(self, record: Any) -> str:
        if record.person or not record.key:
            return record.person or "\N{EM DASH}"
        return (gettext("Key “%s”") if record.channel == Channel.SFTP else gettext("Token “%s”")) % record.key
