"""What people read for each term in `terms`; also the models' choices."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from django.utils.translation import gettext_lazy as _

from registry.regime.rules import Reason
from registry.terms import (
    AgreementKind,
    AgreementState,
    Baseline,
    Direction,
    Energy,
    Product,
    Regime,
    Region,
    Role,
    Split,
    SupplyDirection,
    Voltage,
)

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


def choices(labels: Mapping[Any, "StrOrPromise"]) -> dict[str, "StrOrPromise"]:
    """Plain strings as keys, so that migrations do not depend on the enums."""
    return {str(term): label for term, label in labels.items()}


ROLES = choices(
    {
        Role.FSP: _("Flexibility provider"),
        Role.DSO: _("Distribution grid operator"),
        Role.CDSO: _("Closed grid operator"),
        Role.TSO: _("Transmission grid operator"),
        Role.FRP: _("Flexibility requester"),
        Role.SUPPLIER: _("Supplier"),
        Role.BRP: _("Balance responsible party"),
        Role.REGULATOR: _("Regulator"),
        Role.OPERATOR: _("Hub operator"),
    }
)
REGIONS = choices({Region.FLANDERS: _("Flanders"), Region.BRUSSELS: _("Brussels"), Region.WALLONIA: _("Wallonia")})
VOLTAGES = choices({Voltage.LV: _("Low voltage"), Voltage.MV: _("Medium voltage"), Voltage.HV: _("High voltage")})
ENERGIES = choices({Energy.ELECTRICITY: _("Electricity"), Energy.GAS: _("Gas")})
PRODUCTS = choices({product: str(product) for product in Product} | {Product.DAID: "DA/ID"})
BASELINES = choices({Baseline.LAST_QUARTER: _("Last quarter-hour"), Baseline.HIGH_X_OF_Y: _("High X of Y")})
REGIMES = choices({regime: str(regime) for regime in Regime})
DIRECTIONS = choices(
    {Direction.OFFTAKE: _("Offtake"), Direction.INJECTION: _("Injection"), Direction.COMBINED: _("Combined")}
)
SUPPLY_DIRECTIONS = choices(
    {
        SupplyDirection.OFFTAKE: _("Offtake"),
        SupplyDirection.INJECTION: _("Injection"),
        SupplyDirection.BOTH: _("Offtake and injection"),
    }
)
SPLITS = choices({Split.NET: _("Net offtake and injection"), Split.GROSS: _("Gross offtake and local production")})
REASONS = {
    Reason.NO_TRANSFER_FOR_PRODUCT: _("This product has no transfer of energy."),
    Reason.PASS_THROUGH_DECLARED: _("A pass-through declaration covers the head point."),
    Reason.NO_SUPPLY_CONTRACT: _("The head point has no supply contract."),
    Reason.OWN_CUSTOMER: _("The FSP is the supplier, and its BRP is the BRPsource."),
    Reason.OPT_OUT_DECLARED: _("An opt-out declaration covers the four parties."),
    Reason.CORRECTED_MODEL_CHOSEN: _("The grid user chose the corrected model."),
    Reason.NO_OTHER_ARRANGEMENT: _("No declaration or choice sets another regime."),
}
AGREEMENT_KINDS = choices(
    {
        AgreementKind.FSP_DSO: _("FSP-DSO contract"),
        AgreementKind.FSP_FRP: _("FSP-FRP contract"),
        AgreementKind.BRP_DESIGNATION: _("BRP designation"),
        AgreementKind.TRANSFER_PRICE: _("Transfer-price agreement"),
        AgreementKind.LICENCE: _("Regional licence"),
        AgreementKind.OPT_OUT: _("Opt-out declaration"),
        AgreementKind.PASS_THROUGH: _("Pass-through declaration"),
        AgreementKind.MANDATE: _("Mandate and grid-user declaration"),
        AgreementKind.TSO_SUPPLIER: _("TSO-supplier contract"),
        AgreementKind.CDSO: _("CDSO declaration"),
    }
)
AGREEMENT_STATES = choices(
    {
        AgreementState.ASKED: _("Asked"),
        AgreementState.SIGNING: _("Being signed"),
        AgreementState.SIGNED: _("Signed"),
        AgreementState.REFUSED: _("Refused"),
        AgreementState.WITHDRAWN: _("Withdrawn"),
        AgreementState.CONTRADICTED: _("Contradicted"),
        AgreementState.CANCELLED: _("Cancelled"),
    }
)
