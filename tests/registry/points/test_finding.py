"""The short cuts of long lists change no result."""

from datetime import date

import pytest

from foundation.pages import listing
from foundation.periods import period
from registry.models import ConnectionTerms, HeadPoint
from registry.points import finding
from tests.support import factories as make
from tests.support.portal import client_for, rows, texts

pytestmark = pytest.mark.django_db


def test_a_search_finds_the_same_with_a_shortlist_as_without(monkeypatch):
    fsp = make.member("FSP")
    home = make.head_point(address="Rue de l'Église 12", injection_ean=make.ean(77), terms={"grid_user": "Noël Maes"})
    submeter = make.submeter(home)
    make.service(submeter, fsp.party)
    left = make.head_point(address="Kaai 1", terms={"grid_user": "Peeters"})
    make.service(make.head_meter(left), fsp.party, period=period(date(2020, 1, 1), date(2020, 12, 31)))
    HeadPoint.objects.filter(pk=left.pk).update(address="Markt 2")
    ConnectionTerms.objects.filter(head_point=left).update(grid_user="Claes")
    client = client_for(fsp)
    spaced = f"{home.ean[:6]} {home.ean[6:]}"
    counts = {
        "/head-points/": {"eglise NOEL 12": 1, "kaai": 1, "peeters": 1, "claes": 0, spaced: 1, home.injection_ean: 1},
        "/services/": {submeter.ean[-6:]: 1, home.ean: 1, "maes": 0},
        "/concordance/": {f"{submeter.ean[-6:]} maes": 1, "Église": 1},
    }

    def found():
        lists = {path: {q: len(rows(client.get(path, {"q": q}))) for q in some} for path, some in counts.items()}
        hits = [" ".join(texts(client.get("/search/", {"q": q}), "//main")) for q in ("peet", "kaai", "markt")]
        return lists, [left.ean in page for page in hits]

    assert found() == (counts, [True, True, False])
    monkeypatch.setattr(finding, "LONGEST", -1)
    assert found() == (counts, [True, True, False])


def test_a_long_list_has_the_same_pages_when_it_reads_its_keys_first(monkeypatch):
    fsp = make.member("FSP")
    head = make.head_point()
    for number in range(27):
        make.service(make.submeter(head), fsp.party, max_up_w=1_000_000 + number % 4 * 1000)
    client = client_for(fsp)

    def pages():
        return [rows(client.get("/services/", {"sort": "-max_up_w", "page": page})) for page in (1, 2)]

    plain = pages()
    monkeypatch.setattr(listing, "LONG_LIST", 1)
    assert pages() == plain
    assert [len(page) for page in plain] == [25, 2]


def test_an_fsp_sorts_and_filters_by_what_it_may_know_of_a_point_that_it_left():
    fsp = make.member("FSP")
    periods = {"Kept": make.SINCE, "Left": period(date(2020, 1, 1), date(2021, 1, 1)), "More": make.SINCE}
    for name, days in periods.items():
        make.service(make.head_meter(make.head_point(terms={"grid_user": name})), fsp.party, period=days)
    HeadPoint.objects.filter(terms__grid_user="Left").update(voltage="HV")
    ConnectionTerms.objects.filter(grid_user="Left").update(grid_user="Another")

    def names(member, **asked):
        return [row[1] for row in rows(client_for(member).get("/head-points/", asked))]

    tso = make.member("TSO")
    assert (names(fsp, sort="grid_user"), names(fsp, sort="-grid_user")) == ([*periods], [*periods][::-1])
    assert names(tso, sort="grid_user") == ["Another", "Kept", "More"]
    assert (names(fsp, voltage="HV"), names(tso, voltage="HV")) == ([], ["Another"])


def test_the_early_pages_of_a_very_long_list_use_an_earlier_count_and_say_so(monkeypatch):
    monkeypatch.setattr(listing, "VERY_LONG", 50)
    dso = make.member("DSO")
    for _ in range(51):
        make.head_point(dso=dso.party)

    def count(member=dso, **asked):
        return texts(client_for(member).get("/head-points/", asked), "//p[@class='count']")[0].partition(" of ")[2]

    assert count() == "51"
    make.head_point(dso=dso.party)
    assert [count(sort="address"), count(voltage="MV"), count(make.member("TSO"))] == ["about 51", "52", "52"]
    assert [count(page=2), count()] == ["52", "about 52"]
