"""Each case gives a request that gets exactly its code if `bad`, and otherwise a near miss that is approved."""

from datetime import date

import pytest
from django.db import transaction

from foundation.periods import period
from onboarding.conditions.codes import Code
from registry.models import Agreement, ConnectionTerms
from tests.support import factories as make
from tests.support.unified import PDF, START, codes, send

LONG_AGO, MARCH = date(2020, 1, 1), date(2027, 3, 31)
EVE = date(2026, 12, 31)
CRM = {"product": "P0004", "technology": "bat", "co2_compliant": "true"}


class World:
    def __init__(self, market):
        self.market = market

    def point(self, *voltage, **fields):
        return {"head": self.market.point(*voltage or ["LV"], **fields)}

    def served(self, last_day=None, **fields):
        at = self.point()
        powers = dict.fromkeys(["max_up_w", "max_down_w", "qualified_up_w", "qualified_down_w"], 5000)
        make.service(make.head_meter(at["head"]), self.market.fsp, period=period(LONG_AGO, last_day), **powers | fields)
        return at | {"request_type": "RT002"}

    def group(self, **fields):
        return {"group": make.group(fields.pop("fsp", self.market.fsp), **fields).ean}

    def until(self, kind, last_day):
        Agreement.objects.filter(kind=kind).update(period=period(LONG_AGO, last_day))
        return self.point() | {"end_date": MARCH}

    def supplied_from(self, first_day):
        at = self.point(supplied=False)
        make.supply(at["head"], self.market.supplier, self.market.brp_source, period=period(first_day))
        return at

    def after(self, **earlier):
        at = self.point()
        send(self.market, **at, request_type="RT001", **earlier)
        return at | {"request_type": "RT002"}

    def moved_into_on(self, day):
        at = self.point(terms={"period": period(day), "grid_user": "New"})
        capacity = {"offtake_va": 9200, "injection_va": 9200}
        ConnectionTerms.objects.create(head_point=at["head"], period=(None, day), grid_user="Old", **capacity)
        return at | {"scan": PDF, "mandate_signed_on": "2026-12-01"}

    def allowing_realtime(self, allowed):
        Agreement.objects.filter(kind="fsp-frp").update(realtime_baseline=allowed)
        return self.point() | {"product": "P0002", "device": "BOX1", "realtime_baseline": True}

    def beside_a_crm_point(self, existing):
        into = self.group(product="CRM") | CRM | {"request_type": "RT005"}
        send(self.market, **self.point(), **into, existing=existing)
        return self.point() | into | {"existing": False}


def kw(bad, limit):
    return f"{limit + bad / 1000:.3f}"


