"""Shortlists for a search: every head point that could match, read straight from the tables.

What an actor sees of a point is dear to work out, so a search does that for the shortlist only. A shortlist knows
nothing of access and decides nothing: the search itself must still follow.
"""

from typing import Any

from django.db.models import Q, QuerySet

from foundation.pages.listing import MAX_SEARCH_LENGTH
from foundation.pages.search import digits_of, has_word, whole_ean
from registry.access import Actor
from registry.points.models import ConnectionTerms, DeliveryPoint, HeadPoint
from registry.terms import Role

# A longer list costs more to send back to the database than it saves.
LONGEST = 2000
_EAN_DIGITS = 18


def shortlist(actor: Actor, text: str, head: str = "pk", *, names: bool = True, eans: bool = True) -> Q:
    """For rows from which `head` leads to a head point. `names` are grid users and addresses."""
    if not text.split() or "\0" in text or len(text) > MAX_SEARCH_LENGTH:
        return Q()
    # Each word must occur, so any one of them will do. The longest is likely to be the rarest.
    word = max(text.split(), key=len)
    found = []
    if names and not whole_ean(text):
        found += [_heads(actor, HeadPoint, "pk", _has("address", word))]
        found += [_heads(actor, ConnectionTerms, "head_point", _has("grid_user", word))]
    if eans and (digits := word if _is_number(word) and not digits_of(text) else digits_of(text)):
        # A number that is typed in pieces is found as a whole, and by its pieces.
        for number in {digits, word} if _is_number(word) else {digits}:
            found += [_heads(actor, HeadPoint, "pk", _has_digits("ean", number) | _injects_under(number))]
            found += [DeliveryPoint.objects.filter(_has_digits("ean", number)).values_list("head_point")]
    rows = list(found[0].union(*found[1:], all=True)[: LONGEST + 1]) if found else []
    return Q(**{f"{head}__in": {key for (key,) in rows}}) if len(rows) <= LONGEST else Q()


def _heads(actor: Actor, model: Any, head: str, condition: Q) -> QuerySet[Any]:
    now = model.objects.filter(condition).values_list(head)
    if actor.role is not Role.FSP:
        return now
    # It may see an earlier value of a row that has changed.
    versions = model.pgh_event_model.objects
    earlier = versions.filter(condition, pgh_obj__in=versions.filter(pgh_label="update").values("pgh_obj"))
    return now.union(model.objects.filter(pk__in=earlier.values("pgh_obj")).values_list(head), all=True)


def _is_number(word: str) -> bool:
    return word.isascii() and word.isdigit()


def _has(field: str, word: str) -> Q:
    return Q(**{f"{field}__contains": word}) if _is_number(word) else Q(has_word(field, word))


def _has_digits(field: str, number: str) -> Q:
    return Q(**{field if len(number) == _EAN_DIGITS else f"{field}__contains": number})


def _injects_under(number: str) -> Q:
    return _has_digits("injection_ean", number) & ~Q(injection_ean="")
