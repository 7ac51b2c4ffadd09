"""One notice per FSP for a whole file. It names the FSP's own points, and no supplier or customer."""

from collections import defaultdict
from collections.abc import Collection
from datetime import date

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.pages import formats
from registry.models import Party
from registry.notifications.operations import notify
from registry.terms import Role

ENDED = gettext_noop("Services have ended at these points (%(count)d). The pool changes say why: %(eans)s")
UNMANDATED = gettext_noop("Your mandate has ended with the grid user who gave it (%(count)d): %(eans)s")
VOIDED = gettext_noop("The CCC and qualification of these points are void (%(count)d): %(eans)s")
UPDATED = gettext_noop("These points were updated, and your services go on (%(count)d): %(eans)s")
CANCELLED = gettext_noop(
    "The change that ended your services here was cancelled (%(count)d). "
    "They do not come back by themselves, but you can ask for them again: %(eans)s"
)
_NAMED = 20


class News:
    def __init__(self) -> None:
        self._eans: dict[int, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))

    def add(self, topic: str, fsp_id: int, ean: str) -> None:
        self._eans[fsp_id][topic].add(ean)

    @property
    def fsp_ids(self) -> Collection[int]:
        return set(self._eans)

    def send(self, grid: Party, today: date) -> None:
        for fsp in Party.objects.filter(pk__in=self._eans):
            _tell(fsp, self._eans[fsp.pk], grid, today)


def _tell(fsp: Party, topics: dict[str, set[str]], grid: Party, today: date) -> None:
    def title() -> str:
        text = _("Supply-market changes at %(grid)s, from %(day)s")
        if ENDED in topics:
            text = _("Supply-market changes at %(grid)s end services from %(day)s")
        return text % {"grid": grid, "day": formats.day(today)}

    def paragraph(topic: str) -> str:
        eans = sorted(topics[topic])
        return _(topic) % {"count": len(eans), "eans": ", ".join(eans[:_NAMED] + ["…"] * (len(eans) > _NAMED))}

    told = [topic for topic in (ENDED, UNMANDATED, VOIDED, CANCELLED, UPDATED) if topic in topics]
    path = reverse("pool-changes" if ENDED in topics else "services")
    notify(fsp, Role.FSP, title, lambda: "\n\n".join(map(paragraph, told)), path=path)
