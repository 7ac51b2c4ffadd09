import pytest

from tests.support import factories as make
from tests.support.api import api_for

pytestmark = pytest.mark.django_db


def todos(role, party):
    return sorted(todo["title"] for todo in api_for(role, party).get("/api/v1/todos/").json()["results"])


def test_a_new_fsp_is_shown_the_agreements_that_it_still_lacks():
    fsp = make.party("FSP")
    assert todos("FSP", fsp) == ["Ask a grid operator for a contract", "Ask the FRP for a contract", "Designate a BRP"]
    make.agreement("brp-designation", fsp=fsp, brp_fsp=make.party("BRP"))
    assert todos("FSP", fsp) == ["Ask a grid operator for a contract", "Ask the FRP for a contract"]
    make.service(fsp=fsp)
    assert todos("FSP", fsp) == []


def test_a_new_dso_is_asked_for_its_connections():
    dso = make.party("DSO")
    assert todos("DSO", dso) == ["Upload your connections"]
    make.head_point(dso=dso)
    assert todos("DSO", dso) == []
