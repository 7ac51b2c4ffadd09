"""What was typed, what finds things by it, and what they found."""

import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from itertools import islice
from typing import Any

from django.db.models import Q, QuerySet

from foundation.identifiers import clean_enterprise_number
from foundation.pages.columns import Column
from foundation.pages.parts import Text
from foundation.pages.search import search as narrow
from foundation.tables.text import tidy, with_ascii_signs
from registry.access import Actor
from registry.portal.menu import contributions

HITS_PER_KIND = 10
MIN_EAN_DIGITS = 4
MIN_NAME_LENGTH = 2
_EAN_DIGITS = 18


@dataclass(frozen=True)
class Query:
    actor: Actor
    text: str
    today: date

    @cached_property
    def digits(self) -> str:
        """Empty unless the text is a number, however it is spaced."""
        bare = re.sub(r"^(EAN:?|#)|[\s.\-'\"=]", "", with_ascii_signs(self.text), flags=re.IGNORECASE)
        return bare if bare.isascii() and bare.isdigit() else ""

    @cached_property
    def enterprise_number(self) -> str:
        with suppress(ValueError):
            return clean_enterprise_number(self.text)
        return ""

    @property
    def is_name(self) -> bool:
        return not self.digits and len(self.text) >= MIN_NAME_LENGTH

    def ean(self, *fields: str) -> Q:
        """Any of these fields is the EAN, or ends in the digits."""
        if not MIN_EAN_DIGITS <= len(self.digits) <= _EAN_DIGITS:
            return Q(pk__in=[])
        lookup = "exact" if len(self.digits) == _EAN_DIGITS else "endswith"
        return Q(*((f"{field}__{lookup}", self.digits) for field in fields), _connector=Q.OR)

    def words(self, rows: QuerySet[Any], *fields: str) -> Any:
        """The rows with each word in one of these fields, whatever its case and accents."""
        return narrow(rows, dict.fromkeys(fields, Column()), self.text) if self.is_name else rows.none()

    def says(self, name: str) -> bool:
        return name.casefold() == self.text.casefold()


@dataclass(frozen=True)
class Hit:
    """`key` is what names it in the API. It is exact if the whole of its number or name was typed."""

    key: str
    title: str
    path: str
    text: str = ""
    exact: bool = False


@dataclass(frozen=True)
class Searcher:
    """`find` takes its rows from `visible_to`, and need give no more than `limit` of them, the best first."""

    kind: str
    label: Text
    find: Callable[[Query, int], Iterable[Hit]]
    place: int


@dataclass(frozen=True)
class Found:
    searcher: Searcher
    hits: list[Hit]
    has_more: bool


def search(*, actor: Actor, text: str, today: date) -> list[Found]:
    query = Query(actor, " ".join(tidy(text).split()), today)
    searchers = [each for some in contributions("searchers", "SEARCHERS") for each in some] if query.text else []
    found = []
    for searcher in sorted(searchers, key=lambda each: each.place):
        if hits := list(islice(searcher.find(query, HITS_PER_KIND + 1), HITS_PER_KIND + 1)):
            hits.sort(key=lambda hit: not hit.exact)
            found.append(Found(searcher, hits[:HITS_PER_KIND], len(hits) > HITS_PER_KIND))
    return found