ASSIGN = {"request_type": "RT003", "end_date": MARCH}
CASES = {
    400000: lambda w, bad: (at := w.point()) | {"delivery_point": make.ean(7) if bad else at["head"].ean},
    400001: lambda w, bad: w.point() | {"end_date": EVE if bad else START},
    400002: lambda w, bad: w.point() | {"start_date": EVE if bad else START},
    400003: lambda w, bad: w.point() | {"end_date": MARCH, "scan": PDF, "mandate_end_date": date(2027, 3, 31 - bad)},
    400004: lambda w, bad: w.served(MARCH) | {"start_date": date(2027, 4, 1 + bad)},
    400005: lambda w, bad: {"head": make.ean(7)} if bad else w.point(),
    400006: lambda w, bad: w.point() | {"system_operator": (w.market.tso if bad else w.market.dso).enterprise_number},
    400007: lambda w, bad: w.supplied_from(date(2027, 1, 1 + bad)),
    400008: lambda w, bad: w.point(energy="gas" if bad else "electricity"),
    400009: lambda w, bad: w.point("MV" if bad else "LV"),
    400010: lambda w, bad: w.after(requested_up_kw=kw(bad, 9.2)),
    400011: lambda w, bad: w.point(terms={"injection_va": 0}) | {"requested_down_kw": kw(bad, 9.2)},
    400012: lambda w, bad: w.until("fsp-frp", EVE) | ({} if bad else CRM),
    400013: lambda w, bad: w.until("opt-out", EVE) | (CRM if bad else {"product": "P0001"}),
    400014: lambda w, bad: w.point(terms={"quarter_hourly": False}) | {"product": "P0003" if bad else "P0001"},
    400015: lambda w, bad: w.point(mandate=False) | {"scan": None if bad else PDF},
    400016: lambda w, bad: w.until("fsp-frp", date(2027, 3, 31 - bad)),
    400017: lambda w, bad: w.point() | {"product": "P0005" if bad else "P0003"},
    400018: lambda w, bad: w.point() | {"max_up_kw": kw(bad, 5)},
    400019: lambda w, bad: w.served() | {"max_down_kw": kw(bad, 5)},
    400020: lambda w, bad: w.point() | {"contribution_up_kw": kw(bad, 5)},
    400021: lambda w, bad: w.point() | {"contribution_down_kw": kw(bad, 5)},
    400022: lambda w, bad: w.point() | w.group() | {"request_type": "RT005", "product": "P0007" if bad else "mfrr"},
    400023: lambda w, bad: w.point() | {"fsp": "BE" + (w.market.dso if bad else w.market.fsp).enterprise_number},
    400024: lambda w, bad: w.moved_into_on(date(2026, 12, 1 + bad)),
    400025: lambda w, bad: w.until("opt-out", date(2027, 3, 31 - bad)),
    400026: lambda w, bad: w.served(date(2027, 3, 31 - bad)) | w.group() | ASSIGN,
    400027: lambda w, bad: w.served() | w.group(period=period(LONG_AGO, date(2027, 3, 31 - bad))) | ASSIGN,
    400028: lambda w, bad: w.served(product="FCR" if bad else "mFRR") | w.group() | ASSIGN,
    400029: lambda w, bad: w.served() | w.group(fsp=make.party("FSP") if bad else w.market.fsp) | ASSIGN,
    400030: lambda w, bad: w.served(EVE if bad else START),
    400031: lambda w, bad: w.point() | {"request_type": "RT002", "product": "P0003" if bad else "P0001"},
    400032: lambda w, bad: w.point() | CRM | {"co2_compliant": not bad},
    400033: lambda w, bad: w.point() | CRM | {"technology": "BOX1" if bad else "BAT"},
    400034: lambda w, bad: w.point() | {"product": "P0002", "device": "BOX2" if bad else "BOX1"},
    400035: lambda w, bad: w.until("fsp-dso", EVE if bad else START),
    400036: lambda w, bad: w.allowing_realtime(not bad),
    400037: lambda w, bad: w.beside_a_crm_point(existing=bad),
}


def test_no_code_is_missing_from_the_table():
    assert list(CASES) == Code.values == list(range(400000, 400038))


@pytest.mark.parametrize("code", CASES)
def test_a_code_fires_alone_and_not_for_its_near_miss(market, code):
    with transaction.atomic():
        wrong = send(market, **CASES[code](World(market), True))
        transaction.set_rollback(True)
    right = send(market, **CASES[code](World(market), False))
    assert (wrong.status, codes(wrong)) == ("rejected", [code])
    assert (right.status, right.errors) == ("approved", [])


def test_every_reason_comes_at_once_also_for_an_unknown_point(market):
    wrong = {
        "start_date": "01/12/2026",
        "end_date": "30/11/2026",
        "fsp": "0",
        "contribution_up_kw": 6,
        "product": "CRM",
    }
    home = market.point("LV", mandate=False, terms={"quarter_hourly": False})
    answer = send(market, home, **wrong)
    assert codes(answer) == [400001, 400002, 400014, 400015, 400020, 400023, 400032, 400033]
    assert "01/01/2027" in answer.errors[1]["message"]
    Agreement.objects.filter(kind="fsp-frp").delete()
    other_grid = make.party("DSO").enterprise_number
    assert codes(send(market, "5414", fsp="0", system_operator=other_grid)) == [400005, 400012, 400023, 400035]
