from collections.abc import Callable

from django.http import HttpRequest, HttpResponseBase

from flexhub.monitoring import request_ids


class ObserveRequests:
    """Stands first, so that every answer passes through it."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        response = self.get_response(request)
        response[request_ids.HEADER] = request_ids.new()
        return response
