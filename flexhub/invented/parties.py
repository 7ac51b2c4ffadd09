"""The invented companies and what they have agreed."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from foundation.identifiers import enterprise_number_from
from registry.terms import AgreementKind, Product, Region, Role

Row = dict[str, Any]


@dataclass(frozen=True)
class Company:
    serial: int
    name: str
    roles: tuple[Role, ...]
    region: Region | None = None

    @property
    def number(self) -> str:
        return enterprise_number_from(f"09998{self.serial:03}")


TSO = Company(1, "Hoogstroom Transmission", (Role.TSO, Role.FRP))
DSOS = {
    Region.FLANDERS: Company(2, "Polderlijn Netbeheer", (Role.DSO,), Region.FLANDERS),
    Region.WALLONIA: Company(3, "Réseau des Vallées", (Role.DSO,), Region.WALLONIA),
    Region.BRUSSELS: Company(4, "Zennenet", (Role.DSO,), Region.BRUSSELS),
}
INDUSTRIAL_FSP = Company(5, "Kestrel Flex", (Role.FSP,))
HOME_FSP = Company(6, "Wren Home Energy", (Role.FSP,))
INTEGRATED_FSP = Company(7, "Heron Power", (Role.FSP, Role.SUPPLIER, Role.BRP))
FSPS = (INDUSTRIAL_FSP, HOME_FSP, INTEGRATED_FSP)
SUPPLIERS = (
    Company(8, "Duinlicht Energie", (Role.SUPPLIER,)),
    Company(9, "Clairvolt", (Role.SUPPLIER,)),
    Company(10, "Heidestroom", (Role.SUPPLIER,)),
    INTEGRATED_FSP,
)
BRPS = (Company(11, "Schorre Balancing", (Role.BRP,)), Company(12, "Équilibre Fagnes", (Role.BRP,)), INTEGRATED_FSP)
FEDERAL_REGULATOR = Company(13, "Federal Energy Watch", (Role.REGULATOR,))
REGIONAL_REGULATOR = Company(14, "Walloon Energy Watch", (Role.REGULATOR,), Region.WALLONIA)
COMPANIES = sorted(
    {TSO, *DSOS.values(), *FSPS, *SUPPLIERS, *BRPS, FEDERAL_REGULATOR, REGIONAL_REGULATOR}, key=lambda one: one.serial
)

BRP_OF = {
    INDUSTRIAL_FSP: BRPS[0],
    HOME_FSP: BRPS[1],
    INTEGRATED_FSP: INTEGRATED_FSP,
    SUPPLIERS[0]: BRPS[0],
    SUPPLIERS[1]: BRPS[1],
    SUPPLIERS[2]: BRPS[0],
}


def party_rows() -> list[Row]:
    return [
        {
            "enterprise_number": company.number,
            "name": company.name,
            "roles": " ".join(company.roles),
            "email": f"market@party{company.serial}.example",
            "region": company.region,
        }
        for company in COMPANIES
    ]


def contract_rows(since: date) -> list[Row]:
    def row(kind: AgreementKind, fsp: Company, other: Company, product: Product | None = None) -> Row:
        return {"kind": kind, "fsp": fsp.number, "counterparty": other.number, "product": product, "first_day": since}

    rows = []
    for fsp in FSPS:
        rows.append(row(AgreementKind.BRP_DESIGNATION, fsp, BRP_OF[fsp]))
        rows.append(row(AgreementKind.LICENCE, fsp, REGIONAL_REGULATOR))
        rows += [row(AgreementKind.FSP_DSO, fsp, dso) for dso in DSOS.values()]
        rows += [row(AgreementKind.FSP_FRP, fsp, TSO, product) for product in (Product.FCR, Product.MFRR, Product.DAID)]
        rows += [row(AgreementKind.TRANSFER_PRICE, fsp, supplier) for supplier in SUPPLIERS if supplier != fsp]
    return rows


def opt_out_rows(first_day: date) -> list[Row]:
    fsp, supplier = INDUSTRIAL_FSP, SUPPLIERS[1]
    four = {"fsp": fsp, "brp_fsp": BRP_OF[fsp], "supplier": supplier, "brp_source": BRP_OF[supplier]}
    return [{column: company.number for column, company in four.items()} | {"first_day": first_day}]
