"""The cheapest set of whole bids that meets both the aFRR minimum and the total, as a mixed-integer programme."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np


class Offer(NamedTuple):
    mw: int
    cents: int  # per MW
    is_afrr: bool


def award(offers: Sequence[Offer], afrr_mw: int, total_mw: int) -> list[bool]:
    """Where too little is offered, it buys as much of that as there is (our choice)."""
    # Loaded late, to keep the commands quick.
    import highspy

    sizes = np.array([offer.mw for offer in offers], float)
    needs = [(sizes * [offer.is_afrr for offer in offers], afrr_mw), (sizes, total_mw)]
    if not offers or not (afrr_mw or total_mw):
        return [False] * len(offers)
    model, places = highspy.Highs(), np.arange(len(offers), dtype=np.int32)
    # Costs are whole cents, so a gap under one cent proves the optimum.
    for option, value in {"output_flag": False, "mip_rel_gap": 0.0, "mip_abs_gap": 0.5, "threads": 1}.items():
        model.setOptionValue(option, value)
    model.addVars(len(offers), np.zeros(len(offers)), np.ones(len(offers)))
    model.changeColsCost(len(offers), places, sizes * [offer.cents for offer in offers])
    model.changeColsIntegrality(len(offers), places, np.array([highspy.HighsVarType.kInteger] * len(offers)))
    for weights, need in needs:
        model.addRow(min(need, weights.sum()), highspy.kHighsInf, len(offers), places, weights)
    model.run()
    if model.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        raise ArithmeticError(f"The auction has no proven optimum: {model.getModelStatus()}")
    chosen = np.array(model.getSolution().col_value) > 0.5
    # A bid of price zero costs nothing, but is not bought without need.
    for place in np.flatnonzero(chosen)[::-1]:
        chosen[place] = any(
            weights[chosen].sum() - weights[place] < min(need, weights.sum()) for weights, need in needs
        )
    return [bool(one) for one in chosen]
