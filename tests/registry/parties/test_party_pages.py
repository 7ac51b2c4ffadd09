import pytest

from tests.support import factories as make
from tests.support.portal import client_for, csv_rows, rows, texts

pytestmark = pytest.mark.django_db


@pytest.fixture
def operator():
    return client_for(make.member("operator"))


@pytest.fixture
def party():
    return make.party("BRP", "FSP", name="Énergie de Liège (1+1)", enterprise_number="0123456749", region="Wallonia")


@pytest.mark.parametrize("words", ["liege ENERGIE", "Lie\u0300ge", "(1+1)", "BE 0123.456.749", "456 749", "ÉNERGIE"])
def test_a_party_is_found_by_its_name_or_number_as_people_type_them(operator, party, words):
    make.party("FSP", name="Other", enterprise_number="0999999922")
    assert rows(operator.get("/parties/", {"q": words})) == [
        [party.name, "0123.456.749", "Flexibility provider, Balance responsible party", "Wallonia"]
    ]


@pytest.mark.parametrize("words", [".*", "[", "\\", "%", "_", "liege other", "***=", "(?i)e", "\\m", "²"])
def test_a_search_takes_every_character_literally(operator, party, words):
    response = operator.get("/parties/", {"q": words})
    assert (response.status_code, rows(response)) == (200, [])


def test_the_export_has_the_filtered_parties_with_plain_values(operator, party):
    make.party("DSO")
    assert csv_rows(operator.get("/parties/?role=BRP&export=csv")) == [
        ["name", "enterprise_number", "roles", "region", "email", "gln", "eic"],
        [party.name, "0123456749", "BRP FSP", "Wallonia", "", "", ""],
    ]


def test_the_list_takes_five_queries(operator, party, django_assert_num_queries):
    # The session, the user, their roles, the count and the rows.
    with django_assert_num_queries(5):
        operator.get("/parties/")


def test_a_partys_page_shows_what_changed_newest_first(operator, party):
    party.name, party.gln = "<b>x</b>", "5499998000015"
    party.save()
    page = operator.get("/parties/0123456749/")
    assert texts(page, "//h1 | //title") == ["<b>x</b> · FlexHub", "<b>x</b>"]
    assert texts(page, "//*[@class='timeline']/li/div/strong") == ["Details changed", "Entered in the register"]
    assert "Name: <b>x</b> (was Énergie de Liège (1+1))" in texts(page, "//*[@class='timeline']/li/div/p")[0]
    assert operator.get("/parties/0000000097/").status_code == 404
