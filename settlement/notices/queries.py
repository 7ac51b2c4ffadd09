"""Notices, their lines and their deadlines, as far as a viewer may see them."""

from datetime import datetime
from typing import Any

from django.db.models import (
    BigIntegerField,
    Case,
    CharField,
    Exists,
    F,
    OuterRef,
    Q,
    QuerySet,
    Subquery,
    Sum,
    Value,
    When,
)
from django.db.models.functions import Cast, Coalesce, LPad

from foundation.calendar import day_of
from registry.access import Actor
from registry.models import Assignment, DeliveryPoint, Group
from settlement.activations.models import Notice, NoticeLine, Reach, sees_order
from settlement.notices.models import Breach, Deadline, Sanction


def deadlines_for(actor: Actor, now: datetime) -> QuerySet[Any]:
    """With their `state`."""
    return Deadline.visible_to(actor).annotate(state=Deadline.timing(now))


def reach_total(actor: Actor, field: str, notice: Any) -> Coalesce:
    reaches = Reach.visible_to(actor).filter(notice=notice).values("notice").annotate(total=Sum(field))
    return Coalesce(Subquery(reaches.values("total")), 0, output_field=BigIntegerField())


def notices_for(actor: Actor) -> QuerySet[Any]:
    """With the `breaches` among the points that the actor may see."""
    return Notice.visible_to(actor).annotate(breaches=reach_total(actor, "breaches", OuterRef("pk")))


def lines_for(actor: Actor, notice: Notice) -> QuerySet[Any]:
    """Adds `code`, `group`, `volume_w`, `breach` and `allowed_w`.

    A grid operator gets its own points. Of a group that reaches beyond its grid it gets no figures.
    """
    breach = Breach.objects.filter(notice=notice, ean=OuterRef("ean"), first_quarter=OuterRef("first_quarter"))
    lines = NoticeLine.objects.filter(notice=notice).annotate(code=LPad(Cast("ean", CharField()), 18, Value("0")))
    shared: list[int] = []
    if not sees_order(actor):
        activation = notice.activation
        members = {"group__fsp": activation.fsp_id, "period__contains": day_of(activation.quarters[0])}
        seen = Assignment.visible_to(actor).filter(**members)
        groups = [int(ean) for ean in seen.values_list("group__ean", flat=True).distinct()]
        beyond = Assignment.objects.filter(**members).filter(~Exists(seen.filter(pk=OuterRef("pk"))))
        shared = [int(ean) for ean in beyond.values_list("group__ean", flat=True).distinct()]
        own = DeliveryPoint.visible_to(actor).filter(ean=OuterRef("code"))
        lines = lines.filter(Q(Exists(own)) | Q(ean__in=groups))

    def unless_shared(value: Any) -> Case:
        return Case(When(ean__in=[0, *shared], then=None), default=value, output_field=BigIntegerField())

    return lines.annotate(
        group=Subquery(Group.objects.filter(ean=OuterRef("code")).values("name")),
        volume_w=unless_shared(F("notified_w")),
        breach=Exists(breach),
        allowed_w=unless_shared(Subquery(breach.values("allowed_w"))),
    )


def sanctions_for(actor: Actor, now: datetime) -> QuerySet[Any]:
    """With their `state`."""
    state = Case(
        When(lifted_at__isnull=False, then=Value("lifted")),
        When(suspended_until__gt=now, then=Value("suspended")),
        When(auction="", then=Value("waiting")),
        default=Value("served"),
    )
    return Sanction.visible_to(actor).annotate(state=state)
