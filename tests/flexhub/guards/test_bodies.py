import bz2
import io

import pytest
from django import forms
from django.conf import settings
from django.test import Client
from django.urls import get_resolver, reverse

from flexhub.guards.charsets import TextRequest
from flexhub.guards.file_routes import FILE_ROUTES
from foundation.tables.limits import MB
from registry.api.reference import Schema
from tests.access.visiting import _patterns
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.portal import client_for

pytestmark = pytest.mark.django_db
SMALL = settings.DATA_UPLOAD_MAX_MEMORY_SIZE
FORM = "multipart/form-data; boundary=x"


class Watched(io.BytesIO):
    was_read = False

    def read(self, size=-1):
        self.was_read = True
        return super().read(size)


def announce(client, path, length, content_type=FORM):
    """The answer to a body of this length, and whether any of it was read."""
    body = Watched(b"--x--\r\n")
    sent = {"CONTENT_LENGTH": str(length), "wsgi.input": body}
    return client.generic("POST", path, "-", content_type, **sent).status_code, body.was_read


def test_a_body_is_read_up_to_its_routes_limit_and_not_at_all_past_it():
    fsp, dso = make.member("FSP"), make.member("DSO")
    for client, path, largest in [
        (Client(), reverse("account_login"), 0),
        (client_for(fsp), reverse("add-sftp-key"), 0),
        (client_for(fsp), reverse("new-unified-request"), 10 * 2**20),
        (client_for(dso), reverse("new-upload", args=["connections"]), 200 * MB),
        (client_for(dso), reverse("new-upload", args=["meter-data"]), 1000 * MB),
        (api_for("FSP", fsp.party), "/api/v1/uploads/", 200 * MB),
        (api_for("DSO", dso.party), "/api/v1/uploads/", 1000 * MB),
    ]:
        assert announce(client, path, SMALL + largest) in ((200, True), (400, True)), path
        assert announce(client, path, SMALL + largest + 1) == (413, False), path
    assert announce(api_for("DSO", dso.party), "/api/v1/uploads/", SMALL + 1, "application/json") == (413, False)


def test_whoever_may_not_send_a_file_hears_that_before_it_is_read():
    page, dso = reverse("new-upload", args=["meter-data"]), make.party("DSO")
    guarded = Client(enforce_csrf_checks=True)
    guarded.get(reverse("account_login"))
    for client, path, status in [
        (guarded, page, 302),
        (client_for(make.member("FSP")), page, 403),
        (client_for(make.member("DSO", dso, level="reader")), page, 403),
        (Client(), "/api/v1/uploads/", 401),
        (Client(headers={"Authorization": "Bearer fh_guess"}), "/api/v1/uploads/", 401),
        (client_for(make.member("DSO", dso)), "/api/v1/uploads/", 401),
        (api_for("DSO", dso, level="reader"), "/api/v1/uploads/", 403),
    ]:
        assert announce(client, path, SMALL + 1) == (status, False), path


def test_every_form_with_a_file_has_room_for_it_and_every_listed_route_exists():
    views = {one.name: getattr(one.callback, "view_class", None) for one in _patterns(get_resolver().url_patterns)}
    assert set(FILE_ROUTES) <= set(views)
    fields = {name: getattr(view, "form_class", None) for name, view in views.items()}
    with_file = {
        name
        for name, form in fields.items()
        if any(isinstance(field, forms.FileField) for field in getattr(form, "base_fields", {}).values())
    }
    assert with_file - set(FILE_ROUTES) == {"add-sftp-key"}, "a key fits in a small body"


def test_too_many_fields_and_a_length_that_is_no_number_are_told_in_json():
    api = api_for("DSO", make.party("DSO"))
    crowded = api.post("/api/v1/uploads/", {f"f{number}": "" for number in range(1001)}, format="multipart")
    assert (crowded.status_code, "1000 fields" in crowded.json()["detail"]) == (400, True)
    assert api.get("/api/v1/parties/?" + "a=1&" * 1001).json() == crowded.json()
    assert announce(api, "/api/v1/uploads/", "many") == (400, False)


def test_a_compression_that_poses_as_a_charset_is_not_unpacked():
    api, body = api_for("operator"), '{"name": "Liège", "level": "reader", "days": 1}'

    def status(content, charset):
        return api.generic("POST", "/api/v1/tokens/", content, f"application/json; charset={charset}").status_code

    assert status(bz2.compress(body.encode()), "bz2") == 400
    assert status(body.encode("latin-1"), "ISO-8859-1") == status(body.encode("utf-16"), "utf-16") == 201


@pytest.mark.parametrize(("charset", "encoding"), [("zlib", None), ("hex", None), ("latin-1", "latin-1")])
def test_only_a_real_charset_decodes_the_query_string(charset, encoding):
    environ = {"REQUEST_METHOD": "GET", "QUERY_STRING": "q=a%41", "wsgi.input": io.BytesIO()}
    request = TextRequest(environ | {"CONTENT_TYPE": f"multipart/form-data; boundary=b; charset={charset}"})
    assert (request.GET["q"], request.encoding, request.content_params["boundary"]) == ("aA", encoding, "b")


def test_no_parameter_makes_the_hub_work_out_its_schema_again(client, monkeypatch):
    monkeypatch.setattr(Schema, "_made", {(language, "application/json"): (language, {}) for language in ("en", "nl")})
    for query, language in (("a=1", "en"), ("version=7&lang=xx", "en"), ("lang=nl-be", "nl")):
        assert client.get(f"/api/v1/schema/?{query}", headers={"Accept": "application/json; indent=3"}).text == language
