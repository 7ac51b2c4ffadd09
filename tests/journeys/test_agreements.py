import pytest
from django.urls import reverse
from django.utils import timezone
from playwright.sync_api import expect

from tests.support import factories as make
from tests.support.agreements import Parties, last_secret
from tests.support.portal import log_in


class Browser:
    def __init__(self, page, live_server):
        self.page, self.server, self.market = page, live_server, Parties(timezone.localdate())

    def enter_as(self, seat, path="/"):
        actor = self.market.actor(seat)
        log_in(self.page, self.server, make.member(actor.role, actor.party))
        self.page.goto(self.server.url + path)

    def follow(self, name, *, exact=True):
        self.page.get_by_role("main").get_by_role("link", name=name, exact=exact).first.click()

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()

    def start(self, seat, kind):
        self.enter_as(seat, reverse("agreements"))
        self.follow("New agreement")
        self.follow(kind)

    def sign(self):
        self.page.get_by_label("I have read this text").check()
        self.press("Sign")

    def sign_from_the_to_do(self, seat):
        self.enter_as(seat)
        self.follow("To sign: ", exact=False)
        self.follow("Sign")
        self.sign()

    def expect_state(self, state):
        expect(self.page.locator(".page-title .badge")).to_have_text(state)

    def expect_regime(self, regime):
        self.enter_as("tso", reverse("concordance"))
        expect(self.page.locator("tbody tr")).to_contain_text(regime)


@pytest.fixture
def browser(page, live_server, transactional_db):
    return Browser(page, live_server)


def test_a_contract_and_an_opt_out_come_into_force_and_the_regime_changes(browser, page):
    market = browser.market
    browser.start("fsp", "FSP-DSO contract")
    page.get_by_label("Grid operator").select_option(label=market.dso.name)
    browser.press("Continue")
    browser.expect_state("Asked")
    browser.enter_as("dso")
    browser.follow("To draft: FSP-DSO contract")
    browser.follow("Draft")
    browser.press("Draft")
    for seat, state in (("fsp", "Being signed"), ("dso", "In force")):
        browser.sign_from_the_to_do(seat)
        browser.expect_state(state)

    make.service(make.head_meter(market.head), market.fsp)
    make.supply(market.head, market.supplier, market.brp_source)
    make.agreement("brp-designation", fsp=market.fsp, brp_fsp=market.brp_fsp)
    browser.start("supplier", "Opt-out declaration")
    for label, party in (("FSP", market.fsp), ("BRPfsp", market.brp_fsp), ("BRPsource", market.brp_source)):
        page.get_by_label(label, exact=True).select_option(label=party.name)
    browser.press("Continue")
    browser.sign()
    browser.sign_from_the_to_do("fsp")
    browser.sign_from_the_to_do("brp_fsp")
    browser.expect_regime("CSM")
    browser.sign_from_the_to_do("brp_source")
    browser.expect_state("In force")
    browser.expect_regime("Opt-Out")


def test_a_grid_user_signs_a_mandate_through_its_link_without_an_account(browser, page, live_server):
    browser.start("fsp", "Mandate and grid-user declaration")
    typed = {"EAN": " ".join(browser.market.head.ean), "Grid user": "<b>x</b>", "Grid user's e-mail": "x@example.org"}
    for label, value in (typed | {"Maximum up (kW)": "250,5", "Maximum down (kW)": "0"}).items():
        page.get_by_label(label, exact=True).fill(value)
    browser.press("Continue")
    browser.sign()
    expect(page.get_by_text("<b>x</b> signs next")).to_be_visible()
    mandate = page.url.removeprefix(live_server.url)

    page.context.clear_cookies()
    page.goto(link := f"{live_server.url}/sign/{last_secret()}/")
    expect(page.get_by_role("cell", name="250.500")).to_be_visible()
    page.get_by_label("Your name").fill("Owner")
    browser.sign()
    with page.expect_download() as download:
        browser.follow("Download the signed copy")
    assert download.value.suggested_filename.startswith("mandate-")
    page.goto(link)
    expect(page.get_by_role("heading", level=1)).to_have_text("This link no longer works")
    browser.enter_as("fsp", mandate)
    browser.expect_state("In force")
