"""The kinds of activation, and the regulatory figures that belong to them."""

from enum import StrEnum

from registry.terms import Product


class Kind(StrEnum):
    """The mFRR kinds stand in the order in which combined activations are served."""

    MFRR_FREE = "mfrr-free"
    MFRR_STANDARD = "mfrr-standard"
    MFRR_FLEX = "mfrr-flex"
    SDR_4 = "sdr-4"
    SDR_12 = "sdr-12"
    AFRR = "afrr"
    DAID = "daid"

    @property
    def product(self) -> Product:
        return _PRODUCTS[self]

    @property
    def rank(self) -> int:
        return list(Kind).index(self)

    @property
    def is_ordered(self) -> bool:
        return self is not Kind.DAID


_PRODUCTS = {
    Kind.MFRR_FREE: Product.MFRR,
    Kind.MFRR_STANDARD: Product.MFRR,
    Kind.MFRR_FLEX: Product.MFRR,
    Kind.SDR_4: Product.SDR,
    Kind.SDR_12: Product.SDR,
    Kind.AFRR: Product.AFRR,
    Kind.DAID: Product.DAID,
}

# Dmax. The regulations give none for free bids and DA/ID; four hours is our choice.
RANKING_HOURS = {
    Kind.MFRR_FREE: 4,
    Kind.MFRR_STANDARD: 8,
    Kind.MFRR_FLEX: 2,
    Kind.SDR_4: 4,
    Kind.SDR_12: 12,
    Kind.DAID: 4,
}
