"""A TSO and its BRPs, through the operations. Powers are in MW."""

from datetime import date
from decimal import Decimal

from django.core.files.base import ContentFile

from balancing.brps import contracts
from balancing.brps.models import Allocation, ImbalanceStatement, SystemQuarter
from balancing.brps.rules import guarantee_cents
from balancing.brps.schedules import nominate
from balancing.brps.statements import send_statements
from balancing.shared.units import MW
from foundation.calendar import Month, quarters_of
from registry.audit.recording import change
from registry.uploads import operations, work
from registry.uploads.kinds import kinds
from tests.support import factories as make
from tests.support.notices import at

JUNE, TUESDAY = Month(2025, 6), date(2025, 6, 17)
EARLY = at("2024-01-01 09:00")


def watts(mw):
    return int(Decimal(str(mw)) * MW)


def uploaded(actor, kind, *lines, now=EARLY):
    """Confirmed, unless it is refused."""
    file = ContentFile("\n".join(lines).encode(), "a.csv")
    upload = operations.receive(actor=actor, kind=kinds()[kind], file=file, now=now)
    work.process(upload.pk, clock=lambda: now)
    upload.refresh_from_db()
    if upload.state == "ready":
        work.process(operations.confirm(actor=actor, upload=upload, now=now).pk, clock=lambda: now)
        upload.refresh_from_db()
    return upload


def stored(actor, kind, *lines, **options):
    upload = uploaded(actor, kind, *lines, **options)
    assert upload.state == "stored", list(upload.findings.values_list("row", "column", "message"))
    return upload


def faults(upload):
    assert upload.state == "refused"
    return list(upload.findings.order_by("row").values_list("row", "column"))


def priced(*months, price=100, losses=0):
    rows = (SystemQuarter(quarter=one, stated_price=price, loss_percent=losses) for m in months for one in m.quarters)
    SystemQuarter.objects.bulk_create(rows)


def send(brp, flow, mw, other=None, *, day=TUESDAY, now=EARLY, **more):
    power = [watts(one) for one in (mw if isinstance(mw, list) else [mw])]
    now = at(now) if isinstance(now, str) else now
    return nominate(actor=brp, day=day, flow=flow, power_w=power, counterparty=other and other.party, now=now, **more)


class Grid:
    def __init__(self, tso=None):
        self.tso, self.contract = tso or make.actor("TSO"), {}

    def offer(self, party, *, position=10, cents=None, first_day=JUNE.first_day, **terms):
        terms |= {"position_w": watts(position), "guarantee_cents": cents or guarantee_cents(watts(position))}
        return contracts.offer_contract(actor=self.tso, brp=party, first_day=first_day, now=EARLY, **terms)

    def brp(self, party=None, **terms):
        actor = make.actor("BRP", party)
        self.contract[actor.party] = contract = self.offer(actor.party, **terms)
        contracts.sign_contract(actor=actor, contract=contract, now=EARLY)
        return actor

    def contract_of(self, brp):
        self.contract[brp.party].refresh_from_db()
        return self.contract[brp.party]

    def pool(self, member, head, month=JUNE):
        pooling = contracts.name_head(actor=member, head=head.party, month=month, now=EARLY)
        contracts.accept_pooling(actor=head, pooling=pooling, now=EARLY)
        return pooling

    def allocate(self, brp, day=TUESDAY, *, offtake=0, injection=0, source="metered"):
        """The same all day."""
        count = len(quarters_of(day))
        powers = {"offtake_w": [watts(offtake)] * count, "injection_w": [watts(injection)] * count}
        with change(self.tso, "Stored allocations"):
            Allocation.objects.update_or_create(powers, brp=brp.party, day=day, source=source, sender=self.tso.party)

    def bill(self, month=JUNE, span="month", on="2026-06-01"):
        """The new statements, by party."""
        before = list(ImbalanceStatement.objects.values_list("pk", flat=True))
        send_statements(actor=self.tso, span=span, month=month, now=at(f"{on} 12:00"))
        return {one.brp: one for one in ImbalanceStatement.objects.exclude(pk__in=before)}
