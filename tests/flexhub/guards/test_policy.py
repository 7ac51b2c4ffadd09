"""The content security policy. The `page` fixture holds every other browser test to it too."""

import runpy

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from flexhub.guards.policy import OFFER_THE_PROVIDER
from flexhub.settings import accounts
from foundation.documents import files, rendering
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.browser import watch_policy
from tests.support.hub import CHECKOUT
from tests.support.openid_provider import CLIENT, SECRET, running_provider
from tests.support.portal import client_for, log_in

HEADER = "Content-Security-Policy"


@pytest.mark.django_db
def test_every_sort_of_answer_has_a_policy_that_runs_only_the_hubs_own_files(client):
    member = make.member("FSP")
    paths = ["/accounts/login/", "/nowhere/", "/api/v1/docs/", "/api/v1/me/", "/static/pages/logo.svg"]
    answers = [*map(client.get, paths), client_for(member).get("/"), api_for("FSP", member.party).get("/api/v1/me/")]
    for answer in answers:
        policy = dict(directive.split(" ", 1) for directive in answer[HEADER].split("; "))
        assert policy["script-src"] == policy["style-src"] == policy["form-action"] == "'self'"
        assert policy["default-src"] == policy["base-uri"] == policy["frame-ancestors"] == "'none'"


def test_the_exception_for_the_provider_is_for_just_the_pages_that_offer_it():
    templates = (CHECKOUT / "registry/templates").rglob("*.html")
    offering = {template.name for template in templates if "openid_button.html" in template.read_text()}
    assert (offering, OFFER_THE_PROVIDER) == ({"login.html", "join.html"}, {"account_login", "join"})
    assert reverse("join", args=["secret"])


def test_a_browser_blocks_what_is_slipped_into_a_page_and_the_tests_hear_of_it(chromium, live_server):
    with chromium.new_context() as context:
        violations, page = watch_policy(context), context.new_page()
        page.goto(f"{live_server.url}/accounts/login/")
        assert not violations
        with page.expect_console_message():
            page.evaluate("document.body.append(Object.assign(document.createElement('script'), {text: 'ran = 1'}))")
        assert page.evaluate("window.ran") is None
        assert "script-src" in violations[0]


def test_the_reference_the_provider_the_qr_code_and_a_printable_document_work_under_the_policy(
    page, live_server, settings, monkeypatch, tmp_path
):
    member = make.member("FSP")
    with running_provider() as provider:
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        for key, value in {
            "ISSUER": provider.url,
            "CLIENT_ID": CLIENT,
            "CLIENT_SECRET": SECRET,
            "NAME": "Work",
        }.items():
            monkeypatch.setenv(f"FLEXHUB_OIDC_{key}", value)
        settings.SOCIALACCOUNT_PROVIDERS = runpy.run_path(accounts.__file__)["SOCIALACCOUNT_PROVIDERS"]
        provider.claims = {"sub": "1", "email": member.user.email, "email_verified": True}
        page.goto(f"{live_server.url}/accounts/login/")
        page.get_by_role("button", name="Log in with Work").click()
        expect(page).to_have_url(f"{live_server.url}/")

    assert "https:" not in page.goto(live_server.url + reverse("mfa_activate_totp")).headers[HEADER.lower()]
    assert page.get_by_alt_text("QR code").evaluate("image => image.naturalWidth") > 0

    page.goto(f"{live_server.url}/api/v1/docs/")
    page.locator('[data-path="/api/v1/accounts/"]').click(timeout=90_000)
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text("401")

    # It is saved, not shown, so its own style element is outside the policy.
    monkeypatch.setattr(rendering, "_weasyprint", lambda: None)
    sent = files.download(rendering.render("documents/base.html", {}), "statement")
    page.route("**/statement", lambda route: route.fulfill(headers=dict(sent.headers), body=sent.content))
    with page.expect_download() as saved:
        page.evaluate("location = '/statement'")
    saved.value.save_as(tmp_path / "statement.html")
    page.goto((tmp_path / "statement.html").as_uri())
    expect(page.locator("header")).to_have_css("color", "rgb(11, 107, 117)")


def test_a_browser_shows_why_a_file_is_refused_although_it_was_never_read(page, live_server, tmp_path):
    with (large := tmp_path / "large.csv").open("wb") as file:
        file.truncate(24_000_000)
    log_in(page, live_server, make.member("FRP"))
    page.goto(live_server.url + reverse("new-upload", args=["activations"]))
    page.get_by_label("File").set_input_files(large)
    page.get_by_role("button", name="Check the file").click()
    expect(page.get_by_text("may hold at most 20 MB")).to_be_visible()
