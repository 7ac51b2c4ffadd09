"""What a viewer may know of a run, for the explanations and the checking bundle alike."""

from dataclasses import dataclass
from datetime import date

import numpy as np
from django.db.models import Q, QuerySet

from foundation.columns import Flags
from registry.access import Actor
from registry.terms import Role
from settlement.calculation.days import Calls, History, PassedOver
from settlement.runs.models import WITH_RESULTS, Run, State
from settlement.runs.queries import standing_runs


def runs_open_to(actor: Actor) -> QuerySet[Run]:
    """The runs whose volumes the actor may look into. An FSP sees no correction until it is published."""
    if actor.role is Role.FSP:
        return Run.objects.filter(Q(state=State.PUBLISHED) | Q(pk__in=standing_runs().values("pk")))
    return Run.visible_to(actor).filter(state__in=WITH_RESULTS)


@dataclass(frozen=True, eq=False)
class Grounds:
    """Why one day is passed over, per point of a chunk."""

    activations: dict[int, Flags]  # those that the viewer may know of
    activated: Flags  # also by one that the run did not record
    excluded: Flags


def grounds_on(day: date, history: History, calls: Calls, actor: Actor) -> Grounds:
    """To an FSP, another FSP's activation is an excluded day like any other."""
    flags = history.points.flags[:, (history.last_day - day).days]
    activated, excluded = (flags & int(ground) != 0 for ground in (PassedOver.ACTIVATED, PassedOver.EXCLUDED))
    calls = calls[(calls.first <= day.toordinal()) & (calls.last >= day.toordinal())]
    called = np.unpackbits(calls.called, axis=1, count=len(flags)).astype(bool)
    if actor.role is Role.FSP and actor.party:
        own = calls.fsp == actor.party.pk
        calls, called = calls[own], called[own]
        excluded |= activated & ~called.any(axis=0)
        activated = called.any(axis=0)
    return Grounds(dict(zip(calls.activation.tolist(), called, strict=True)), activated, excluded)
