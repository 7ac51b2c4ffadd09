import runpy

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.urls import reverse

from balancing.parts import REPORTS, SUBJECTS
from flexhub.settings import balancing
from registry.portal.templatetags import menus
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.portal import client_for

ALL = {"ladder", "dutch", "brps"}
LISTS = [(one.area, one.plural) for one in SUBJECTS] + [(one.area, one.name) for one in REPORTS]


def chosen(monkeypatch, value):
    monkeypatch.setenv("FLEXHUB_BALANCING", value)
    return runpy.run_path(balancing.__file__)["BALANCING"]


@pytest.mark.parametrize(("value", "parts"), [("", ALL), ("None", set()), ("ladder, BRPS", {"ladder", "brps"})])
def test_the_setting_names_the_parts_that_are_on(monkeypatch, value, parts):
    assert chosen(monkeypatch, value) == parts


@pytest.mark.parametrize("value", ["off", "none,dutch"])
def test_any_other_value_is_refused_with_the_choices(monkeypatch, value):
    with pytest.raises(ImproperlyConfigured, match="none, or some of: ladder, dutch, brps"):
        chosen(monkeypatch, value)


@pytest.fixture
def fresh_menus(monkeypatch):
    """A hub keeps its menus, since its settings do not change while it runs."""
    for name in ("_menu", "_rendered"):
        monkeypatch.setattr(menus, name, getattr(menus, name).__wrapped__)


@pytest.mark.django_db
@pytest.mark.usefixtures("fresh_menus")
@pytest.mark.parametrize("parts", [set(), {"dutch"}, {"ladder", "brps"}])
def test_only_the_parts_that_are_on_have_a_menu_entry_pages_and_an_api(settings, parts):
    settings.BALANCING = parts
    portal, api = client_for(make.member("TSO")), api_for("TSO")
    home = portal.get("/").text
    for area, name in LISTS:
        is_on = area.part in parts
        assert (f'href="{reverse(area.home)}"' in home) == is_on
        assert portal.get(reverse(name)).status_code == (200 if is_on else 403), name
        assert api.get(reverse(f"api-{name}-list")).status_code == (200 if is_on else 404), name
