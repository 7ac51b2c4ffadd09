"""Who may use a view, and which rows it may touch. A view states that once; menus and buttons ask it."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import Any, ClassVar, Generic, TypeVar
from urllib.parse import unquote, urlsplit

from django import forms
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.urls import ResolverMatch, URLResolver, get_resolver, get_urlconf, resolve
from django.utils.cache import add_never_cache_headers
from django.views import View

from foundation.pages.parts import Action
from registry.access import EVERYTHING, Actor, Guarded, Level
from registry.portal.middleware import PortalRequest
from registry.terms import Role

EVERY_ROLE = tuple(Role)
M = TypeVar("M", bound=Guarded)


class RoleView(View):
    """Denied unless `roles` lists the actor's role. A reader or a regulator can only ever read."""

    request: PortalRequest
    roles: ClassVar[Collection[Role]] = ()
    # True for a view whose only purpose is a change, so that those who cannot make it are not offered it.
    writes: ClassVar[bool] = False
    administrators_only: ClassVar[bool] = False
    # True for a form that changes nothing, so that a reader may send it.
    only_asks: ClassVar[bool] = False

    @classmethod
    def allows(cls, actor: Actor) -> bool:
        has_rights = actor.level is Level.ADMINISTRATOR or not cls.administrators_only
        return actor.role in cls.roles and has_rights and (actor.may_write or not cls.writes)

    @property
    def actor(self) -> Actor:
        assert self.request.actor
        return self.request.actor

    def check(self) -> None:
        """Raise Http404 if what the URL names is not there for the actor."""

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        response: HttpResponseBase
        if self.request.actor is None:
            response = render(request, "portal/no_role.html", status=403)
        elif self.allows(self.actor) and (self.actor.may_write or self.only_asks or request.method in ("GET", "HEAD")):
            self.check()
            response = super().dispatch(request, *args, **kwargs)
        else:
            raise PermissionDenied
        add_never_cache_headers(response)
        return response


class RowsView(RoleView, Generic[M]):
    """A view of a model's visible rows."""

    model: type[M]

    def rows(self) -> QuerySet[M]:
        """Narrow or annotate these by extending this method."""
        return self.model.visible_to(self.actor)


class RowView(RowsView[M]):
    """A view of the one visible row that the URL's arguments look up, as `object`."""

    def check(self) -> None:
        if hasattr(self, "model"):
            self.object  # noqa: B018  (found first, so that no method can answer for a row that is not visible)

    @cached_property
    def object(self) -> M:
        # PostgreSQL would take a NUL for an error.
        if any("\0" in str(value) for value in self.kwargs.values()):
            raise Http404
        return get_object_or_404(self.rows(), **self.kwargs)


def match_of(url: str) -> ResolverMatch:
    return resolve(unquote(urlsplit(url).path))


def view_at(url: str) -> type[RoleView] | None:
    return _view_at(get_resolver(get_urlconf()), unquote(urlsplit(url).path))


@lru_cache(maxsize=2000)
def _view_at(resolver: URLResolver, path: str) -> type[RoleView] | None:
    """Every page asks this for each entry of the side bar, and there are hundreds of routes to try."""
    view = getattr(resolver.resolve(path).func, "view_class", None)
    return view if view and issubclass(view, RoleView) else None


def may_open(actor: Actor, url: str) -> bool:
    """Whether the view at a URL of the portal lets the actor in. It may still not find the row."""
    view = view_at(url)
    return view is None or view.allows(actor)


def offered(actor: Actor, actions: Iterable[Action]) -> list[Action]:
    """The actions that the actor may use. One whose view has no page to show is sent straight away."""
    return [
        replace(action, post=not hasattr(view, "get")) if (view := view_at(action.url)) else action
        for action in actions
        if may_open(actor, action.url)
    ]


def limit_choices(form: forms.BaseForm, actor: Actor) -> None:
    """No form or filter offers, or accepts, a row that the actor cannot see."""
    for field in form.fields.values():
        if isinstance(field, forms.ModelChoiceField) and field.queryset is not None:
            rows = field.queryset
            if not issubclass(rows.model, Guarded):
                field.queryset = rows.none()
            elif rows.model.grants(actor).get(actor.role) != EVERYTHING:
                field.queryset = rows.filter(pk__in=rows.model.visible_to(actor))
