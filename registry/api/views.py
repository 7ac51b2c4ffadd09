"""Every route reads through `visible_to`, so what the caller may not see is absent from a list, or a 404."""

from collections.abc import Callable
from typing import Any, ClassVar, Generic

from django.db.models import QuerySet
from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers, viewsets
from rest_framework.decorators import action

from registry.access import Actor
from registry.portal.guards import M


class Endpoint(viewsets.GenericViewSet):
    @property
    def actor(self) -> Actor:
        assert isinstance(self.request.auth, Actor)
        return self.request.auth

    def values(self, kind: type[serializers.Serializer]) -> dict[str, Any]:
        """The request's body, checked."""
        body = kind(data=self.request.data, context=self.get_serializer_context())
        body.is_valid(raise_exception=True)
        return dict(body.validated_data)


class Resource(mixins.ListModelMixin, mixins.RetrieveModelMixin, Endpoint, Generic[M]):
    """A model's visible rows, as a list and one by one."""

    model: type[M]
    related: ClassVar[list[str]] = []
    order: ClassVar[list[str]] = []
    lookup_value_regex = r"[0-9]{1,18}"

    def rows(self) -> QuerySet[M]:
        """Narrow or annotate these by extending this method."""
        return self.model.visible_to(self.actor)

    def get_queryset(self) -> QuerySet[M]:
        if getattr(self, "swagger_fake_view", False):
            return self.model._default_manager.none()
        rows = self.rows().select_related(*self.related) if self.related else self.rows()
        return rows.order_by(*self.order, "pk")

    def get_object(self) -> M:
        if any("\0" in str(value) for value in self.kwargs.values()):
            raise Http404
        return super().get_object()


def operation(body: Any = None, answer: Any = None, *, detail: bool = True) -> Callable[[Callable[..., Any]], Any]:
    """A POST named after its method, with hyphens. `body` and `answer` are serializers, for the schema."""

    def decorate(method: Callable[..., Any]) -> Any:
        route = action(detail=detail, methods=["post"], url_path=method.__name__.replace("_", "-"))(method)
        return extend_schema(request=body, **{"responses": answer} if answer else {})(route)

    return decorate


def listing(kind: type[serializers.Serializer]) -> Callable[[Callable[[Any, Any], Any]], Any]:
    """A paged GET under one row. The method gets that row, and gives rows that the caller may see."""

    def decorate(method: Callable[[Any, Any], Any]) -> Any:
        def get(view: Endpoint, request: Any, **lookup: str) -> Any:
            page = view.paginate_queryset(method(view, view.get_object()))
            return view.get_paginated_response(kind(page, many=True, context=view.get_serializer_context()).data)

        get.__name__, get.__doc__ = method.__name__, method.__doc__
        route = action(detail=True, url_path=method.__name__.replace("_", "-"), filter_backends=[])(get)
        return extend_schema(responses=kind(many=True))(route)

    return decorate
