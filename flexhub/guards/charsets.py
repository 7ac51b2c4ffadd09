"""Python also takes the name of a compression for a charset, and would unpack such a body without a bound."""

import codecs
from typing import Any

from django.conf import settings
from django.core.handlers.wsgi import WSGIRequest
from django.utils.http import parse_header_parameters

_CHARSETS = ("utf-8", "utf-16", "utf-32", "ascii", "iso8859", "cp", "mac")


def is_charset(name: str) -> bool:
    try:
        return codecs.lookup(name).name.startswith(_CHARSETS)
    except (LookupError, ValueError):
        return False


class TextRequest(WSGIRequest):
    """Django decodes the query string by the body's charset as it makes the request, before any middleware."""

    def __init__(self, environ: dict[str, Any]) -> None:
        media_type, parameters = parse_header_parameters(environ.get("CONTENT_TYPE", ""))
        if not is_charset(parameters.get("charset", settings.DEFAULT_CHARSET)):
            boundary = f'; boundary="{parameters["boundary"]}"' if "boundary" in parameters else ""
            environ["CONTENT_TYPE"] = media_type + boundary
        super().__init__(environ)
