"""`{% load menus %}`: the side bar, which is the same for all who have the same rights."""

from functools import lru_cache

from django import template
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import get_language

from registry.access import Actor, Level
from registry.parties.models import Party
from registry.portal.menu import Entry, Heading, menu
from registry.terms import Role

register = template.Library()
Rights = tuple[Role, Level, str]


@register.simple_tag(name="menu")
def side_bar(actor: Actor, path: str, above: str) -> str:
    rights, language = (actor.role, actor.level, actor.region), get_language()
    urls = {reverse("home"), *(entry.url for _heading, entries in _menu(rights, language) for entry in entries)}
    return _rendered(rights, language, *(url if url in urls else "" for url in (path, above)))


@lru_cache(200)
def _menu(rights: Rights, language: str | None) -> list[tuple[Heading, list[Entry]]]:
    role, level, region = rights
    return menu(Actor(role, Party(region=region), level=level))


@lru_cache(1000)
def _rendered(rights: Rights, language: str | None, here: str, above: str) -> str:
    return render_to_string("portal/menu.html", {"menu": _menu(rights, language), "here": here, "above": above})
