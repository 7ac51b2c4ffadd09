"""What each product asks of a point."""

from dataclasses import dataclass

from registry.terms import Product


@dataclass(frozen=True)
class Demands:
    code: str
    open_to_lv: bool = True
    nfs: bool = True
    frp_contract: bool = True
    quarter_hourly: bool = True
    four_seconds: bool = False
    groups: bool = True


DEMANDS = {
    Product.FCR: Demands("P0001", nfs=False, quarter_hourly=False, four_seconds=True),
    Product.AFRR: Demands("P0002", four_seconds=True),
    Product.MFRR: Demands("P0003"),
    Product.CRM: Demands("P0004", frp_contract=False),
    Product.DAID: Demands("P0005", open_to_lv=False, nfs=False, groups=False),
    Product.SDR: Demands("P0006", open_to_lv=False, groups=False),
}
PRODUCT_BY_CODE = {demands.code: product for product, demands in DEMANDS.items()}
FOUR_SECOND_PRODUCTS = {product for product, demands in DEMANDS.items() if demands.four_seconds}
