"""The market's closed vocabularies, spelt as in files and the API. No Django, so the calculation can share them."""

from enum import StrEnum


class Role(StrEnum):
    FSP = "FSP"
    DSO = "DSO"
    CDSO = "CDSO"
    TSO = "TSO"
    FRP = "FRP"
    SUPPLIER = "supplier"
    BRP = "BRP"
    REGULATOR = "regulator"
    OPERATOR = "operator"  # runs the hub; not a role that a market party holds


class Region(StrEnum):
    FLANDERS = "Flanders"
    BRUSSELS = "Brussels"
    WALLONIA = "Wallonia"


class Voltage(StrEnum):
    LV = "LV"
    MV = "MV"
    HV = "HV"


class Energy(StrEnum):
    ELECTRICITY = "electricity"
    GAS = "gas"


class Product(StrEnum):
    FCR = "FCR"
    AFRR = "aFRR"
    MFRR = "mFRR"
    CRM = "CRM"
    DAID = "DAID"
    SDR = "SDR"


class Baseline(StrEnum):
    LAST_QUARTER = "BL01"
    HIGH_X_OF_Y = "BL02"


class Regime(StrEnum):
    PASS_THROUGH = "Pass-Through"
    OPT_OUT = "Opt-Out"
    CM = "CM"
    CSM = "CSM"


class Direction(StrEnum):
    """What a delivery point's meter must report."""

    OFFTAKE = "offtake"
    INJECTION = "injection"
    COMBINED = "combined"


class SupplyDirection(StrEnum):
    OFFTAKE = "offtake"
    INJECTION = "injection"
    BOTH = "both"


class Split(StrEnum):
    """Whether a head point's two supply contracts are for net flows, or for gross offtake and local production."""

    NET = "net"
    GROSS = "gross"


class AgreementKind(StrEnum):
    FSP_DSO = "fsp-dso"
    FSP_FRP = "fsp-frp"
    BRP_DESIGNATION = "brp-designation"
    TRANSFER_PRICE = "transfer-price"
    LICENCE = "licence"
    OPT_OUT = "opt-out"
    PASS_THROUGH = "pass-through"
    MANDATE = "mandate"
    TSO_SUPPLIER = "tso-supplier"
    CDSO = "cdso"


class AgreementState(StrEnum):
    """Only a signed agreement binds, and only on the days of its period."""

    ASKED = "asked"
    SIGNING = "signing"
    SIGNED = "signed"
    REFUSED = "refused"
    WITHDRAWN = "withdrawn"
    CONTRADICTED = "contradicted"  # a pass-through that the grid user denies
    CANCELLED = "cancelled"  # signed, but ended before it had held for a whole day


MARKET_ROLES = tuple(role for role in Role if role is not Role.OPERATOR)
GRID_ROLES = (Role.DSO, Role.CDSO, Role.TSO)
TOE_PRODUCTS = (Product.AFRR, Product.MFRR, Product.DAID, Product.SDR)
TRANSFER_REGIMES = (Regime.CSM, Regime.CM)
