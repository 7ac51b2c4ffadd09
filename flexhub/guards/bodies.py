"""A body is held to its route's limit before anything reads it: by its announced length, or else as it comes."""

from collections.abc import Callable, Mapping
from contextlib import ExitStack
from tempfile import SpooledTemporaryFile
from typing import Any

from django.conf import settings
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.core.handlers.wsgi import LimitedStream
from django.http import HttpResponse, HttpResponseBase, JsonResponse
from django.utils.translation import gettext as _
from gunicorn.http.errors import ParseException
from rest_framework.exceptions import NotAuthenticated
from rest_framework.exceptions import PermissionDenied as NotAllowed

from flexhub.guards.charsets import is_charset
from flexhub.guards.file_routes import FILE_ROUTES
from flexhub.guards.refusing import is_for_api, refusal
from foundation.tables.limits import MB
from registry.access import Actor
from registry.api.authentication import token_of
from registry.portal.middleware import PortalRequest

_PIECE_BYTES = 64 * 1024


class _Request(PortalRequest):
    spools: ExitStack


class LimitBodies:
    """Stands before the CSRF check, which reads a whole form. By `process_view` it is known who is asking."""

    def __init__(self, get_response: Callable[[_Request], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: _Request) -> HttpResponseBase:
        if request.encoding and not is_charset(request.encoding):
            request.encoding = settings.DEFAULT_CHARSET
        with ExitStack() as request.spools:
            return self.get_response(request)

    def process_view(self, request: _Request, view: Any, args: Any, kwargs: Mapping[str, Any]) -> HttpResponse | None:
        is_chunked = "chunked" in request.META.get("HTTP_TRANSFER_ENCODING", "").lower()
        try:
            length = int(request.META.get("CONTENT_LENGTH") or 0)
        except ValueError:
            return _unreadable(request)
        if length <= settings.DATA_UPLOAD_MAX_MEMORY_SIZE and not is_chunked:
            return None

        largest = _largest_file(request, kwargs)
        # A file comes on top of the form's other fields.
        limit = settings.DATA_UPLOAD_MAX_MEMORY_SIZE + (largest or 0)
        if is_chunked and request.META.get("wsgi.input_terminated"):
            try:
                length = _receive(request, limit)
            except (OSError, ParseException):
                return _unreadable(request)
        if length <= limit:
            return None
        return _not_theirs(request) if largest == 0 else _too_large(request, largest)


def _actor(request: _Request) -> Actor | None:
    if not is_for_api(request):
        return request.actor
    token = token_of(request)
    return token.actor if token else None


def _largest_file(request: _Request, arguments: Mapping[str, Any]) -> int | None:
    """None if this is no way to send a file, and zero if it is not for this caller."""
    assert request.resolver_match
    largest = FILE_ROUTES.get(request.resolver_match.url_name or "")
    if not largest or (request.method, request.content_type) != ("POST", "multipart/form-data"):
        return None
    actor = _actor(request)
    return largest(actor, arguments) if actor and actor.may_write else 0


def _receive(request: _Request, limit: int) -> int:
    """Django takes a body without a length for empty. This gives it one, and stops reading just past the limit."""
    spool = request.spools.enter_context(SpooledTemporaryFile(settings.FILE_UPLOAD_MAX_MEMORY_SIZE))  # noqa: SIM115
    length = 0
    while length <= limit and (piece := request.META["wsgi.input"].read(min(_PIECE_BYTES, limit + 1 - length))):
        length += spool.write(piece)
    spool.seek(0)
    request.META["CONTENT_LENGTH"] = str(length)
    request._stream = LimitedStream(spool, length)  # type: ignore[assignment,arg-type]
    return length


def _too_large(request: _Request, largest_file: int | None) -> HttpResponse:
    if largest_file:
        text = _("A file that is sent here may hold at most %d MB. Nothing was stored.") % (largest_file // MB)
    else:
        text = _("A request may hold at most %d bytes.") % settings.DATA_UPLOAD_MAX_MEMORY_SIZE
    return refusal(request, 413, heading=_("This is too large"), text=text, icon="arrow-up-tray")


def _unreadable(request: _Request) -> HttpResponse:
    text = _("It was cut short or damaged on its way. Send it again.")
    return refusal(request, 400, heading=_("This request cannot be read"), text=text, icon="question-mark-circle")


def _not_theirs(request: _Request) -> HttpResponse:
    """What a small file would have been told, since a smaller file is no remedy."""
    if not is_for_api(request):
        if request.user.is_authenticated:
            raise PermissionDenied
        return redirect_to_login(request.get_full_path())
    if token_of(request):
        return JsonResponse({"detail": NotAllowed.default_detail}, status=403)
    return JsonResponse({"detail": NotAuthenticated.default_detail}, status=401, headers={"WWW-Authenticate": "Bearer"})
