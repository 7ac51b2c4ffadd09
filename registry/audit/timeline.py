"""The history of a few rows, for a detail page."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from django.db.models import Model, Q, QuerySet
from django.utils.html import format_html_join
from django.utils.safestring import mark_safe
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from foundation.pages.parts import Event, Tone
from registry.access import Actor
from registry.audit.authors import Author, Authors
from registry.audit.changes import Change, Difference, newest_first, newest_of, plain_title
from registry.audit.kinds import Kind, kinds
from registry.audit.sight import Sight, any_of, sights
from registry.prepared import prepared_for_actors

MAX_CHANGES = 50
_FEW_ROWS = 500
_CHANGES_IN_AN_EVENT = 6


def timeline(actor: Actor, *rows: Model | QuerySet[Any]) -> Iterator[Event]:
    """An event for each action on these rows or query sets, newest first, as far as the actor may know."""
    wanted: dict[Any, list[Any]] = defaultdict(list)
    for each in rows:
        wanted[each.model if isinstance(each, QuerySet) else type(each)].append(each)
    found = [
        (sight, version)
        for sight in sights(actor, [kinds()[model] for model in wanted])
        for version in _versions(sight, wanted[sight.kind.model])
    ]
    changes = newest_of(actor, found, MAX_CHANGES)

    by_action: dict[Any, list[Change]] = defaultdict(list)
    changed_later = set()
    for change in changes:
        # A row goes by its present name, which it may not have had when it was added.
        row = change.kind, change.version.pgh_obj_id
        renamed = change.verb == "added" and row in changed_later
        by_action[change.version.pgh_context_id].insert(0, replace(change, name="") if renamed else change)
        changed_later.add(row)
    authors = Authors([change.particulars for change in changes])
    # The first row is the page's own, which needs no heading when it changes.
    own = (kinds()[type(rows[0])], rows[0].pk) if isinstance(rows[0], Model) else None
    for together in by_action.values():
        author = authors.of(together[0].particulars, max(change.version.insight for change in together))
        yield _event(author, together, own, name_rows=len(rows) > 1 or isinstance(rows[0], QuerySet))


def _versions(sight: Sight, wanted: list[Any]) -> list[Any]:
    """The keys are spelt out if they are few. Given a subquery, the database may first work out all that is visible."""
    sets = [each for each in wanted if isinstance(each, QuerySet)]
    own = [each.pk for each in wanted if not isinstance(each, QuerySet)]
    keys = own + [key for rows in sets for key in rows.values_list("pk", flat=True)[: _FEW_ROWS + 1]]
    if len(keys) <= _FEW_ROWS:
        return _of_few(sight.actor, sight.kind, sight.has_removals, keys=keys)
    among = any_of([Q(pgh_obj__in=own), *(Q(pgh_obj__in=rows.values("pk")) for rows in sets)])
    return [version for part in _last(sight, among) for version in part]


@prepared_for_actors
def _of_few(actor: Actor, kind: Kind, has_removals: bool, *, keys: list[int]) -> list[QuerySet[Any]]:
    return _last(Sight(actor, kind, has_removals), Q(pgh_obj__in=keys))


def _last(sight: Sight, among: Q) -> list[QuerySet[Any]]:
    return [newest_first(sight, part.filter(among))[:MAX_CHANGES] for part in sight.changes()]


def _event(author: Author, changes: list[Change], own: Any, *, name_rows: bool) -> Event:
    lines = [line for change in changes[:_CHANGES_IN_AN_EVENT] if (line := _line(change, own, name_rows))]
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


def _difference(one: Difference) -> str:
    if not one.before:
        return f"{one.label}: {one.after}"
    words = _("%(field)s: %(after)s (was %(before)s)") if one.after else _("%(field)s: none (was %(before)s)")
    return words % {"field": one.label, "before": one.before, "after": one.after}


def _line(change: Change, own: Any, name_row: bool) -> str:
    shown = [each for each in change.differences if not each.technical]
    if change.verb == "changed":
        parts = [_difference(each) for each in shown]
    else:
        # Among several rows, all their values would drown what happened. The audit trail has them.
        told = [each for each in shown if not name_row or each.label in (_("First day"), _("Last day"))]
        parts = [f"{each.label}: {each.before or each.after}" for each in told]
    if not name_row or (change.verb == "changed" and (change.kind, change.version.pgh_obj_id) == own):
        return " · ".join(parts)
    headings = {"added": _("%s added"), "changed": _("%s changed"), "removed": _("%s removed")}
    heading = headings[change.verb] % change.kind.label
    return " · ".join([f"{heading}: {change.name}" if change.name else heading, *parts])
