"""The FSP's contracts. Each is read once per party and first day, not per point."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache

from django.db.backends.postgresql.psycopg_any import DateRange
from django.utils.translation import gettext as _

from foundation.periods import period
from onboarding.conditions.candidates import Candidate, Unmet
from onboarding.conditions.codes import Code
from onboarding.products import DEMANDS
from registry import labels
from registry.agreements import queries
from registry.models import Agreement, Party
from registry.services.periods import common
from registry.terms import AgreementKind, Role


def overlap(one: DateRange, other: DateRange) -> bool:
    return not (one.isempty or other.isempty) and common(one, other) is not None


class Contracts:
    def __init__(self, candidates: Sequence[Candidate]) -> None:
        self._grids = Party.objects.in_bulk({one.head_point.dso_id for one in candidates})
        self._has_grid_contract = cache(queries.has_grid_contract)
        self._has_licence = cache(queries.has_licence)
        self._has_brp = cache(queries.has_brp)
        fsps = {one.fsp.pk for one in candidates}
        self._with_frp: dict[tuple[int | None, str], list[Agreement]] = defaultdict(list)
        for contract in queries.signed(AgreementKind.FSP_FRP, fsp__in=fsps).prefetch_related("suspensions"):
            self._with_frp[contract.fsp_id, contract.product].append(contract)
        self._declared: dict[tuple[int | None, str], list[DateRange]] = defaultdict(list)
        closed = [one.head_point.pk for one in candidates if self._is_closed(one)]
        for declaration in queries.signed(AgreementKind.CDSO, fsp__in=fsps, head_point__in=closed):
            self._declared[declaration.fsp_id, declaration.ean].append(declaration.period)

    def _is_closed(self, one: Candidate) -> bool:
        grid = self._grids.get(one.head_point.dso_id)
        roles = grid.roles if grid else []
        return Role.CDSO in roles and not {Role.DSO, Role.TSO} & set(roles)

    def has_brp(self, one: Candidate) -> bool:
        return self._has_brp(one.fsp, period(one.first_day, one.first_day))

    def with_the_grid(self, one: Candidate) -> Iterator[Unmet]:
        head, day = one.head_point, period(one.first_day, one.first_day)
        grid = self._grids.get(head.dso_id)
        if not grid or one.fast_track or Role.TSO in grid.roles:
            return
        if self._is_closed(one):
            declared = self._declared[one.fsp.pk, one.ean] + self._declared[one.fsp.pk, head.ean]
            if not queries.covers(declared, day):
                yield Unmet(Code.UNDEFINED, _("A point in a closed grid needs the declaration of its operator."))
        elif not self._has_grid_contract(one.fsp, grid, day):
            text = _("No FSP-DSO contract with %s is in force on the start date, or it is suspended.")
            yield Unmet(Code.NO_DSO_CONTRACT, text % grid.name)
            return
        if not self._has_licence(one.fsp, head.region, day):
            text = _("The FSP has no licence for %s on the start date, which suspends its FSP-DSO contract.")
            yield Unmet(Code.NO_DSO_CONTRACT, text % head.get_region_display())

    def for_the_product(self, one: Candidate) -> Iterator[Unmet]:
        if not one.fast_track and not self.has_brp(one):
            yield Unmet(Code.UNDEFINED, _("The FSP has designated no BRP for the start date."))
        contracts = [each for each in self._with_frp[one.fsp.pk, one.product] if overlap(each.period, one.period)]
        if DEMANDS[one.product].frp_contract:
            product = labels.PRODUCTS[one.product]
            if not contracts:
                yield Unmet(Code.NO_FRP_CONTRACT, _("There is no FSP-FRP contract for %s in this period.") % product)
                return
            if any(overlap(pause.period, one.period) for each in contracts for pause in each.suspensions.all()):
                yield Unmet(Code.FRP_CONTRACT_IN_PART, _("The FSP-FRP contract for %s is suspended.") % product)
            elif not queries.covers([each.period for each in contracts], one.period):
                text = _("The FSP-FRP contract for %s covers only a part of the period.")
                yield Unmet(Code.FRP_CONTRACT_IN_PART, text % product)
        if one.realtime_baseline and not (contracts and all(each.realtime_baseline for each in contracts)):
            yield Unmet(Code.REALTIME_BASELINE, _("The FRP has not allowed a real-time baseline for this product."))
