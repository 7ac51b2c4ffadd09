"""The contracts that a start needs, as they will stand on its earliest day."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from django.utils.translation import gettext as _

from foundation.pages.parts import Text
from onboarding.deadlines import earliest_first
from onboarding.path.models import Plan, Procedure
from onboarding.path.steps import Status, Step, Turn, link, to_agree
from onboarding.products import DEMANDS
from registry import labels
from registry.agreements.kinds import LICENSED_REGIONS
from registry.agreements.queries import signed, under_suspension
from registry.models import HeadPoint
from registry.terms import AgreementKind, Product, Role


def contract_steps(plan: Plan, head: HeadPoint | None, today: date) -> Iterator[Step]:
    day, product = earliest_first(today), Product(plan.product)

    def step(kind: AgreementKind, button: Text, loose: dict[str, Any] | None = None, **subject: Any) -> Step:
        holding = signed(kind, fsp=plan.fsp, period__contains=day, **loose or subject)
        if suspended := holding.filter(under_suspension(day)).first():
            url = link("agreement", suspended.pk)
            turn = Turn(Status.BLOCKED, _("It is suspended."), _("Open the agreement"), url, plan.fsp.name)
        elif found := holding.first():
            turn = Turn(Status.DONE, url=link("agreement", found.pk))
        else:
            turn = to_agree(plan.fsp, kind, button, **subject)
        return Step(kind, labels.AGREEMENT_KINDS[kind], turn)

    if plan.procedure == Procedure.FAST_TRACK:
        return
    if head is None:
        unknown = Turn(Status.LATER, _("The grid operator and the region show once the mandate is in force."))
        yield Step(AgreementKind.FSP_DSO, labels.AGREEMENT_KINDS[AgreementKind.FSP_DSO], unknown)
    elif Role.TSO not in head.dso.roles:
        if Role.DSO in head.dso.roles:
            yield step(AgreementKind.FSP_DSO, _("Ask for an FSP-DSO contract"), dso=head.dso)
        else:
            here = {"dso": head.dso, "head_point": head}
            yield step(AgreementKind.CDSO, _("Ask for the CDSO's declaration"), here, dso=head.dso, ean=head.ean)
        if head.region in LICENSED_REGIONS:
            anywhere = {"region__in": [head.region, ""]}
            yield step(AgreementKind.LICENCE, _("File your licence"), anywhere, region=head.region)
    if DEMANDS[product].frp_contract:
        yield step(AgreementKind.FSP_FRP, _("Ask for an FSP-FRP contract"), product=product)
    yield step(AgreementKind.BRP_DESIGNATION, _("Designate a BRP"))
