"""Belgian BRPs: contracts, pools, schedules, allocations, prices and imbalance statements."""

from datetime import date
from decimal import Decimal

from balancing.brps import contracts
from balancing.brps.models import Allocation, Excess, ImbalanceStatement, SystemQuarter
from balancing.brps.schedules import nominate
from balancing.brps.statements import send_statements
from balancing.shared.units import MW
from foundation.calendar import DAY, Month
from registry.audit.recording import change
from tests.access.expectations import (
    ABOVE,
    BRPS,
    CDSOS,
    DSOS,
    FRPS,
    FSPS,
    REGULATORS,
    TSOS,
    WHOLE_MARKET,
    WHY,
    form,
    one,
    post,
    read,
    show,
)
from tests.access.growing import again
from tests.access.market import PARTIES
from tests.support import factories as make

# A short month in which no other subject has an activation.
MONTH = Month(2023, 2)
BUYERS = (*TSOS, *FRPS)
WATCHERS = (*BRPS, *BUYERS, *REGULATORS)
SECRETS = {"4.318642": f"brp dso {ABOVE}", "123456.78": f"rival_brp {ABOVE}"}
FIXED = [
    *("imbalance-prices", "api-imbalance-prices-list", "brp-imbalance", "api-brp-imbalance-list"),
    *("nomination", "imbalance-statement", "api-imbalance-statements-periods"),
]


def build(m):
    def offer(name, first_day, cents=9_300_000):
        terms = {"first_day": first_day, "position_w": 10 * MW, "guarantee_cents": cents}
        return contracts.offer_contract(**m.by("tso"), brp=m.party[name], **terms)

    own, rival = m.party["brp_a"], m.party["rival"]
    m.brp_contract, ending = offer("brp_a", MONTH.first_day), offer("rival", m.today)
    for contract in (m.brp_contract, ending, offer("brp_b", m.today)):
        contracts.sign_contract(actor=make.actor("BRP", contract.brp), contract=contract, now=m.now)
    contracts.end_contract(**m.by("tso"), contract=ending, last_day=m.today + 400 * DAY, **WHY)
    m.offered_brp_contract = offer("rival", m.today + 401 * DAY, 12_345_678)
    m.pooling = contracts.name_head(**m.by("brp"), head=rival, month=Month.of(m.today) + 2)
    # Its gates stay open while the tests run.
    m.nomination = nominate(**m.by("brp"), day=m.today + 3 * DAY, flow="sell", counterparty=rival, power_w=[2 * MW])

    system = {"imbalance_w": -40 * MW, "marginal": Decimal(90), "loss_percent": Decimal(0)}
    SystemQuarter.objects.bulk_create(SystemQuarter(quarter=quarter, **system) for quarter in MONTH.quarters)
    with change(m.actor("dso"), "Stored allocations"):
        powers = {"injection_w": [0] * 96, "offtake_w": [4_318_642] * 96}
        m.allocation = Allocation.objects.create(
            brp=own, day=MONTH.last_day, source="distribution", sender=m.party["dso"], **powers
        )
    send_statements(**m.by("tso"), span="month", month=MONTH)
    m.imbalance_statement = ImbalanceStatement.objects.get(brp=own)
    # So that sending the month again has something new to bill.
    SystemQuarter.objects.filter(pk=MONTH.quarters[-1]).update(stated_price=95)
    with change(m.actor("tso"), "Checked a BRP's limits"):
        m.excess = Excess.objects.create(brp=own, day=MONTH.last_day, imbalance_w=11 * MW, limit_w=10 * MW)


def expectations(m):
    yield from _contracts(m)
    yield from _pools(m)
    yield from _days(m)
    statement = one(m.imbalance_statement, ("brp", *WHOLE_MARKET))
    yield from read("imbalance-statements api-imbalance-statements-list", WATCHERS)
    yield from show("imbalance-statement imbalance-statement-csv imbalance-statement-pdf", statement)
    yield from show(
        " ".join(f"api-imbalance-statements-{name}" for name in ("detail", "periods", "csv", "pdf")), statement
    )
    period = {"span": "month", "month": str(MONTH)}
    yield from form("send-imbalance-statement", "api-imbalance-statements-send", BUYERS, body=period)
    paid = {"paid_on": str(m.today)}
    yield from form("pay-imbalance-statement", "api-imbalance-statements-pay", BUYERS, statement, paid)


