from html import unescape
from typing import Any

from django.utils import timezone
from django.utils.html import conditional_escape, strip_tags
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from foundation.addresses import absolute_url
from registry.api.fields import Serializer
from registry.api.views import Endpoint
from registry.portal.home import Todo, gather


class TodoSerializer(Serializer):
    title = serializers.CharField()
    text = serializers.SerializerMethodField()
    due = serializers.DateField(allow_null=True)
    url = serializers.SerializerMethodField()

    def get_text(self, todo: Todo) -> str:
        return unescape(strip_tags(conditional_escape(todo.text)))

    def get_url(self, todo: Todo) -> str | None:
        return absolute_url(todo.url) if todo.url else None


class Todos(Endpoint):
    serializer_class = TodoSerializer
    filter_backends = []

    def list(self, request: Request) -> Response:
        """What waits for the caller, by due date, with the portal's page for each."""
        todos: Any = gather(self.actor, timezone.localdate()).todos
        return self.get_paginated_response(self.get_serializer(self.paginate_queryset(todos), many=True).data)


ROUTES = [("todos", Todos)]
