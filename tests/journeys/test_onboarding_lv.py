"""A file of homes goes into a group, which is then activated and settled."""

from decimal import Decimal

from django.utils import timezone
from playwright.sync_api import expect

from registry.models import Party
from tests.support import factories as make
from tests.support.market import BRP_A, BRP_FSP, DSO, FSP, SUPPLIER, TSO, Market
from tests.support.portal import log_in
from tests.support.unified import NOW, PDF, zipped
from tests.support.uploads import work_at_once

GROUP = make.ean(900)


def test_a_file_of_homes_goes_into_a_group_that_is_activated_and_settled(live_server, page, monkeypatch):
    monkeypatch.setattr(timezone, "now", lambda: NOW)
    work_at_once(monkeypatch)
    market = Market()
    homes = [market.head(voltage="LV", offtake_kva="9.2", injection_kva=5) for _each in range(3)]
    market.add("contracts", kind="fsp-dso", fsp=FSP, counterparty=DSO)
    market.add("contracts", kind="fsp-frp", fsp=FSP, counterparty=TSO, product="mFRR")
    market.add("contracts", kind="transfer-price", fsp=FSP, counterparty=SUPPLIER)
    market.add("groups", ean=GROUP, name="Homes", fsp=FSP, product="mFRR")
    market.load()
    table = "request_type;start_date;head_point;product;requested_up_kw;group\n" + "".join(
        f"RT005;01/01/2027;{home};P0003;{kw};{GROUP}\n" for home, kw in zip(homes, ["4", "2,5", "12"], strict=True)
    )
    content = zipped({"homes.csv": table} | {f"mandates/{home}.pdf": PDF for home in homes})

    log_in(page, live_server, make.member("FSP", Party.objects.get(enterprise_number=FSP)))
    page.goto(live_server.url)
    page.get_by_role("link", name="Low voltage", exact=True).click()
    page.get_by_role("link", name="Upload", exact=True).click()
    page.get_by_label("File").set_input_files({"name": "homes.zip", "mimeType": "application/zip", "buffer": content})
    page.get_by_role("button", name="Check the file").click()
    expect(page.get_by_role("row", name=homes[2])).to_contain_text("400011 Requested power too high")
    page.get_by_role("button", name="Confirm and store").click()
    expect(page.get_by_text("The file is stored")).to_be_visible()
    with page.expect_download() as download:
        page.get_by_role("link", name="Answers as CSV").click()
    statuses = [line.split(",")[6] for line in download.value.path().read_text().splitlines()[1:]]
    assert statuses == ["approved", "approved", "rejected"]

    start = "2027-01-12T18:00"
    market.activate(start, 10, {GROUP: 10})
    market.moves(homes[0], start, "3.2", "0.077")
    market.moves(homes[1], start, 4, 1)  # moves 3 kW, and counts for its maximum
    market.moves(homes[2], start, 8, 0)
    outcome = market.settle("2027-01")
    assert [outcome.delivered(home) for home in homes] == [[Decimal("3.123")], [Decimal("2.5")], []]
    assert outcome.corrected() == {(BRP_A, "source"): Decimal("-5.623"), (BRP_FSP, "fsp"): Decimal("-4.377")}
