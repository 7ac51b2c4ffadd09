from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from onboarding.requests.models import Request
from onboarding.requests.showing import request_url
from onboarding.requests.telling import state_label
from registry.searching.queries import Hit, Query, Searcher

_EAN_DIGITS = 18


def _requests(query: Query, limit: int) -> Iterator[Hit]:
    """Not by EAN, which must lead straight to its point. That page lists its requests."""
    if not 0 < len(query.digits) < _EAN_DIGITS:
        return
    for request in Request.visible_to(query.actor).filter(pk=int(query.digits)):
        text = " · ".join(filter(None, [request.ean, str(state_label(request))]))
        yield Hit(str(request.pk), str(request), request_url(request), text, str(request.pk) == query.digits)


REQUESTS = Searcher("requests", _("Requests"), _requests, place=60)
