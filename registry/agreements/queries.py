"""What the agreements allow. These read the whole register, so the caller decides who may hear the answer.

`days` is a range from `foundation.periods.period`. Each `has_` holds only if it holds on every one of those days.
"""

from collections.abc import Iterable
from datetime import date
from typing import Any

from django.db.backends.postgresql.psycopg_any import DateRange
from django.db.models import Exists, Max, OuterRef, Q, QuerySet

from registry.agreements.kinds import FIRST_MODEL_VERSION, LICENSED_REGIONS
from registry.agreements.models import Agreement, ContractModel, Suspension
from registry.parties.models import Party
from registry.points.models import HeadPoint, SupplyContract
from registry.services.models import Service
from registry.terms import AgreementKind, AgreementState, Role


def signed(kind: AgreementKind, **columns: Any) -> QuerySet[Agreement]:
    return Agreement.objects.filter(kind=kind, state=AgreementState.SIGNED, **columns)


def covers(periods: Iterable[DateRange], days: DateRange) -> bool:
    """Whether the periods together leave none of the days out."""
    reached = days.lower or date.min
    for lower, upper in sorted((one.lower or date.min, one.upper or date.max) for one in periods):
        if lower <= reached:
            reached = max(reached, upper)
    return reached >= (days.upper or date.max)


def _hold(agreements: QuerySet[Agreement], days: DateRange) -> bool:
    return covers(agreements.filter(period__overlap=days).values_list("period", flat=True), days)


def _hold_unsuspended(contracts: QuerySet[Agreement], days: DateRange) -> bool:
    return _hold(contracts, days) and not contracts.filter(suspensions__period__overlap=days).exists()


def _licences(fsp: Any, region: Any) -> QuerySet[Agreement]:
    return signed(AgreementKind.LICENCE, fsp=fsp).filter(Q(region=region) | Q(region=""))


def has_licence(fsp: Party, region: str, days: DateRange) -> bool:
    """Also true in a region that asks for none."""
    return region not in LICENSED_REGIONS or _hold(_licences(fsp, region), days)


def has_grid_contract(fsp: Party, grid_operator: Party, days: DateRange) -> bool:
    """An FSP-DSO contract, suspended neither for a breach nor for want of a licence. The TSO's grid needs none."""
    if Role.TSO in grid_operator.roles:
        return True
    contracts = signed(AgreementKind.FSP_DSO, fsp=fsp, dso=grid_operator, period__overlap=days)
    regions = set(contracts.values_list("region", flat=True))
    return _hold_unsuspended(contracts, days) and all(has_licence(fsp, region, days) for region in regions)


def has_frp_contract(fsp: Party, product: str, days: DateRange, *, realtime_baseline: bool = False) -> bool:
    """An FSP-FRP contract that is not suspended and, if asked, allows a real-time baseline."""
    contracts = signed(AgreementKind.FSP_FRP, fsp=fsp, product=product)
    return _hold_unsuspended(contracts.filter(realtime_baseline=True) if realtime_baseline else contracts, days)


def has_supplier_contract(supplier: Party, days: DateRange) -> bool:
    """A TSO-supplier contract that is not suspended."""
    return _hold_unsuspended(signed(AgreementKind.TSO_SUPPLIER, supplier=supplier), days)


def has_brp(fsp: Party, days: DateRange) -> bool:
    return _hold(signed(AgreementKind.BRP_DESIGNATION, fsp=fsp), days)


def has_mandate(fsp: Party, ean: str, days: DateRange) -> bool:
    """One that the grid user signed. For what a loaded service stands in for, see `under_mandate`."""
    return _hold(signed(AgreementKind.MANDATE, fsp=fsp, ean=ean), days)


def under_mandate(fsp: Party | None, day: date, *, today: date, point: str = "") -> Q:
    """The delivery points whose meter data of a day the FSP may see: it has a mandate for that day, and has one today.

    A service counts as a mandate until one of the FSP's mandates for the point has ended. For rows that refer to a
    delivery point, `point` is the prefix that leads there, such as `delivery_point__`.
    """
    mandates = Agreement.objects.filter(kind=AgreementKind.MANDATE, fsp=fsp, ean=OuterRef(f"{point}ean"))
    served = Exists(Service.objects.filter(fsp=fsp, delivery_point=OuterRef(f"{point}pk"), period__contains=day))

    def holds(on: date) -> Q:
        in_force = mandates.filter(state=AgreementState.SIGNED, period__contains=on)
        over = Q(state=AgreementState.SIGNED, period__endswith__lte=on)
        ended = mandates.filter(over | Q(state=AgreementState.CANCELLED, succeeded=False))
        return Q(Exists(in_force)) | Q(served, ~Exists(ended))

    return holds(day) & holds(today)


def unlicensed(day: date) -> Q:
    """The FSP-DSO contracts whose FSP lacks, on this day, the licence that their region asks for."""
    licences = _licences(OuterRef("fsp"), OuterRef("region")).filter(period__contains=day)
    return Q(~Exists(licences), kind=AgreementKind.FSP_DSO, region__in=LICENSED_REGIONS)


def under_suspension(day: date) -> Q:
    """The contracts that are suspended for a breach on this day, and the pass-throughs that are contradicted."""
    return Q(Exists(Suspension.objects.filter(agreement=OuterRef("pk"), period__contains=day)))


def supplied_by_declarer(day: date) -> Q:
    """The pass-throughs whose supplier supplies the point on this day."""
    supply = SupplyContract.objects.filter(head_point=OuterRef("head_point"), supplier=OuterRef("supplier"))
    return Q(Exists(supply.filter(period__contains=day)))


def excluded_points(day: date) -> QuerySet[HeadPoint]:
    """The head points whose grid user and supplier contradict each other about pass-through on this day."""
    disputed = Agreement.objects.filter(
        under_suspension(day), supplied_by_declarer(day), kind=AgreementKind.PASS_THROUGH
    )
    return HeadPoint.objects.filter(pk__in=disputed.values("head_point"))


def annexes_of(contract: Agreement) -> Q:
    """The pass-through declarations of a TSO-supplier contract."""
    declared = Q(kind=AgreementKind.PASS_THROUGH, state=AgreementState.SIGNED)
    return declared & Q(supplier=contract.supplier_id, period__overlap=contract.period)


def current_model_version() -> int:
    return int(ContractModel.objects.aggregate(last=Max("version", default=FIRST_MODEL_VERSION))["last"])
