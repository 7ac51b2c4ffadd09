"""The regime of a service on a day. It is derived here and never stored."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from enum import IntEnum
from typing import Any, TypeAlias

import numpy as np

from foundation.columns import Columns, Flags, Ints, locate, pick
from registry.regime.extract import Designations, Extract, OptOuts, PassThroughs, Services, Supply
from registry.terms import TOE_PRODUCTS, Product, Regime, SupplyDirection

# Anything with &, | and ~: arrays for settlement, and query conditions for the concordance table.
Truth: TypeAlias = Any


class Reason(IntEnum):
    """Why a regime applies. The first that holds decides."""

    NO_TRANSFER_FOR_PRODUCT = 0
    PASS_THROUGH_DECLARED = 1
    NO_SUPPLY_CONTRACT = 2
    OWN_CUSTOMER = 3
    OPT_OUT_DECLARED = 4
    CORRECTED_MODEL_CHOSEN = 5
    NO_OTHER_ARRANGEMENT = 6


REGIME_BY_REASON = {
    Reason.NO_TRANSFER_FOR_PRODUCT: None,
    Reason.PASS_THROUGH_DECLARED: Regime.PASS_THROUGH,
    Reason.NO_SUPPLY_CONTRACT: None,
    Reason.OWN_CUSTOMER: Regime.OPT_OUT,
    Reason.OPT_OUT_DECLARED: Regime.OPT_OUT,
    Reason.CORRECTED_MODEL_CHOSEN: Regime.CM,
    Reason.NO_OTHER_ARRANGEMENT: Regime.CSM,
}


def conditions(
    *,
    product_among: Callable[[Sequence[Product]], Truth],
    passed_through: Truth,
    supplied: Truth,
    own: Sequence[Truth],
    declared: Sequence[Truth],
    corrected_model: Truth,
    on_transmission_grid: Truth,
) -> dict[Reason, Truth]:
    """When each reason holds, in order. `own` and `declared` are for the offtake side and the injection side."""
    return {
        Reason.NO_TRANSFER_FOR_PRODUCT: ~product_among(TOE_PRODUCTS),
        Reason.PASS_THROUGH_DECLARED: passed_through,
        Reason.NO_SUPPLY_CONTRACT: ~supplied,
        Reason.OWN_CUSTOMER: own[0] & own[1],
        Reason.OPT_OUT_DECLARED: (own[0] | declared[0]) & (own[1] | declared[1]),
        Reason.CORRECTED_MODEL_CHOSEN: (
            on_transmission_grid & product_among([Product.MFRR, Product.AFRR]) & corrected_model
        ),
    }


@dataclass(frozen=True, eq=False)
class Arrangements(Columns):
    """The parties and regime behind each service. A party that is not on record is 0."""

    brp_fsp: Ints
    offtake_supplier: Ints
    offtake_brp: Ints
    injection_supplier: Ints
    injection_brp: Ints
    gross: Flags
    reason: Ints


def brp_of(fsps: Ints, designations: Designations, day: date) -> Ints:
    in_force = designations.on(day)
    return pick(in_force.brp_fsp, locate(in_force.fsp, fsps))


def arrangements_on(day: date, services: Services, register: Extract) -> Arrangements:
    supply = register.supply.on(day)
    offtake_rows = np.flatnonzero(supply.direction != SupplyDirection.INJECTION)
    injection_rows = np.flatnonzero(supply.direction != SupplyDirection.OFFTAKE)
    # A side's own contract comes first; without one, the head point's single contract serves both sides.
    sides = []
    for preference in ([offtake_rows, injection_rows], [injection_rows, offtake_rows]):
        contracts = supply[np.concatenate(preference)]
        found = locate(contracts.head, services.head)
        sides.append((pick(contracts.supplier, found), pick(contracts.brp, found)))
    (offtake_supplier, offtake_brp), (injection_supplier, injection_brp) = sides

    brp_fsp = brp_of(services.fsp, register.designations, day)
    opt_outs = register.opt_outs.on(day)
    own = [(supplier == services.fsp) & (brp == brp_fsp) for supplier, brp in sides]
    declared = [_declared(opt_outs, services.fsp, brp_fsp, supplier, brp) for supplier, brp in sides]

    passed_through = _passed_through(register.pass_throughs.on(day), supply[offtake_rows], supply[injection_rows])
    terms = register.terms.on(day)
    found = locate(terms.head, services.head)
    holds = conditions(
        product_among=lambda products: np.isin(services.product, products),
        passed_through=np.isin(services.head, passed_through),
        supplied=offtake_supplier != 0,
        own=own,
        declared=declared,
        corrected_model=pick(terms.corrected_model, found),
        on_transmission_grid=services.on_transmission_grid,
    )
    return Arrangements(
        brp_fsp=brp_fsp,
        offtake_supplier=offtake_supplier,
        offtake_brp=offtake_brp,
        injection_supplier=injection_supplier,
        injection_brp=injection_brp,
        gross=pick(terms.gross, found),
        reason=np.select(list(holds.values()), list(map(int, holds)), int(Reason.NO_OTHER_ARRANGEMENT)),
    )


def _passed_through(declarations: PassThroughs, *sides: Supply) -> Ints:
    """The head points. A supplier's declaration counts only while it supplies the point, on either side."""
    binds = declarations.supplier == 0
    for side in sides:
        binds |= pick(side.supplier, locate(side.head, declarations.head)) == declarations.supplier
    return declarations.head[binds]


def _declared(opt_outs: OptOuts, fsp: Ints, brp_fsp: Ints, supplier: Ints, brp_source: Ints) -> Flags:
    covered = np.zeros(len(fsp), bool)
    for row in np.flatnonzero(np.isin(opt_outs.fsp, fsp)):
        covered |= (
            (fsp == opt_outs.fsp[row])
            & (brp_fsp == opt_outs.brp_fsp[row])
            & (supplier == opt_outs.supplier[row])
            & (brp_source == opt_outs.brp_source[row])
        )
    return covered
