"""The part of the register that settlement reads, as arrays. No Django.

Parties are their ids, points their EANs as integers, and days their ordinals, first and last included.
"""

from dataclasses import dataclass, fields
from datetime import date
from typing import Any, Self

import numpy as np

from foundation.columns import Columns, Flags, Ints, Texts, Unpacked


@dataclass(frozen=True, eq=False)
class Dated(Columns):
    first: Ints
    last: Ints

    def on(self, day: date) -> Self:
        return self[self.touches(day, day)]

    def touches(self, first_day: date, last_day: date) -> Flags:
        return (self.first <= last_day.toordinal()) & (self.last >= first_day.toordinal())


@dataclass(frozen=True, eq=False)
class Services(Dated):
    id: Ints
    point_id: Ints
    point: Ints
    head: Ints
    injection_head: Ints  # the head point's second EAN, or else its first
    dso: Ints
    region: Texts
    on_transmission_grid: Flags
    fsp: Ints
    product: Texts
    direction: Texts
    max_up: Ints
    max_down: Ints
    baseline: Texts
    monday_category: Flags


@dataclass(frozen=True, eq=False)
class Terms(Dated):
    head: Ints
    corrected_model: Flags
    gross: Flags


@dataclass(frozen=True, eq=False)
class Supply(Dated):
    head: Ints
    direction: Texts
    supplier: Ints
    brp: Ints


@dataclass(frozen=True, eq=False)
class PassThroughs(Dated):
    head: Ints
    supplier: Ints  # 0 where it holds whoever supplies the point


@dataclass(frozen=True, eq=False)
class OptOuts(Dated):
    fsp: Ints
    brp_fsp: Ints
    supplier: Ints
    brp_source: Ints


@dataclass(frozen=True, eq=False)
class Designations(Dated):
    fsp: Ints
    brp_fsp: Ints


@dataclass(frozen=True, eq=False)
class Members(Dated):
    group: Ints
    point: Ints


@dataclass(frozen=True, eq=False)
class Exclusions(Dated):
    point: Ints


@dataclass(frozen=True)
class Extract:
    services: Services
    terms: Terms
    supply: Supply
    pass_throughs: PassThroughs
    opt_outs: OptOuts
    designations: Designations

    def for_points(self, eans: Ints) -> "Extract":
        services = self.services[np.isin(self.services.point, eans)]
        return Extract(
            services,
            self.terms[np.isin(self.terms.head, services.head)],
            self.supply[np.isin(self.supply.head, services.head)],
            self.pass_throughs[np.isin(self.pass_throughs.head, services.head)],
            self.opt_outs,
            self.designations,
        )

    def tables(self) -> dict[str, Columns]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @classmethod
    def unpack(cls, packed: Unpacked) -> Self:
        kinds: dict[str, Any] = {field.name: field.type for field in fields(cls)}
        return cls(**{name: packed.table(name, kind) for name, kind in kinds.items()})
