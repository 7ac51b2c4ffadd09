"""Paging, filtering and errors, the same on every route."""

from dataclasses import asdict
from datetime import datetime, timedelta
from typing import Any

from django.conf import settings
from django.core.exceptions import RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.utils.translation import gettext as _
from django_filters.rest_framework import DjangoFilterBackend
from rest_framework import pagination, status, views
from rest_framework.exceptions import APIException, ParseError, ValidationError
from rest_framework.response import Response

from foundation.problems import Refused

# Python reads up to 24 hours, but PostgreSQL fails from here on.
_IMPOSSIBLE_OFFSET = timedelta(hours=16)


class Pages(pagination.PageNumberPagination):
    page_size = 100
    page_size_query_param = "page_size"
    max_page_size = 1000


def checked(filters: Any) -> Any:
    """In place of django-filter's own refusal, which fails on a message that quotes a typed percent sign."""
    for name, value in list(filters.form.cleaned_data.items()) if filters.is_valid() else ():
        if isinstance(value, datetime) and abs(value.utcoffset() or timedelta()) >= _IMPOSSIBLE_OFFSET:
            filters.form.add_error(name, _("No time zone lies this far from UTC."))
    if not filters.is_valid():
        raise ValidationError({name: list(messages) for name, messages in filters.errors.items()})
    return filters


class Filters(DjangoFilterBackend):
    def filter_queryset(self, request: Any, queryset: Any, view: Any) -> Any:
        filters = self.get_filterset(request, queryset, view)
        return queryset if filters is None else checked(filters).qs


class TooLarge(APIException):
    status_code = status.HTTP_413_REQUEST_ENTITY_TOO_LARGE


def explain(error: Exception, context: dict[str, Any]) -> Response | None:
    """Every error has a `detail`. A 400 or 409 may add `fields`, and `problems` with their places in a file."""
    if isinstance(error, Refused):
        body = {
            "detail": str(error.message),
            "fields": {error.field: [str(error.message)]} if error.field else {},
            "problems": [asdict(problem) for problem in error.problems],
        }
        return Response(
            body, status.HTTP_400_BAD_REQUEST if error.field or error.problems else status.HTTP_409_CONFLICT
        )
    if isinstance(error, RequestDataTooBig):
        error = TooLarge(_("A request may hold at most %d bytes.") % settings.DATA_UPLOAD_MAX_MEMORY_SIZE)
    elif isinstance(error, TooManyFieldsSent | TooManyFilesSent):
        most = {"fields": settings.DATA_UPLOAD_MAX_NUMBER_FIELDS, "files": settings.DATA_UPLOAD_MAX_NUMBER_FILES}
        error = ParseError(_("A request may hold at most %(fields)d fields and %(files)d files.") % most)
    response = views.exception_handler(error, context)
    if response and isinstance(error, ValidationError):
        fields = response.data if isinstance(response.data, dict) else {"non_field_errors": response.data}
        response.data = {"detail": _("Some values are wrong."), "fields": fields, "problems": []}
    elif response and response.status_code == status.HTTP_404_NOT_FOUND:
        # The same words for what does not exist and for what may not be seen.
        response.data = {"detail": _("Not found.")}
    return response
