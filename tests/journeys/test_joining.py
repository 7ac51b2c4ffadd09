import pytest
from playwright.sync_api import expect

from registry.accounts.operations import create_demo_account
from tests.support import factories as make
from tests.support.accounts import code_for


def follow_mail(page, url, to):
    """In a fresh browser, as whoever the last mail was for."""
    page.context.clear_cookies()
    page.goto(url)
    page.get_by_role("link", name="Demo mailbox").click()
    page.get_by_role("article").filter(has_text=to).first.get_by_role("link").click()


def accept(page, name):
    page.get_by_label("Your name").fill(name)
    page.get_by_label("Password").fill(make.PASSWORD)
    page.get_by_label("The same again").fill(make.PASSWORD)
    page.get_by_role("button", name="Accept the invitation").click()


def set_up_second_factor(page):
    expect(page.get_by_text("This hub requires one")).to_be_visible()
    page.get_by_label("Authenticator code").fill(code_for(page.locator("#secret").inner_text()))
    page.get_by_role("button", name="Turn it on").click()
    expect(page.locator(".codes li")).to_have_count(10)


@pytest.mark.usefixtures("quick_hashes")
def test_a_company_applies_is_admitted_and_invites_a_reader_who_cannot_write(page, live_server, settings):
    settings.DEMO = True
    create_demo_account(None, "operator")
    menu = page.get_by_role("navigation", name="Main")

    page.goto(live_server.url)
    page.get_by_role("link", name="Apply to join").click()
    page.get_by_label("Company").fill("<b>x</b>")
    page.get_by_label("Enterprise number").fill("BE 0123.456.749")
    page.get_by_label("Flexibility provider").check()
    page.get_by_label("Your name").fill("Market desk")
    page.get_by_label("Your e-mail address").fill("market@plover.example")
    page.get_by_role("button", name="Apply").click()
    follow_mail(page, live_server.url, "market@plover.example")
    page.get_by_role("button", name="Send it to the operator").click()

    page.goto(live_server.url)
    page.get_by_role("button", name="Hub operator").click()
    expect(page.get_by_role("link", name="Notices: 1 is new")).to_be_visible()
    page.get_by_role("link", name="Decide on the application of <b>x</b>").click()
    page.get_by_role("link", name="Admit").click()
    page.get_by_role("button", name="Admit").click()
    menu.get_by_role("link", name="Hub settings").click()
    page.get_by_role("link", name="Require a second factor").click()
    page.get_by_label("Flexibility provider").check()
    page.get_by_role("button", name="Save").click()

    follow_mail(page, live_server.url, "market@plover.example")
    accept(page, "Market desk")
    set_up_second_factor(page)
    menu.get_by_role("link", name="People").click()
    page.get_by_role("link", name="Invite someone").click()
    page.get_by_label("E-mail").fill("audit@plover.example")
    page.get_by_label("Reader").check()
    page.get_by_role("button", name="Invite").click()

    follow_mail(page, live_server.url, "audit@plover.example")
    accept(page, "Audit desk")
    set_up_second_factor(page)
    menu.get_by_role("link", name="People").click()
    expect(page.locator("tbody tr")).to_have_count(2)
    expect(page.get_by_role("link", name="Invite someone")).to_have_count(0)
    assert page.goto(f"{live_server.url}/tokens/new/").status == 403
    page.locator("#account form").evaluate("form => { form.action = '/tokens/new/' }")
    page.get_by_role("button", name="Your account").click()
    page.get_by_role("button", name="Log out").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Not open to your role")
