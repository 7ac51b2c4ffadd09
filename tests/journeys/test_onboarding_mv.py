from datetime import date
from decimal import Decimal

from playwright.sync_api import expect

from registry.models import Service
from tests.support import factories as make
from tests.support.market import Market, settle
from tests.support.onboarding import setting
from tests.support.path import set_clock
from tests.support.portal import log_in


class Browser:
    def __init__(self, page, live_server):
        self.page, self.server = page, live_server

    def enter_as(self, member):
        log_in(self.page, self.server, member)
        self.page.goto(self.server.url)

    def follow(self, name, *, exact=True):
        self.page.get_by_role("main").get_by_role("link", name=name, exact=exact).first.click()

    def press(self, name):
        self.page.get_by_role("main").get_by_role("button", name=name, exact=True).click()

    def fill(self, label, value):
        self.page.get_by_role("main").get_by_label(label).first.fill(value)

    def open_point(self, member, ean):
        self.enter_as(member)
        self.page.get_by_role("link", name="Points above 1 kV", exact=True).click()
        self.follow(ean)

    def take_up(self, member):
        self.enter_as(member)
        self.follow("Decide: ", exact=False)

    def expect(self, text):
        expect(self.page.get_by_role("main")).to_contain_text(text)


def onboard(browser, market, ean):
    fsp, dso, page = make.member("FSP", market.fsp), make.member("DSO", market.dso), browser.page

    browser.enter_as(fsp)
    page.get_by_role("link", name="Points above 1 kV", exact=True).click()
    browser.follow("Begin with a point")
    browser.fill("EAN", f"{ean[:6]} {ean[6:]}")
    browser.press("Continue")
    browser.follow("Ask for the CCC")
    browser.fill("Flexible assets", "Two electric kilns")
    browser.press("Send")
    browser.expect(f"Waiting for: {market.dso.name}. It is due by 26 May 2025.")

    browser.take_up(dso)
    browser.follow("Deliver the CCC")
    browser.press("Deliver the CCC")
    browser.expect("Download the CCC")

    browser.open_point(fsp, ean)
    browser.follow("Ask for the NFS")
    browser.fill("Cabin number", "G-1204")
    browser.press("Continue")
    browser.fill("Name", "Kilns")
    browser.fill("Power", "1500")
    for day in ("Monday", "Tuesday", "Wednesday"):
        page.get_by_label(day).check()
    browser.press("Save")
    browser.expect("Available: Monday\N{EN DASH}Wednesday")
    browser.follow("Send")
    browser.press("Send")

    browser.take_up(dso)
    browser.press("Mark as complete")
    browser.expect("The result is due by 4 Jun 2025.")
    browser.follow("Approve or limit")
    browser.fill("Allow at most up", "1200")
    browser.fill("Reason", "The cable to the cabin carries no more.")
    browser.press("Give the result")

    browser.open_point(fsp, ean)
    browser.expect("Qualified: 1 200.000 kW up")
    browser.follow("Start the service")
    browser.press("Continue")
    browser.fill("Maximum up", "1200")
    page.get_by_label("Baseline").first.select_option("BL01")
    browser.press("Save and check")
    browser.follow("Send")
    browser.press("Send")

    browser.take_up(dso)
    browser.follow("Approve")
    browser.press("Approve")
    browser.open_point(fsp, ean)
    browser.expect("Starts on 1 Jun 2025.")
    return fsp


def test_a_factory_is_taken_from_its_ccc_to_a_service_that_is_activated_and_settled(
    page, live_server, transactional_db, monkeypatch
):
    set_clock(monkeypatch, date(2025, 5, 5))
    market, browser = setting(products=["mFRR"]), Browser(page, live_server)
    ean = market.point(address="Kade 1, Gent", zone="Feeder 7", terms={"grid_user": "Brickworks"}).ean

    fsp = onboard(browser, market, ean)

    set_clock(monkeypatch, date(2025, 7, 1))
    browser.open_point(fsp, ean)
    browser.expect("Active since 1 Jun 2025.")
    assert Service.objects.values_list("max_up_w", "qualified_up_w").get() == (1_200_000, 1_200_000)

    june = Market()
    june.tables.clear()
    june.activate("2025-06-03T10:00", [1200, 1200], {ean: 1200}, fsp=market.fsp.enterprise_number)
    june.moves(ean, "2025-06-03T10:00", "3000.250", "2100.125", "1500")
    june.load()

    # 3000.250 less 2100.125; and then 1500.250, of which the point may count 1200.
    assert settle("2025-06").delivered(ean) == [Decimal("900.125"), Decimal("1200.000")]
