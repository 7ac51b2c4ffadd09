"""Logging in as a membership, and reading what a page shows."""

import csv
import io

from django.conf import settings
from django.test import Client
from django.urls import reverse
from lxml import html


def client_for(membership):
    client = Client()
    client.force_login(membership.user)
    client.post(reverse("switch-role", args=[membership.pk]))
    return client


def log_in(page, live_server, membership):
    """Give the browser a session, without the log-in page."""
    name = settings.SESSION_COOKIE_NAME
    page.context.add_cookies(
        [{"name": name, "value": client_for(membership).cookies[name].value, "url": live_server.url}]
    )


def texts(response, path):
    """The text of each element at an XPath, with every kind of space as one plain space."""
    return [_text(element) for element in html.fromstring(response.text).xpath(path)]


def rows(response, name=""):
    """The cells of a page's table, or of the listing with this name."""
    within = f"//*[@id='{name}']" if name else "//main"
    return [[_text(cell) for cell in row] for row in html.fromstring(response.text).xpath(f"{within}//tbody/tr")]


def csv_rows(response):
    return list(csv.reader(io.StringIO(response.getvalue().decode())))


def _text(element):
    return " ".join((element if isinstance(element, str) else element.text_content()).split())
