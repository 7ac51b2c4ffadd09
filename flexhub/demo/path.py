"""The business park on its way into a pool, each site at another step. None gets a service, so no month changes."""

from datetime import date, datetime
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext_noop

from flexhub.demo.acting import acting_for
from flexhub.invented.parties import DSOS, INDUSTRIAL_FSP
from foundation.periods import period
from onboarding.ccc.operations import ask_ccc, deliver_ccc
from onboarding.nfs.deciding import decide_nfs, find_complete, record_fee
from onboarding.nfs.drafting import ask_nfs
from onboarding.requests.life import question_request
from onboarding.requests.models import Request
from onboarding.submeters.operations import ask_submeter, offer_submeter
from onboarding.submeters.ranges import state_range
from registry.access import COMMAND_LINE
from registry.audit.recording import change
from registry.models import Agreement, ConnectionTerms
from registry.terms import AgreementKind, Region

_REBOUND = {"rebound_w": 60_000, "rebound_delay_min": 30, "rebound_duration_min": 120}
_ASSETS: list[dict[str, Any]] = [
    {"name": "Heat pumps", "kind": "less-consumption", "power_w": 180_000, "months": [1, 2, 3, 11, 12], **_REBOUND},
    {"name": "Solar roof", "kind": "less-production", "power_w": 90_000, "from_hour": 9, "to_hour": 17},
]


def fill(*, today: date, now: datetime) -> None:
    fsp, dso = acting_for(INDUSTRIAL_FSP), acting_for(DSOS[Region.FLANDERS])
    park = ConnectionTerms.objects.filter(head_point__ean__startswith="54999978", period__contains=today)
    sites = {
        terms.head_point.ean: terms.grid_user for terms in park.select_related("head_point").order_by("head_point")
    }
    # As mandates that came with the register, since signing one renders a PDF.
    with change(COMMAND_LINE, gettext_noop("Added mandates to the demo")):
        usual = {"fsp": fsp.party, "period": period(today), "max_up_w": 400_000, "max_down_w": 400_000}
        for ean, grid_user in sites.items():
            Agreement.objects.create(kind=AgreementKind.MANDATE, ean=ean, grid_user=grid_user, **usual)

    def ccc(ean: str) -> Request:
        return ask_ccc(actor=fsp, ean=ean, assets="Two heat pumps and a solar roof", send=True, now=now)

    def nfs(ean: str, *, send: bool = True) -> Request:
        deliver_ccc(actor=dso, request=ccc(ean), values={}, now=now)
        return ask_nfs(actor=fsp, ean=ean, cabin=f"LOK-{ean[-3:]}", assets=_ASSETS, send=send, now=now)

    waiting, questioned, drafted, asked, unpaid, limited = sites
    ccc(waiting)
    question_request(actor=dso, request=ccc(questioned), text="Is the solar roof behind this connection?", now=now)
    nfs(drafted, send=False)
    nfs(asked)
    request = nfs(unpaid)
    find_complete(actor=dso, request=request, now=now)
    record_fee(actor=dso, request=request, fee_eur=Decimal(450), now=now)
    decide_nfs(
        actor=dso, request=nfs(limited), limit_up_w=150_000, reason="The cable to the cabin is at its limit.", now=now
    )

    state_range(actor=dso, prefix="5499997890")
    values = {"measures": "The heat pumps", "product": "mFRR", "power_w": 150_000}
    request = ask_submeter(actor=fsp, ean=limited, values=values, send=True, now=now)
    offer_submeter(
        actor=dso, request=request, offer="Offer 118: 1 900 EUR, within six weeks of its acceptance.", now=now
    )
