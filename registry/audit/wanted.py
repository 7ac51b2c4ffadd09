"""Narrowing the audit trail. Nothing can be found by what the reader may not know."""

import re
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.db.models import Q, QuerySet
from django.utils.translation import trans_real

from foundation.calendar import first_quarter, quarters_of, start_of
from foundation.pages.search import whole_ean, word_pattern
from registry.access import Actor
from registry.audit.authors import Insight, condition_for
from registry.audit.changes import Parts
from registry.audit.kinds import kinds
from registry.audit.rewinding import among_removed
from registry.audit.sight import Sight, any_of, sights
from registry.models import Party, Token, User

_PARTICULARS = "pgh_context__metadata"


@dataclass(frozen=True)
class Wanted:
    kind: str = ""
    party: Party | None = None  # for which someone acted
    person: str = ""
    first_day: date | None = None
    last_day: date | None = None
    ean: str = ""
    q: str = ""

    @property
    def is_narrow(self) -> bool:
        """By more than kind and days."""
        return bool(self.party or self.person or self.ean or self.q)

    def days(self, moment: str) -> Q:
        condition = Q()
        if self.first_day:
            condition &= Q(**{f"{moment}__gte": start_of(first_quarter(self.first_day))})
        if self.last_day:
            condition &= Q(**{f"{moment}__lt": start_of(quarters_of(self.last_day).stop)})
        return condition

    def parts(self, actor: Actor) -> Parts:
        searched_ean = whole_ean(self.q)
        eans = [ean for ean in (self.ean, searched_ean) if ean]
        asked = [] if searched_ean else [_about(word) for word in self.q.split()]
        if self.party:
            asked.append({Insight.PARTY: Q(**{f"{_PARTICULARS}__contains": {"party": self.party.pk}})})
        if self.person:
            asked.append({Insight.ALL: _by_person(self.person)})

        found = {}
        for sight in sights(actor, [kind for kind in kinds().values() if self.kind in ("", kind.name)]):
            conditions = [any_of(q & condition_for(level, sight) for level, q in each.items()) for each in asked]
            conditions += [_at(sight, ean) for ean in eans]
            if not eans or sight.shown(sight.kind.ean_paths):
                found[sight] = [part.filter(*conditions, self.days("pgh_created_at")) for part in sight.changes()]
        return found


def _at(sight: Sight, ean: str) -> Q:
    """A union of index look-ups, because an OR across joins would read every version."""
    paths = [path if "__" in path else f"pgh_obj__{path}" for path in sight.shown(sight.kind.ean_paths)]
    found = [sight.kind.versions.objects.filter(**{path: ean}).values("pgh_id") for path in paths]
    return Q(pgh_id__in=among_removed(found[0].union(*found[1:])) if found else [])


def _about(word: str) -> dict[Insight, Q]:
    """In the action's sentence, the party's name, the person or the reason."""
    sentence = _recorded("action", word) | Q(**{f"{_PARTICULARS}__action__in": _originals(word)})
    return {
        Insight.PARTY: sentence | _by("party", Party.objects.filter(name__iregex=word_pattern(word))),
        Insight.ALL: _recorded("why", word) | _by_person(word),
    }


def _recorded(key: str, word: str) -> Q:
    return Q(**{f"{_PARTICULARS}__{key}__iregex": word_pattern(word)})


def _originals(word: str) -> list[str]:
    """Actions are stored in English. These are the sentences whose translation has the word."""
    texts = trans_real.catalog()._catalog.items()  # type: ignore[attr-defined]
    has_word = re.compile(word_pattern(word), re.IGNORECASE).search
    return [original for original, text in texts if isinstance(original, str) and original and has_word(text)]


def _by_person(text: str) -> Q:
    people = User.objects.filter(Q(name__iregex=word_pattern(text)) | Q(email__iregex=word_pattern(text)))
    return _by("user", people) | _by("token", Token.objects.filter(name__iregex=word_pattern(text)))


def _by(key: str, rows: QuerySet[Any]) -> Q:
    return Q(**{f"{_PARTICULARS}__{key}__in": list(rows.values_list("pk", flat=True))})
