"""The lists of requests and of an upload's answers, and the answer file."""

import io
from typing import Any

import django_filters
from django.http import FileResponse
from django.urls import reverse
from django.utils.html import format_html_join
from django.utils.translation import gettext_lazy as _
from django_tables2 import A

from foundation.pages import columns
from foundation.pages.listing import Table
from foundation.pages.parts import Empty
from foundation.tables import write_csv, write_xlsx
from onboarding.conditions.codes import Code
from onboarding.requests import showing as requests
from onboarding.requests.models import GRANTED, OPEN, State
from onboarding.unified.answers import Errors
from onboarding.unified.models import AnswerRow, UnifiedRequest
from onboarding.unified.showing import STATUSES
from onboarding.unified.types import RequestType, Status
from registry.portal.columns import PartyColumn
from registry.terms import GRID_ROLES, Role
from registry.uploads.models import Upload

_STATES = {Status.APPROVED: GRANTED, Status.PENDING: OPEN, Status.REJECTED: (State.REJECTED, State.WITHDRAWN)}
_ANSWER_COLUMNS = ["row", "request_id", "head_point", "delivery_point", "service", "endpoint", "status", "date"]


def _codes(errors: Errors) -> str:
    return " ".join(str(error["code"]) for error in errors)


class _ReasonsColumn(columns.Column):
    def render(self, value: Errors) -> str:
        reasons = ((error["message"], error["code"], Code(error["code"]).label) for error in value)
        return format_html_join("", '<div title="{}">{} {}</div>', reasons)

    def export(self, value: Errors) -> list[Any]:
        return [_codes(value)]


class _StateColumn(columns.Column):
    def render(self, record: UnifiedRequest) -> str:
        return str(requests.state_badge(record.request))


class RequestFilters(django_filters.FilterSet):
    status = django_filters.ChoiceFilter(label=_("Status"), choices=Status.choices, method="with_status")
    request_type = django_filters.ChoiceFilter(label=_("Type"), choices=RequestType.choices)

    def with_status(self, rows: Any, name: str, status: Status) -> Any:
        return rows.filter(request__state__in=_STATES[status])


class RequestTable(Table):
    number = columns.Column(_("Number"), accessor="request_id", linkify=("request", [A("request_id")]))
    head_point = columns.EanColumn(_("Head point"), accessor="head_ean", search=True)
    request_type = columns.Column(_("Type"))
    product = columns.Column(_("Product"), accessor="request__product")
    fsp = PartyColumn(_("FSP"), accessor="request__fsp", roles=[*GRID_ROLES, Role.REGULATOR], search=True)
    first_day = columns.DayColumn(_("Start date"))
    state = _StateColumn(_("State"), accessor="request__state")
    errors = _ReasonsColumn(_("Reasons"), orderable=False)

    filterset_class = RequestFilters
    search_hint = _("EAN")
    empty = Empty(
        _("No unified requests yet"), _("An FSP brings homes into its pool with one request each, or a file of them.")
    )

    class Meta:
        order_by = "-number"


class AnswerFilters(django_filters.FilterSet):
    status = django_filters.ChoiceFilter(label=_("Status"), choices=Status.choices)


class AnswerTable(Table):
    row = columns.NumberColumn(_("Row"))
    head_point = columns.EanColumn(_("Head point"), search=True)
    request_type = columns.Column(_("Type"), visible=False)
    product = columns.Column(_("Product"))
    first_day = columns.DayColumn(_("Start date"))
    up_w = columns.KwColumn(_("Up"))
    down_w = columns.KwColumn(_("Down"))
    status = columns.ChoiceColumn(_("Status"), shown=STATUSES)
    errors = _ReasonsColumn(_("Reasons"), orderable=False)
    request_id = columns.Column(_("Request"), linkify=lambda value: reverse("request", args=[value]) if value else None)

    filterset_class = AnswerFilters
    search_hint = _("EAN")

    class Meta:
        order_by = "row"


def answer_file(upload: Upload, suffix: str) -> FileResponse:
    """One line to a request, in the order of the upload."""
    header = [*_ANSWER_COLUMNS, "error_codes", "errors"]
    rows = (
        [
            *(getattr(row, name) for name in _ANSWER_COLUMNS),
            _codes(row.errors),
            " | ".join(f"{error['code']} {error['message']}" for error in row.errors),
        ]
        for row in AnswerRow.objects.filter(upload=upload).order_by("row").iterator(2000)
    )
    content = io.BytesIO()
    if suffix == "xlsx":
        write_xlsx(content, header, rows)
    else:
        text = io.StringIO()
        write_csv(text, header, rows)
        content.write(text.getvalue().encode("utf-8-sig"))
    content.seek(0)
    return FileResponse(content, as_attachment=True, filename=f"answers-{upload.pk}.{suffix}")
