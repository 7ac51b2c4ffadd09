from collections.abc import Iterator
from datetime import date

from django.db.models import Count, Max
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from foundation.calendar import Month
from foundation.pages import formats
from registry.access import Actor
from registry.portal.home import Todo
from registry.terms import GRID_ROLES, Role
from settlement.months.standing import standing_of
from settlement.revisions.disputes.models import Dispute, Outcome
from settlement.revisions.yearly.models import YearlyCheck
from settlement.revisions.yearly.queries import UNCHECKED, Result, months_of, years_to_check

_SHOWN = 5


def panels(actor: Actor, today: date) -> Iterator[Todo]:
    if not actor.may_write:
        return
    if actor.role in GRID_ROLES:
        yield from _to_decide(actor)
    elif actor.role is Role.OPERATOR:
        yield from _to_correct(today)
        yield from _to_check(today)


def _to_decide(actor: Actor) -> Iterator[Todo]:
    own = Dispute.objects.filter(state=Outcome.OPEN, delivery_point__head_point__dso=actor.party)
    first = list(own.select_related("fsp").order_by("due_on", "pk")[: _SHOWN + 1])
    if len(first) > _SHOWN:
        url = reverse("disputes", query={"state": Outcome.OPEN})
        yield Todo(_("Decide %d disputes") % own.count(), url, due=first[0].due_on)
        return
    for dispute in first:
        yield Todo(
            _("Decide dispute %d") % dispute.pk, reverse("dispute", args=[dispute.pk]), dispute.fsp, dispute.due_on
        )


def _to_correct(today: date) -> Iterator[Todo]:
    upheld = Dispute.objects.filter(state=Outcome.UPHELD).values_list("first_day")
    for first_day, count, decided_at in upheld.annotate(Count("pk"), Max("decided_at")).order_by("first_day"):
        month = Month.of(first_day)
        standing = standing_of(month, today)
        # A correction that began after the decisions has to-dos of its own.
        if not (standing.is_being_corrected and standing.run and standing.run.started_at >= decided_at):
            text = ngettext("%d upheld dispute waits for it", "%d upheld disputes wait for it", count) % count
            url = reverse("start-run", query={"month": str(month)})
            yield Todo(_("Correct %s") % formats.month_in_sentence(month), url, text)


def _to_check(today: date) -> Iterator[Todo]:
    for year in years_to_check(today):
        yield Todo(_("Start the yearly check of %d") % year, reverse("start-yearly-check", query={"year": year}))
    for check in YearlyCheck.objects.filter(closed_at=None).order_by("year"):
        results = {one.result for one in months_of(check)}
        if Result.RUNNING not in results:
            text = _("Some months have no usable result") if results & set(UNCHECKED) else ""
            yield Todo(
                _("Finish the yearly check of %d") % check.year, reverse("yearly-check", args=[check.year]), text
            )
