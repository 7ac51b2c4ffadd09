"""What all routes of the API have in common."""

from io import BytesIO

import pytest
from django.core.exceptions import RequestDataTooBig
from rest_framework.exceptions import ParseError, ValidationError

from registry.api.fields import KwField
from registry.api.parsers import MAX_JSON_DEPTH, Json
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.portal import client_for

pytestmark = pytest.mark.django_db


def test_only_a_token_opens_the_api(client):
    member = make.member("FSP")
    assert client.get("/api/v1/parties/").status_code == 401
    assert client.get("/api/v1/parties/", headers={"Authorization": "Bearer fh_guess"}).status_code == 401
    assert client_for(member).get("/api/v1/parties/").status_code == 401
    assert api_for("FSP", member.party).get("/api/v1/parties/").status_code == 200


def test_lists_are_paged_and_filtered_and_a_wrong_filter_is_named():
    parties = [make.party("FSP"), make.party("DSO"), make.party("FSP")]
    api = api_for("operator")
    page = api.get("/api/v1/parties/", {"role": "FSP", "page_size": 1, "page": 2}).json()
    assert (page["count"], [row["name"] for row in page["results"]]) == (2, [parties[2].name])
    assert list(api.get("/api/v1/parties/", {"role": "wizard"}).json()["fields"]) == ["role"]


def test_the_schema_and_its_reference_are_public_and_served_locally(client):
    assert "/api/v1/parties/" in client.get("/api/v1/schema/?format=json").json()["paths"]
    reference = client.get("/api/v1/docs/")
    assert (reference.status_code, "//cdn" in reference.text, "/static/" in reference.text) == (200, False, True)


def test_json_is_refused_past_its_depth_and_size(settings):
    def nested(depth):
        return Json().parse(BytesIO(b"[" * depth + b"]" * depth))

    assert isinstance(nested(MAX_JSON_DEPTH), list)
    for depth in (MAX_JSON_DEPTH + 1, 100_000):
        with pytest.raises(ParseError, match="nested"):
            nested(depth)
    with pytest.raises(RequestDataTooBig):
        nested(settings.DATA_UPLOAD_MAX_MEMORY_SIZE)


def test_kilowatts_go_in_and_out_exactly():
    assert (KwField().run_validation("1.005"), KwField().to_representation(1005)) == (1005, "1.005")
    for wrong in ("1.0005", "-1", "NaN", "2000000.001"):
        with pytest.raises(ValidationError):
            KwField().run_validation(wrong)


@pytest.mark.django_db
def test_a_mistyped_route_is_answered_in_json_and_a_missing_slash_still_redirects(client):
    answer = client.get("/api/v1/servises/")
    assert (answer.status_code, answer.json()) == (404, {"detail": "Not found."})
    assert client.get("/api/v1/services").url == "/api/v1/services/"
    assert "Page not found" in client.get("/servises/").text


def test_a_party_filter_takes_an_enterprise_number_as_people_type_it():
    number = make.service().fsp.enterprise_number
    make.service()
    api = api_for("TSO", make.party("TSO"))
    assert api.get("/api/v1/services/", {"fsp": f"BE {number[:4]}.{number[4:]}"}).json()["count"] == 1
    assert "10 digits" in api.get("/api/v1/concordance/", {"fsp": "12"}).json()["fields"]["fsp"][0]


def test_a_filter_refuses_an_offset_that_no_time_zone_has():
    api = api_for("TSO", make.party("TSO"))
    for route, name in (("concordance", "known_at"), ("notices", "since")):
        near, far = (api.get(f"/api/v1/{route}/", {name: f"2025-05-06T12:00-{hours}"}) for hours in ("15:59", "16:00"))
        assert (near.status_code, far.status_code, list(far.json()["fields"])) == (200, 400, [name])
