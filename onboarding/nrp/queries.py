from dataclasses import fields
from datetime import date
from typing import Any

from django.db.models import OuterRef, QuerySet, Subquery

from foundation.calendar import day_of
from metering.sums import Gap
from onboarding.nrp.computing import Working
from onboarding.nrp.models import NrpRequest, NrpResult, NrpWorking
from registry.access import Actor
from registry.agreements.queries import under_mandate
from registry.loading.rows import any_of
from registry.models import DeliveryPoint
from registry.terms import Role


def with_results(actor: Actor) -> QuerySet[Any]:
    """The requests, each with the `nrp_w` and `standing` of its latest result."""
    latest = NrpResult.objects.filter(request=OuterRef("request")).order_by("-pk")
    return NrpRequest.visible_to(actor).annotate(
        **{name: Subquery(latest.values(name)[:1]) for name in ("nrp_w", "standing", "contest_by")}
    )


def working_for(actor: Actor, result: NrpResult, today: date) -> Working | None:
    """For a result that the actor sees. An FSP gets it only with a mandate for each point, for the deciding day."""
    rows = NrpWorking.objects if actor.role is Role.FSP else NrpWorking.visible_to(actor)
    if not (kept := rows.filter(result=result).first()):
        return None
    if actor.role is Role.FSP and kept.first_quarter is not None:
        points = DeliveryPoint.objects.filter(ean__in=any_of(kept.eans))
        for day in {day_of(kept.first_quarter), day_of(kept.first_quarter + len(kept.net_w) - 1)}:
            points = points.filter(under_mandate(actor.party, day, today=today))
        if points.count() < len(kept.eans):
            return None
    values = {field.name: getattr(kept, field.name) for field in fields(Working)}
    return Working(**values | {"gaps": [Gap(**gap) for gap in kept.gaps]})
