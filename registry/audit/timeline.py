"""The history of a few rows, for a detail page."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from django.db.models import Model, Q, QuerySet
from django.utils.html import format_html_join
from django.utils.safestring import mark_safe
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from foundation.pages import formats
from foundation.pages.parts import Event, Tone
from registry.access import Actor
from registry.audit.authors import Author, Authors
from registry.audit.changes import Change, described, newest
from registry.audit.kinds import kinds
from registry.audit.sight import Sight

MAX_CHANGES = 50
_CHANGES_IN_AN_EVENT = 6


def timeline(actor: Actor, *rows: Model | QuerySet[Any]) -> Iterator[Event]:
    """An event for each action on these rows or query sets, newest first, as far as the actor may know."""
    wanted: dict[Any, Q] = defaultdict(Q)
    for each in rows:
        if isinstance(each, QuerySet):
            wanted[each.model] |= Q(pgh_obj__in=each.values("pk"))
        else:
            wanted[type(each)] |= Q(pgh_obj=each.pk)
    found = {}
    for model, these in wanted.items():
        if not (sight := Sight(actor, kinds()[model])).is_blind:
            found[sight] = newest(sight, (part.filter(these) for part in sight.changes()), MAX_CHANGES)
    changes = sorted(described(actor, found), key=_moment, reverse=True)[:MAX_CHANGES]

    by_action: dict[Any, list[Change]] = defaultdict(list)
    for change in changes:
        by_action[change.version.pgh_context_id or id(change)].insert(0, change)
    authors = Authors([_action(change) for change in changes])
    for together in by_action.values():
        author = authors.of(_action(together[0]), max(change.version.insight for change in together))
        yield _event(author, together, name_rows=len(rows) > 1 or isinstance(rows[0], QuerySet))


def _moment(change: Change) -> tuple[Any, int]:
    return change.version.pgh_created_at, change.version.pgh_id


def _action(change: Change) -> dict[str, Any]:
    return change.version.pgh_context.metadata if change.version.pgh_context else {}


def _event(author: Author, changes: list[Change], *, name_rows: bool) -> Event:
    lines = [line for change in changes[:_CHANGES_IN_AN_EVENT] if (line := _line(change, name_rows))]
    if (more := len(changes) - _CHANGES_IN_AN_EVENT) > 0:
        lines.append(ngettext("And %d more change", "And %d more changes", more) % more)
    lines.append(str(author))
    if author.why:
        lines.append(_("Reason: %s") % author.why)
    verbs = {change.verb for change in changes}
    return Event(
        changes[-1].version.pgh_created_at,
        author.action or plain_title(verbs),
        format_html_join(mark_safe("<br>"), "{}", ((line,) for line in lines)),
        Tone.GOOD if verbs == {"added"} else Tone.NEUTRAL,
    )


def plain_title(verbs: set[str]) -> str:
    """For an action whose own sentence is missing or withheld."""
    if verbs == {"added"}:
        return _("Entered in the register")
    return _("Removed from the register") if verbs == {"removed"} else _("Details changed")


def _line(change: Change, name_row: bool) -> str:
    shown = [each for each in change.differences if not each.technical]
    if change.verb == "changed":
        words = _("%(field)s from %(before)s to %(after)s")
        none = formats.MISSING
        parts = [words % {"field": d.label, "before": d.before or none, "after": d.after or none} for d in shown]
    else:
        parts = [f"{each.label}: {each.before or each.after}" for each in shown]
    if not name_row:
        return " · ".join(parts)
    row = f"{change.kind.label} {change.name}" if change.name and change.verb == "changed" else change.kind.label
    headings = {"added": _("%s added"), "changed": _("%s changed"), "removed": _("%s removed")}
    return " · ".join([headings[change.verb] % row, *parts])
