"""Three BRPs with contracts, the last published month up to its statements, and tomorrow's schedules."""

import io
import math
import random
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime
from typing import Any

from django.core.files.base import ContentFile

from balancing.brps import contracts, uploading
from balancing.brps.models import ImbalanceStatement, Span
from balancing.brps.rules import Flow, guarantee_cents
from balancing.brps.schedules import nominate
from balancing.brps.statements import record_payment, send_statements
from balancing.shared.declaring import is_on
from balancing.shared.units import MW, TENTH, gate
from flexhub.demo.acting import acting, acting_for
from flexhub.invented.parties import BRPS, DSOS, TSO
from foundation.calendar import DAY, Month, day_of, format_quarter, quarters_of, start_of
from foundation.tables import write_csv
from registry.access import Actor
from registry.terms import Region, Role
from registry.uploads import operations, work
from registry.uploads.kinds import Kind
from settlement.models import Run
from settlement.runs.models import State

# Each BRP's mean offtake. The first sells to the second.
_MEAN_MW = (160, 80, 35)
_TRADED_MW = 12
_LOSS_PERCENT = 1.35


def after_settling(*, today: date, now: datetime) -> None:
    if not is_on("brps"):
        return
    month = Run.objects.filter(state=State.PUBLISHED).latest("first_day").month
    tso, brps = acting_for(TSO), [acting(Role.BRP, company.number) for company in BRPS]
    for brp, mean in zip(brps, _MEAN_MW, strict=True):
        assert brp.party
        terms: dict[str, Any] = {"position_w": (position := mean * MW * 5 // 4), "first_day": month.first_day}
        contract = contracts.offer_contract(
            actor=tso, brp=brp.party, guarantee_cents=guarantee_cents(position), now=now, **terms
        )
        contracts.sign_contract(actor=brp, contract=contract, now=now)
    assert brps[0].party
    pooling = contracts.name_head(actor=brps[2], head=brps[0].party, month=Month.of(today) + 1, now=now)
    contracts.accept_pooling(actor=brps[0], pooling=pooling, now=now)

    # The mismatch of the month's last day is billed. Tomorrow's is on the list of trades.
    for day in (month.last_day, today + DAY):
        _schedules(brps, day, min(now, gate(day - DAY, 11)))
    dice, whole = random.Random(1), [format_quarter(month.quarters.start), format_quarter(month.quarters.stop)]
    header = ["brp", "start", "injection_kw", "offtake_kw"]
    _upload(acting_for(DSOS[Region.FLANDERS]), uploading.ALLOCATIONS, header, _allocations(month, dice), now)
    _upload(tso, uploading.LOSSES, ["start", "end", "percent"], [[*whole, str(_LOSS_PERCENT)]], now)
    header = ["start", "system_imbalance_mw", "afrr_price", "voaa_up", "voaa_down"]
    _upload(tso, uploading.PRICES, header, _prices(month, dice), now)
    send_statements(actor=tso, span=Span.MONTH, month=month, now=now)
    statement = ImbalanceStatement.objects.get(brp=brps[2].party)
    record_payment(actor=tso, statement=statement, paid_on=statement.sent_on, now=now)


def _shape(quarter: int) -> float:
    """Low at night, and high in the afternoon."""
    start = start_of(quarter)
    return 1 - 0.2 * math.cos((start.hour + start.minute / 60 - 3) * math.pi / 12)


def _schedules(brps: Sequence[Actor], day: date, now: datetime) -> None:
    """Each is in balance, but the buyer has one hour of the trade wrong."""
    quarters, traded = quarters_of(day), _TRADED_MW * MW
    for brp, mean, sold in zip(brps, _MEAN_MW, (traded, -traded, 0), strict=True):
        offtake = [round(10 * mean * _shape(quarter)) * TENTH for quarter in quarters]
        nominate(actor=brp, day=day, flow=Flow.OFFTAKE, power_w=offtake, now=now)
        nominate(actor=brp, day=day, flow=Flow.INJECTION, power_w=[watts + sold for watts in offtake], now=now)
    seller, buyer = brps[:2]
    bought = [traded + 2 * MW * (start_of(quarter).hour == 18) for quarter in quarters]
    nominate(actor=seller, day=day, flow=Flow.SELL, counterparty=buyer.party, power_w=[traded], now=now)
    nominate(actor=buyer, day=day, flow=Flow.BUY, counterparty=seller.party, power_w=bought, now=now)


def _allocations(month: Month, dice: random.Random) -> Iterator[list[Any]]:
    """A forecast error drifts, so that some days are long and others short."""
    errors = [0.0] * len(BRPS)
    for quarter in month.quarters:
        start, shape = format_quarter(quarter), _shape(quarter)
        traded = _TRADED_MW * (day_of(quarter) == month.last_day)
        for place, (company, mean, sold) in enumerate(zip(BRPS, _MEAN_MW, (traded, -traded, 0), strict=True)):
            errors[place] = 0.95 * errors[place] + dice.gauss(0, mean / 200)
            planned = mean * shape
            yield [company.number, start, round(1000 * (planned + sold)), round(1000 * (planned + errors[place]))]


def _prices(month: Month, dice: random.Random) -> Iterator[list[Any]]:
    imbalance = 0.0
    for quarter in month.quarters:
        imbalance, usual = 0.8 * imbalance + dice.gauss(0, 85), round(85 * _shape(quarter))
        yield [format_quarter(quarter), round(imbalance), round(usual - imbalance / 3), usual + 12, usual - 12]


def _upload(actor: Actor, kind: Kind, header: list[str], rows: Iterable[list[Any]], now: datetime) -> None:
    text = io.StringIO()
    write_csv(text, header, rows)
    file = ContentFile(text.getvalue().encode(), f"{kind.name}.csv")
    upload = operations.receive(actor=actor, kind=kind, file=file, now=now)
    work.process(upload.pk, clock=lambda: now)
    work.process(operations.confirm(actor=actor, upload=upload, now=now).pk, clock=lambda: now)
