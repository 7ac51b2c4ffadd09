from datetime import date, timedelta

import pytest
from django.test import Client
from django.urls import URLResolver, get_resolver
from django.utils import timezone

from foundation.pages.parts import Section
from registry import navigation, panels
from registry.portal.guards import RoleView
from registry.portal.home import Todo
from registry.portal.menu import Entry, Heading
from registry.terms import Role
from tests.support import factories as make
from tests.support.portal import client_for, texts

pytestmark = pytest.mark.django_db
samples = pytest.mark.urls("tests.support.sample_pages")


def routes(patterns):
    for pattern in patterns:
        yield from routes(pattern.url_patterns) if isinstance(pattern, URLResolver) else [pattern]


def test_only_these_routes_are_public_or_open_to_someone_without_a_role():
    every = [route for route in routes(get_resolver().url_patterns) if not route.name.startswith("api-")]
    public = {route.name for route in every if not getattr(route.callback, "login_required", True)}
    unguarded = {route.name for route in every if not issubclass(getattr(route.callback, "view_class", int), RoleView)}
    assert public == {
        "apply",
        "confirm-application",
        "join",
        "grid-user",
        "grid-user-text",
        "grid-user-signed-copy",
        "demo-mail",
        "set-language",
        "mfa_authenticate",
        "openid_connect_login",
        "openid_connect_callback",
        "account_reset_password",
        "account_reset_password_done",
        "account_reset_password_from_key",
        "account_reset_password_from_key_done",
        "account_login",
        "account_logout",
        "account_inactive",
        "demo-login",
        "plotly-script",
    }
    assert unguarded - public == {
        "profile",
        "account_reauthenticate",
        "mfa_reauthenticate",
        "mfa_index",
        "mfa_activate_totp",
        "mfa_deactivate_totp",
        "mfa_view_recovery_codes",
        "mfa_generate_recovery_codes",
        "mfa_download_recovery_codes",
        "account_change_password",
        "switch-role",
    }


@pytest.mark.parametrize("role", Role)
def test_every_role_can_open_its_home_page_and_all_of_its_menu(role):
    client = client_for(make.member(role))
    links = texts(client.get("/"), "//nav[@id='menu']//li/a/@href")
    assert {"/", "/parties/"} <= set(links)
    assert {client.get(link).status_code for link in links} == {200}


@samples
def test_the_menu_has_an_entry_only_for_the_roles_of_its_view(monkeypatch):
    monkeypatch.setattr(navigation, "ENTRIES", [Entry(Heading("Sampling", 0), "Samples", "samples", "bolt")])
    service = make.service()
    page = client_for(make.member("FSP", service.fsp)).get(f"/sample/{service.pk}/change/")
    assert texts(page, "//*[@class='sidebar-heading']")[0] == "Sampling"
    assert texts(page, "//nav[@id='menu']//a[@aria-current]") == ["Samples"]
    assert "Sampl" not in client_for(make.member("BRP")).get("/").text


@samples
def test_the_home_page_lists_what_the_role_can_do_by_due_date(monkeypatch):
    def contributed(actor, today):
        yield Todo("Some day")
        yield Todo("Now", "/parties/", due=today)
        yield Todo("Not theirs", "/sample/", due=today)
        yield Todo("Late", due=today - timedelta(days=1))
        yield Section("Recent samples", "None")

    monkeypatch.setattr(panels, "panels", contributed)
    page = client_for(make.member("BRP")).get("/")
    todos = [
        text
        for text in texts(page, "//section[.//h2='To do']//li/div")
        if text in ("Late", "Now", "Some day", "Not theirs")
    ]
    assert todos == ["Late", "Now", "Some day"]
    assert "Recent samples" in texts(page, "//h2")


@pytest.mark.parametrize(("days", "tone"), [(-1, "bad"), (0, "warning"), (3, "warning"), (4, "busy")])
def test_a_due_date_stands_out_as_it_nears(days, tone):
    today = date(2025, 6, 10)
    assert Todo("", due=today + timedelta(days)).item(today).aside.tone == tone


def test_the_home_page_counts_only_the_services_that_the_role_sees_today():
    service = make.service()
    make.service()
    make.service(fsp=service.fsp, period=make.period(timezone.localdate() + timedelta(days=2)))
    figure = "//*[p='Services in force']/p[2]"
    assert texts(client_for(make.member("FSP", service.fsp)).get("/"), figure) == ["1"]
    assert texts(client_for(make.member("supplier")).get("/"), figure) == []


@samples
def test_errors_have_pages_in_the_portals_look():
    client = client_for(make.member("TSO"))
    client.raise_request_exception = False
    responses = [
        client.get("/", headers={"Host": "elsewhere.invalid"}),
        client.get("/sample/no-roles/"),
        Client(enforce_csrf_checks=True).post("/accounts/login/"),
        client.get("/none/"),
        Client().get("/none/"),
        client.post("/sample/careless/"),
    ]
    assert [(response.status_code, *texts(response, "//h1")) for response in responses] == [
        (400, "This request cannot be read"),
        (403, "Not open to your role"),
        (403, "This form has expired"),
        (404, "Page not found"),
        (404, "Page not found"),
        (500, "Something went wrong"),
    ]


def test_static_files_are_served_without_being_collected(client, settings):
    assert not settings.DEBUG
    links = texts(client.get("/accounts/login/"), "//link/@href")
    assert [client.get(link).status_code for link in links] == [200, 200]
