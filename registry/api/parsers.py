"""JSON, in and out, within limits."""

import json
from collections.abc import Mapping
from io import BytesIO
from typing import IO, Any

from django.conf import settings
from django.core.exceptions import RequestDataTooBig
from django.utils.translation import gettext as _
from rest_framework import parsers
from rest_framework.exceptions import ParseError
from rest_framework.negotiation import DefaultContentNegotiation

MAX_JSON_DEPTH = 20


class Json(parsers.JSONParser):
    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> Any:
        body = stream.read(settings.DATA_UPLOAD_MAX_MEMORY_SIZE + 1)
        if len(body) > settings.DATA_UPLOAD_MAX_MEMORY_SIZE:
            raise RequestDataTooBig
        too_deep = ParseError(_("JSON may be nested at most %d levels deep.") % MAX_JSON_DEPTH)
        try:
            data = super().parse(BytesIO(body), media_type, parser_context)
        except RecursionError:
            raise too_deep from None
        level = [data]
        for _depth in range(MAX_JSON_DEPTH):
            nested = [value for value in level if isinstance(value, dict | list)]
            level = [inner for value in nested for inner in (value.values() if isinstance(value, dict) else value)]
        if any(isinstance(value, dict | list) for value in level):
            raise too_deep
        try:
            json.dumps(data, ensure_ascii=False).encode()
        except UnicodeEncodeError:
            # It could be neither stored nor quoted in an answer.
            raise ParseError(_("The JSON holds half of a Unicode surrogate pair.")) from None
        return data


class AlwaysJson(DefaultContentNegotiation):
    """A client that asks a download for XML or PDF gets that file, and any error as JSON."""

    def select_renderer(self, request: Any, renderers: Any, format_suffix: str | None = None) -> Any:
        if len(renderers) == 1:
            return renderers[0], renderers[0].media_type
        return super().select_renderer(request, renderers, format_suffix)
