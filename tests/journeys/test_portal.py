import pytest
from playwright.sync_api import expect

from registry.accounts.operations import create_demo_account
from registry.models import Service
from tests.support import factories as make
from tests.support.portal import log_in

samples = pytest.mark.urls("tests.support.sample_pages")


@pytest.fixture(autouse=True)
def no_script_errors(page):
    errors = []
    page.on("pageerror", lambda error: errors.append(error))
    yield
    assert errors == []


def test_a_visitor_tries_two_roles_and_exports_a_search(page, live_server, settings):
    settings.DEMO = True
    create_demo_account(make.party("FSP", name="<b>x</b>"), "FSP")
    create_demo_account(make.party("supplier", name="=1+1"), "supplier")

    page.goto(live_server.url)
    page.get_by_role("button", name="<b>x</b>").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("<b>x</b>")
    expect(page.get_by_text("Demo: invented data")).to_be_visible()
    page.get_by_role("button", name="Try another role").click()
    page.get_by_role("button", name="=1+1").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("=1+1")

    page.get_by_role("navigation", name="Main").get_by_role("link", name="Market parties").click()
    page.get_by_label("Search").fill("=1+")
    page.keyboard.press("Enter")
    expect(page.locator("tbody tr")).to_have_count(1)
    with page.expect_download() as download:
        page.get_by_role("link", name="Export as CSV").click()
    assert download.value.suggested_filename == "parties.csv"
    assert [line.split(",")[0] for line in download.value.path().read_text().splitlines()] == ["name", "'=1+1"]


def test_the_keyboard_alone_logs_in_skips_the_menu_and_logs_out(page, live_server):
    member = make.member("DSO", password=make.PASSWORD)
    page.goto(f"{live_server.url}/parties/")
    page.get_by_label("Email").focus()
    page.keyboard.type(member.user.email)
    page.keyboard.press("Tab")
    page.keyboard.type(f"{make.PASSWORD}\n")
    expect(page.get_by_role("heading", level=1)).to_have_text("Market parties")
    for key in ("Tab", "Enter", "Tab"):
        page.keyboard.press(key)
    expect(page.get_by_label("Search")).to_be_focused()

    page.get_by_role("button", name="Your account").focus()
    for key in ("Enter", "Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    expect(page.get_by_role("status")).to_have_text("You are logged out.")


@samples
def test_on_a_phone_nothing_overflows_and_the_menu_switches_role(page, live_server):
    service = make.service(fsp=make.party("FSP", "BRP", name="Long" * 50))
    member = make.member("FSP", service.fsp)
    make.member("BRP", service.fsp, user=member.user)
    log_in(page, live_server, member)
    page.set_viewport_size({"width": 360, "height": 740})
    party = f"/parties/{service.fsp.enterprise_number}/"
    for path in (f"/sample/{service.pk}/", f"/sample/{service.pk}/change/", "/parties/", party, "/"):
        page.goto(live_server.url + path)
        assert page.evaluate("document.documentElement.scrollWidth") == 360, path

    menu = page.get_by_role("navigation", name="Main")
    expect(menu).to_be_hidden()
    page.get_by_role("button", name="Menu", exact=True).click()
    menu.locator("summary").click()
    menu.get_by_role("button", name="Balance responsible party").click()
    expect(page.locator(".intro")).to_have_text("Balance responsible party")


@samples
def test_a_chart_and_a_progress_bar_work_under_a_strict_policy(page, live_server):
    service = make.service(fsp=make.party("FSP", name="<b>x</b>"), qualified_down_w=100_000)
    log_in(page, live_server, make.member("FSP", service.fsp))
    url, fetched = f"{live_server.url}/sample/{service.pk}/", []
    page.on("request", lambda request: fetched.append(request.url))
    page.goto(f"{live_server.url}/sample/")
    assert not any(address.endswith(".js") for address in fetched)

    page.goto(url)
    # The measured line has two gaps, so three pieces.
    expect(page.locator(".scatterlayer .trace").first.locator(".js-line")).to_have_count(3)
    ticks = page.locator(".xtick text").all_text_contents()
    assert ticks[:7] == [
        "01:0026 Oct",
        "01:30",
        "02:00(UTC+2)",
        "02:30(UTC+2)",
        "02:00(UTC+1)",
        "02:30(UTC+1)",
        "03:00",
    ]
    page.locator(".chart-area").scroll_into_view_if_needed()
    bar = page.locator(".barlayer .point").nth(8).bounding_box()
    page.mouse.move(bar["x"] + bar["width"] / 2, bar["y"])
    expect(page.locator(".chart-tip > *")).to_have_text(
        [
            "26 Oct 2025, 02:00 (UTC+1)",
            "Measured",
            "3 400.008 kW",
            "<b>x</b>",
            "4 320.008 kW",
            "Delivered",
            "840.000 kW",
        ]
    )
    assert all(address.startswith(live_server.url) for address in fetched)

    Service.objects.update(qualified_down_w=600_000)
    expect(page.get_by_label("Qualifying")).to_have_attribute("value", "60")
    Service.objects.update(qualified_down_w=1_000_000)
    expect(page.get_by_label("Qualifying")).to_have_count(0)
    page.unroute_all(behavior="wait")
