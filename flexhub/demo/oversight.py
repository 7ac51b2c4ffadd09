"""A back-dated correction, so that the concordance table as it was known differs from today's."""

from datetime import date, datetime

from flexhub.invented.parties import DSOS
from registry.accounts.demo import demo_memberships
from registry.concordance.queries import concordance
from registry.models import Agreement, SupplyContract
from registry.points.operations import change_supply_contract
from registry.terms import AgreementKind, AgreementState, Regime, Region, Role

WHY = "The switch of supplier was booked on the neighbour's meter"


def fill(*, today: date, now: datetime) -> None:
    """The right supplier has an opt-out with the point's FSP, so the regime changes too."""
    dso = demo_memberships().get(role=Role.DSO, party__enterprise_number=DSOS[Region.FLANDERS].number).actor
    opt_outs = Agreement.objects.filter(kind=AgreementKind.OPT_OUT, state=AgreementState.SIGNED, period__contains=today)
    by_fsp = {opt_out.fsp: opt_out for opt_out in opt_outs.order_by("-pk")}
    for line in concordance(dso, today).filter(regime=Regime.CSM, fsp__in=by_fsp)[:1]:
        right = {"supplier": by_fsp[line.fsp].supplier, "brp": by_fsp[line.fsp].brp_source}
        for contract in SupplyContract.objects.filter(head_point__ean=line.head_ean, period__contains=today):
            change_supply_contract(actor=dso, contract=contract, values=right, why=WHY)