def _contracts(m):
    contract = one(m.brp_contract, ("brp", *WHOLE_MARKET))
    offered = one(m.offered_brp_contract, ("rival_brp", *WHOLE_MARKET))
    yield from read("brp-contracts api-brp-contracts-list", WATCHERS)
    yield from show("brp-contract api-brp-contracts-detail api-brp-contracts-excesses", contract)
    guarantee = {
        "on_page": {"position_w": "60", "guarantee_cents": "186000"},
        "in_api": {"position_mw": "60", "guarantee_eur": "186000"},
    }
    terms = {"brp": PARTIES["brp_c"], "first_day": str(m.today), "day_ahead_percent": "100"}
    yield from form("offer-brp-contract", "api-brp-contracts-offer", BUYERS, body=terms, **guarantee)
    yield from form("sign-brp-contract", "api-brp-contracts-sign", ("rival_brp",), offered)
    yield from form("guarantee-brp-contract", "api-brp-contracts-guarantee", BUYERS, contract, **guarantee)
    ending = WHY | {"last_day": str(m.today + 100 * DAY)}
    yield from form("end-brp-contract", "api-brp-contracts-end", BUYERS, contract, ending)


def _pools(m):
    pooling = one(m.pooling, (*BRPS, *WHOLE_MARKET))
    yield from read("poolings api-poolings-list", WATCHERS)
    yield from show("pooling api-poolings-detail", pooling)
    head = {"head": PARTIES["brp_b"], "month": str(Month.of(m.today) + 2)}
    yield from form("propose-pooling", "api-poolings-propose", BRPS, body=head)
    yield from read("accept-pooling", BRPS, pooling, changes=True)
    yield from post("accept-pooling api-poolings-accept", ("rival_brp",), pooling)
    yield from form("end-pooling", "api-poolings-end", BRPS, pooling)


def _days(m):
    grids, day, whose = (*DSOS, *CDSOS), str(m.nomination.day), {"brp": PARTIES["brp_a"]}
    yield from read("nominations api-nominations-list", WATCHERS)
    yield from show("nomination api-nominations-detail", one(m.nomination, ("brp", *WHOLE_MARKET)))
    line, power = {"day": day, "flow": "offtake"}, {"on_page": {"power_w": "1.5"}, "in_api": {"power_mw": ["1.5"]}}
    yield from form("send-nomination", "api-nominations-send", BRPS, body=line, **power)
    yield from read("trades api-trades-list", WATCHERS, query=whose | {"day": day})
    yield from read("allocations api-allocations-list", (*WATCHERS, *grids))
    yield from show("api-allocations-detail", one(m.allocation, ("brp", "dso", *WHOLE_MARKET)))
    yield from read("imbalance-prices api-imbalance-prices-list", (*WATCHERS, *grids, *FSPS))
    yield from read("brp-imbalance api-brp-imbalance-list", WATCHERS, query=whose)


def grow(m, days):
    other, day = make.party("BRP"), days.lower
    again(m.brp_contract, brp=other)
    again(m.excess, day=day)
    again(m.pooling, brp=other)
    again(m.nomination, counterparty=other)
    again(m.allocation, brp=other)
    again(m.imbalance_statement, brp=other, first_day=day, last_day=date(day.year, 1, 31))


def sound_files(m):
    day, own = m.nomination.day, PARTIES["brp_a"]
    return {
        "brp-schedules": (
            "brp",
            "start,kind,mw,counterparty,intraday",
            f"{day} 10:00,offtake,12.5,,no",
            f"{day} 10:15,buy,3,{PARTIES['rival']},yes",
        ),
        "brp-allocations": (
            "tso",
            "brp,start,injection_kw,offtake_kw,kind",
            f"{own},2025-10-26T02:00+02:00,0,1500.5,metered",
            f"{own},2025-10-26T02:00+01:00,20,0,border",
        ),
        "brp-losses": (
            "tso",
            "start,end,percent",
            "2025-01-01 00:00,2025-01-01 08:00,1.35",
            "2025-01-01 08:00,2025-01-01 20:00,1.45",
        ),
        "imbalance-prices": (
            "tso",
            "start,system_imbalance_mw,mip,mdp,afrr_price,voaa_up,voaa_down,price",
            "2025-01-01 00:00,-200,150,,,,,",
            "2025-01-01 00:15,180.5,,,-20,90,40,",
            "2025-01-01 00:30,,,,,,,75.25",
        ),
    }
