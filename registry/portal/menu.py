"""The side bar. An app lists its entries as `ENTRIES` in its `navigation` module."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from importlib import import_module
from itertools import groupby
from types import ModuleType
from typing import Any

from django.apps import apps
from django.urls import reverse
from django.utils.module_loading import module_has_submodule

from foundation.pages.parts import Text
from registry.access import Actor
from registry.portal.guards import may_open


@dataclass(frozen=True)
class Heading:
    """Headings stand in the order of their place, lowest first."""

    label: Text
    place: int


@dataclass(frozen=True)
class Entry:
    heading: Heading
    label: Text
    url_name: str
    icon: str

    @cached_property
    def url(self) -> str:
        return reverse(self.url_name)


def contributions(module: str, name: str) -> Iterator[Any]:
    """The named value from that module of each app that has one."""
    return (getattr(found, name) for found in _modules(module))


@cache
def _modules(name: str) -> list[ModuleType]:
    """Kept, because looking for them reads every app's folder, and each page asks several times."""
    having = [app for app in apps.get_app_configs() if module_has_submodule(app.module, name)]
    return [import_module(f"{app.name}.{name}") for app in having]


def menu(actor: Actor) -> list[tuple[Heading, list[Entry]]]:
    entries = [entry for some in contributions("navigation", "ENTRIES") for entry in some if may_open(actor, entry.url)]
    entries.sort(key=lambda entry: (entry.heading.place, str(entry.heading.label)))
    return [(heading, list(under)) for heading, under in groupby(entries, lambda entry: entry.heading)]
