"""The grid operators' daily digest of activations on their grid."""

from collections import defaultdict
from datetime import date

from django.db.models import Sum
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from foundation.calendar import first_quarter, start_of
from foundation.pages import formats
from registry.models import Party
from registry.notifications.operations import notify
from registry.terms import GRID_ROLES
from settlement.activations.models import Activation, Reach
from settlement.activations.queries import last_notices

_MOST_LISTED = 50


def tell_grid_operators(day: date) -> int:
    """Of the notices that came before this day. It runs every day, so that is by the next working day."""
    untold = Reach.objects.filter(told=False, notice__recorded_at__lt=start_of(first_quarter(day)))
    rows = list(untold.values_list("pk", "dso", "notice__activation"))
    each: dict[int, set[int]] = defaultdict(set)
    for _pk, dso, activation in rows:
        each[dso].add(activation)
    for grid in Party.objects.filter(pk__in=each):
        _tell(grid, list(Activation.objects.filter(pk__in=each[grid.pk]).select_related("fsp").order_by("start", "pk")))
    Reach.objects.filter(pk__in=[row[0] for row in rows]).update(told=True)
    return len(each)


def _tell(grid: Party, activations: list[Activation]) -> None:
    latest = Reach.objects.filter(dso=grid, notice__in=last_notices([one.pk for one in activations]).values())
    sums = latest.values_list("notice__activation").annotate(Sum("points"), Sum("breaches"))
    counts = {activation: (points, breaches) for activation, points, breaches in sums}

    def line(activation: Activation) -> str:
        points, breaches = counts.get(activation.pk, (0, 0))
        said = [ngettext("%d point of yours", "%d points of yours", points) % points]
        if breaches:
            said.append(_("%d above the allowed power") % breaches)
        state = _("Withdrawn") if activation.withdrawn_at else ", ".join(said)
        return f"{activation}, {activation.fsp}, {formats.between(activation.start, activation.end)}: {state}"

    count, more = len(activations), ["…"] * (len(activations) > _MOST_LISTED)
    for role in [role for role in GRID_ROLES if role in grid.roles][:1]:
        notify(
            grid,
            role,
            lambda: ngettext("%d activation on your grid", "%d activations on your grid", count) % count,
            lambda: "\n".join([*map(line, activations[:_MOST_LISTED]), *more]),
            path=reverse("activations"),
        )
