"""What the search box finds in settlement."""

from collections.abc import Iterator
from typing import Any

from django.db.models import QuerySet
from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import gettext_lazy as _

from foundation.pages import formats
from registry.searching.queries import MIN_EAN_DIGITS, Hit, Query, Searcher
from settlement.files.models import RECEIVERS
from settlement.files.views import without_content
from settlement.models import Activation, SettlementFile


def _named(rows: QuerySet[Any], field: str, query: Query, limit: int) -> list[Any]:
    """The row with this very name, or else those that have the text in theirs."""
    exact = list(rows.filter(**{f"{field}__iexact": query.text})[:limit])
    if exact or len(query.text) < MIN_EAN_DIGITS or query.enterprise_number:
        return exact
    return list(rows.filter(**{f"{field}__icontains": query.text})[:limit])


def _activations(query: Query, limit: int) -> Iterator[Hit]:
    visible = Activation.visible_to(query.actor).order_by("-start", "pk")
    for one in _named(visible, "reference", query, limit):
        text = f"{one.get_kind_display()} · {formats.between(one.start, one.end)}"
        yield Hit(str(one.pk), one.reference, reverse("activation", args=[one.pk]), text, query.says(one.reference))


def _files(query: Query, limit: int) -> Iterator[Hit]:
    """A hit leads to the list that has the file, so that a search never starts a download."""
    visible = without_content(SettlementFile.visible_to(query.actor)).select_related("run").order_by("-pk")
    for file in _named(visible, "name", query, limit):
        if query.actor.role in RECEIVERS:
            path = f"{reverse('files')}?{urlencode({'q': file.name})}"
        else:
            path = f"{reverse('run', args=[file.run_id])}?{urlencode({'files-q': file.name})}#files"
        text = f"{file.get_type_display()} · {formats.month(file.run.month)}"
        yield Hit(str(file.pk), file.name, path, text, query.says(file.name))


SEARCHERS = [
    Searcher("activations", _("Activations"), _activations, place=60),
    Searcher("files", _("Files"), _files, place=70),
]
