"""The audit trail as a file: a line for each value that changed."""

from collections.abc import Iterator
from typing import Any

from django.utils import translation

from registry.audit.authors import Authors
from registry.audit.changes import Change, Difference, every
from registry.audit.trail import Trail

HEADER = [
    *("time", "entry", "action", "party", "party_name", "role", "person", "token", "reason"),
    *("kind", "row", "row_name", "change", "field", "before", "after"),
]


def lines(trail: Trail) -> Iterator[list[Any]]:
    pieces = every(trail.actor, trail.parts)
    while True:
        # An export is the same in every language.
        with translation.override("en"):
            piece = list(_lines(next(pieces, [])))
        if not piece:
            return
        yield from piece


def _lines(changes: list[Change]) -> Iterator[list[Any]]:
    authors = Authors([change.particulars for change in changes])
    for change in changes:
        version, author = change.version, authors.of(change.particulars, change.version.insight)
        party = [author.party.enterprise_number, author.party.name] if author.party else ["", ""]
        action = [version.pgh_created_at.replace(microsecond=0), version.pgh_context_id, author.action, *party]
        action += [author.role, author.person, author.token, author.why]
        row = [change.kind.name, version.pgh_obj_id, change.name, change.verb]
        for each in change.differences or [Difference("", "", "", technical=False)]:
            yield [*action, *row, each.label, each.before, each.after]
