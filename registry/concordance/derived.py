"""What stands behind a service on a day, as SQL. Settlement reads the same from arrays, in `registry.regime`."""

from datetime import date
from typing import Any

from django.db.models import Case, Exists, F, FilteredRelation, OuterRef, Q, QuerySet, Subquery, Value, When
from django.db.models.functions import Coalesce, Collate
from django.db.models.lookups import Exact, IsNull

from registry.access import Actor
from registry.models import Agreement, ConnectionTerms, Party, SupplyContract
from registry.points.queries import connection_terms, head_point_value
from registry.regime.rules import REGIME_BY_REASON, Reason, conditions
from registry.services.exclusions import excluded_on
from registry.terms import AgreementKind, AgreementState, Role, SupplyDirection

HEAD = "delivery_point__head_point"
# A side's own contract comes first; without one, the head point's single contract serves both sides.
_OFFTAKE, _INJECTION = ("offtake", "injection"), ("injection", "offtake")


def relations(day: date) -> dict[str, FilteredRelation]:
    """Each has at most one row on a day, and is joined only when something refers to it."""

    def on_the_day(path: str, **more: Any) -> FilteredRelation:
        lookups = {"period__contains": day} | more
        return FilteredRelation(path, condition=Q(**{f"{path}__{name}": value for name, value in lookups.items()}))

    sides = {side: [side, SupplyDirection.BOTH] for side in _OFFTAKE}
    return {
        **{side: on_the_day(f"{HEAD}__supply_contracts", direction__in=among) for side, among in sides.items()},
        "day_terms": on_the_day(f"{HEAD}__terms"),
        "placement": on_the_day("assignments"),
    }


def values(actor: Actor, day: date) -> dict[str, Any]:
    """By name, what a line of the table has that a service does not."""
    designation = binding(AgreementKind.BRP_DESIGNATION, day).filter(fsp=OuterRef("fsp"))
    address, grid_user = F(f"{HEAD}__address"), F("day_terms__grid_user")
    if actor.role is Role.FSP:
        terms = connection_terms(actor).filter(head_point=OuterRef(HEAD), period__contains=day)
        address = _unless_it_ends(address, head_point_value(actor, "address", HEAD))
        grid_user = _unless_it_ends(grid_user, Subquery(terms.values("seen_grid_user")))
    holds = _holds(day)
    in_group = Q(placement__group__period__contains=day)
    return {
        "point_ean": F("delivery_point__ean"),
        "head_ean": F(f"{HEAD}__ean"),
        "product_code": Collate("product", "C"),
        "address": address,
        "grid_user": grid_user,
        "region": F(f"{HEAD}__region"),
        "dso_id": F(f"{HEAD}__dso"),
        "dso_name": F(f"{HEAD}__dso__name"),
        "brp_fsp_id": Subquery(designation.values("brp_fsp")),
        "brp_fsp_name": Subquery(designation.values("brp_fsp__name")),
        "supplier_id": _side(_OFFTAKE, "supplier"),
        "supplier_name": _name_on_offtake("supplier", day),
        "brp_source_id": _side(_OFFTAKE, "brp"),
        "brp_source_name": _name_on_offtake("brp", day),
        "injection_supplier_id": _side(_INJECTION, "supplier"),
        "injection_brp_source_id": _side(_INJECTION, "brp"),
        "reason_code": _first_that(holds, int),
        "regime": _first_that(holds, lambda reason: str(REGIME_BY_REASON[reason] or "")),
        "excluded": Case(When(excluded_on(day, "delivery_point"), then=True), default=False),
        "group_ean": Case(When(in_group, "placement__group__ean")),
        "group_name": Case(When(in_group, "placement__group__name")),
    }


def binding(kind: AgreementKind, day: date) -> QuerySet[Agreement]:
    return Agreement.objects.filter(kind=kind, state=AgreementState.SIGNED, period__contains=day)


def supply_on(day: date, head: str = HEAD) -> QuerySet[SupplyContract]:
    return SupplyContract.objects.filter(head_point=OuterRef(head), period__contains=day)


def _unless_it_ends(present: F, as_it_stood: Any) -> Any:
    """An FSP sees a point as it stood when its service ended. That is slow to find, and most services have no end."""
    return Case(When(period__upper_inf=True, then=present), default=as_it_stood)


def _side(preference: tuple[str, str], name: str, refer: Any = F) -> Coalesce:
    return Coalesce(*(refer(f"{side}__{name}") for side in preference))


def _name_on_offtake(party: str, day: date) -> Coalesce:
    """To sort by. Few points have a contract for injection alone, so that is looked up and not joined."""
    return Coalesce(f"offtake__{party}__name", Subquery(supply_on(day).values(f"{party}__name")[:1]))


def _holds(day: date) -> dict[Reason, Q]:
    """Each subquery meets the service in plain equalities, so that the database can hash it for a whole table."""
    designations = binding(AgreementKind.BRP_DESIGNATION, day).filter(fsp=OuterRef("fsp"))
    opt_outs = binding(AgreementKind.OPT_OUT, day).filter(
        Exists(designations.filter(brp_fsp=OuterRef("brp_fsp"))), fsp=OuterRef("fsp")
    )
    still_supplies = Exists(supply_on(day, "head_point").filter(supplier=OuterRef("supplier")))
    pass_throughs = binding(AgreementKind.PASS_THROUGH, day).filter(Q(supplier=None) | Q(still_supplies))
    chosen = ConnectionTerms.objects.filter(head_point=OuterRef(HEAD), period__contains=day, corrected_model=True)
    own, declared = [], []
    for side in (_OFFTAKE, _INJECTION):
        supplier, brp = _side(side, "supplier", OuterRef), _side(side, "brp", OuterRef)
        own.append(Q(Exact(_side(side, "supplier"), F("fsp")), Exists(designations.filter(brp_fsp=brp))))
        declared.append(Q(Exists(opt_outs.filter(supplier=supplier, brp_source=brp))))
    return conditions(
        product_among=lambda products: Q(product__in=products),
        passed_through=Q(Exists(pass_throughs.filter(head_point=OuterRef(HEAD)))),
        supplied=Q(IsNull(_side(_OFFTAKE, "supplier"), False)),
        own=own,
        declared=declared,
        corrected_model=Q(Exists(chosen)),
        on_transmission_grid=Q(**{f"{HEAD}__dso__in": Party.objects.filter(roles__contains=[Role.TSO])}),
    )


def _first_that(holds: dict[Reason, Q], outcome: Any) -> Case:
    cases = [When(condition, Value(outcome(reason))) for reason, condition in holds.items()]
    return Case(*cases, default=Value(outcome(Reason.NO_OTHER_ARRANGEMENT)))
