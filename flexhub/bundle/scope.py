"""Which of a run's activations and points a viewer's bundle holds."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property

import numpy as np
from django.db.models import Exists, OuterRef, QuerySet, Sum
from django.utils.translation import gettext as _

from foundation.bulk import read_columns
from foundation.columns import Columns, Flags, Ints
from foundation.pages import formats
from foundation.problems import Refused
from foundation.tables.limits import HELD_IN_MEMORY
from registry.access import Actor
from registry.models import DeliveryPoint
from registry.terms import Role
from settlement.activations.curves import with_meter_data
from settlement.activations.models import Activation, sees_order
from settlement.calculation.kinds import Kind
from settlement.calculation.parts import Order, Part, clusters
from settlement.explanations import pinned
from settlement.explanations.sight import runs_open_to
from settlement.runs.inputs import Plan
from settlement.runs.models import Run
from settlement.runs.results import AreaVolumes, PointVolumes

ROLES = (Role.FSP, Role.TSO, Role.FRP, Role.REGULATOR)
# `flexhub load` reads no longer table, and a notice has a row for each point.
MOST_NOTICE_ROWS = HELD_IN_MEMORY.max_rows


@dataclass(frozen=True, eq=False)
class Eans(Columns):
    ean: Ints


def runs_to_check(actor: Actor) -> QuerySet[Run]:
    if actor.role not in ROLES:
        return Run.objects.none()
    with_volumes = Exists(AreaVolumes.visible_to(actor).filter(run=OuterRef("pk")))
    return runs_open_to(actor) if actor.sees_whole_market else runs_open_to(actor).filter(with_volumes)


@dataclass(frozen=True)
class Scope:
    """For a run from `runs_to_check`. With an activation: only that, and those that are scaled together with it."""

    actor: Actor
    run: Run
    today: date
    activation_id: int | None = None

    @cached_property
    def plan(self) -> Plan:
        return pinned.plan_of(self.run)

    @cached_property
    def parts(self) -> list[Part]:
        parts = self.plan.parts
        if self.actor.region:
            seen = set(self._areas.values_list("activation", flat=True))
            parts = [part for part in parts if part.order.id in seen]
        elif not self.actor.sees_whole_market:
            parts = [part for part in parts if self.actor.party and part.order.fsp == self.actor.party.pk]
        if self.activation_id is None:
            return parts
        together = [{part.order.id for part in cluster} for cluster in clusters(parts)]
        wanted = {self.activation_id}
        while (more := wanted.union(*(ids for ids in together if ids & wanted))) != wanted:
            wanted = more
        return [part for part in parts if part.order.id in wanted]

    @cached_property
    def orders(self) -> dict[int, Order]:
        return {part.order.id: part.order for part in self.parts}

    @cached_property
    def activations(self) -> dict[int, Activation]:
        return Activation.objects.in_bulk(self.orders)

    @property
    def has_orders(self) -> bool:
        return sees_order(self.actor)

    @property
    def is_whole(self) -> bool:
        return self.actor.sees_whole_market and self.activation_id is None

    @cached_property
    def notice_rows(self) -> int:
        """At most this many."""
        return int(self._areas.filter(activation__in=self.orders).aggregate(rows=Sum("points", default=0))["rows"])

    def check_size(self) -> None:
        if self.notice_rows > MOST_NOTICE_ROWS:
            message = _("A bundle holds at most %s points, counted once per activation. Take one activation at a time.")
            raise Refused(message % formats.number(MOST_NOTICE_ROWS))
        fast = self._areas.filter(activation__in=self.orders, activation__kind=Kind.AFRR)
        if sum(points * len(watts) for points, watts in fast.values_list("points", "limited_w")) > MOST_NOTICE_ROWS:
            message = _(
                "A bundle holds at most %s aFRR volumes of a point and a quarter-hour. Take one activation at a time."
            )
            raise Refused(message % formats.number(MOST_NOTICE_ROWS))

    def volumes(self, activation_id: int) -> QuerySet[PointVolumes]:
        return PointVolumes.visible_to(self.actor).filter(run=self.run, activation=activation_id)

    @cached_property
    def withheld(self) -> Ints:
        """The points whose meter values an FSP may not have, for want of a mandate."""
        if self.actor.role is not Role.FSP:
            return np.zeros(0, np.int64)
        lacking = (
            self.volumes(key).exclude(with_meter_data(self.actor, activation, self.today))
            for key, activation in self.activations.items()
        )
        return np.unique(Eans.concat([read_columns(Eans, rows, ean="delivery_point__ean") for rows in lacking]).ean)

    def holds(self, eans: Ints) -> Flags:
        """Which of a chunk's points it may hold. An FSP's are those of its own activations."""
        if not self.actor.region:
            return np.ones(len(eans), bool)
        near = DeliveryPoint.visible_to(self.actor).filter(ean__range=(f"{eans[0]:018}", f"{eans[-1]:018}"))
        return np.isin(eans, read_columns(Eans, near).ean)

    @property
    def _areas(self) -> QuerySet[AreaVolumes]:
        return AreaVolumes.visible_to(self.actor).filter(run=self.run)
