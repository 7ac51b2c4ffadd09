from datetime import date, timedelta

import pytest
from django.test import Client
from django.utils import timezone

from foundation.pages.parts import Section
from registry import navigation, panels
from registry.portal.home import Todo
from registry.portal.menu import Entry, Heading
from registry.portal.templatetags import menus
from registry.terms import Role
from tests.support import factories as make
from tests.support.portal import client_for, texts

pytestmark = pytest.mark.django_db
samples = pytest.mark.urls("tests.support.sample_pages")


@pytest.mark.parametrize("role", Role)
def test_every_role_can_open_its_home_page_and_all_of_its_menu(role):
    client = client_for(make.member(role))
    links = texts(client.get("/"), "//nav[@id='menu']//li/a/@href")
    assert {"/", "/parties/"} <= set(links)
    assert {client.get(link).status_code for link in links} == {200}


@samples
def test_the_menu_has_an_entry_only_for_the_roles_of_its_view(monkeypatch):
    monkeypatch.setattr(navigation, "ENTRIES", [Entry(Heading("Sampling", 0), "Samples", "samples", "bolt")])
    for kept in ("_menu", "_rendered"):
        monkeypatch.setattr(menus, kept, getattr(menus, kept).__wrapped__)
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
