import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from registry.models import Service
from tests.support import factories as make
from tests.support.portal import client_for, rows, texts

pytestmark = [pytest.mark.django_db, pytest.mark.urls("tests.support.sample_pages")]
HTMX = {"HX-Request": "true"}


@pytest.fixture(autouse=True)
def no_extras(monkeypatch):
    """The sample page shows a service, to which onboarding would add its own buttons."""
    monkeypatch.setattr("registry.portal.views.extras_of", lambda model: [])


@pytest.fixture
def service():
    return make.service(fsp=make.party("FSP", name="<b>x</b>"))


@pytest.fixture
def owner(service):
    return client_for(make.member("FSP", service.fsp))


@pytest.fixture
def url(service):
    return f"/sample/{service.pk}/"


@pytest.fixture
def change(service):
    return {"ean": " ".join(service.delivery_point.ean), "max_up_w": "12,5", "reason": "Kept"}


def buttons(response):
    return texts(response, "//*[@class='page-header']//*[contains(@class, 'button ') or @class='button']")


def test_a_role_that_a_view_does_not_list_is_denied(owner, url):
    assert owner.get("/sample/no-roles/").status_code == 403
    dso = client_for(make.member("DSO"))
    assert [dso.get(each).status_code for each in ("/sample/", "/sample/?export=csv", url)] == [403] * 3


def test_a_row_that_is_not_visible_is_not_found_by_any_route(url, change):
    rival = client_for(make.member("FSP"))
    responses = [
        rival.get(url),
        rival.get(url + "?progress", headers=HTMX),
        rival.get(url + "?pool-export=csv"),
        rival.get(url + "change/"),
        rival.post(url + "change/", change),
        rival.post(url + "disqualify/"),
    ]
    assert {response.status_code for response in responses} == {404}


@pytest.mark.parametrize(("role", "level"), [("FSP", "reader"), ("regulator", "administrator")])
def test_readers_and_regulators_are_offered_no_change_and_refused_any(service, url, change, role, level):
    client = client_for(make.member(role, service.fsp if role == "FSP" else None, level=level))
    page = client.get(url)
    assert (page.status_code, buttons(page)) == (200, [])
    responses = [
        client.get(url + "change/"),
        client.post(url + "change/", change),
        client.post(url + "disqualify/"),
        client.post("/sample/careless/"),
    ]
    assert {response.status_code for response in responses} == {403}


def test_a_detail_page_shows_its_parts_with_names_as_text(owner, url):
    page = owner.get(url)
    assert buttons(page) == ["Disqualify", "Change"]
    assert texts(page, "//dd") == ["<b>x</b>", "<b>x</b>", "From 1 Jan 2020", "—"]
    assert texts(page, "//time") == ["26 Oct 2025, 02:15 (UTC+1)", "1 Sep 2025"]
    assert "<b>" not in page.text
    assert "no-store" in page["Cache-Control"]


def test_breadcrumbs_follow_the_parents(owner, service, url):
    page = owner.get(url + "change/")
    assert texts(page, "//*[@class='breadcrumbs']//li") == ["Home", "Services", str(service), "Change the service"]
    assert texts(page, "//a[.='Cancel']/@href") == [url]


def test_a_form_calls_its_operation_and_the_history_says_for_whom(service, url, change):
    member = make.member("FSP", service.fsp, level="editor")
    page = client_for(member).post(url + "change/", change, follow=True)
    assert page.redirect_chain == [(url, 302)]
    assert texts(page, "//*[@role='status']") == ["The service is changed."]
    event = service.events.latest("pgh_id")
    assert event.max_up_w == 12_500
    assert event.pgh_context.metadata == {"user": member.user_id, "party": service.fsp_id, "role": "FSP"}


def test_a_refusal_stands_beside_its_field_and_what_was_typed_stays(owner, url, change):
    page = owner.post(url + "change/", change | {"ean": make.ean(1)})
    assert texts(page, "//*[@id='id_ean_error']") == ["This is another point."]
    assert texts(page, "//*[@autofocus]/@name") == ["ean"]
    assert texts(page, "//*[@name='max_up_w']/@value | //textarea") == ["12,5", "Kept"]


def test_a_refusal_without_a_field_stands_on_top_with_its_problems(owner, url, change):
    page = owner.post(url + "change/", change | {"mandate": SimpleUploadedFile("a.csv", b"a")})
    assert texts(page, "//*[@role='alert']") == ["1 problem; nothing was stored."]
    assert rows(page) == [["a.csv", "3", "ean", "<b>x</b>"]]


def test_a_form_neither_offers_nor_accepts_a_row_that_is_not_visible(owner, service, url, change):
    rivals = make.service()
    page = owner.post(url + "change/", change | {"like": rivals.pk})
    assert texts(page, "//*[@name='like']/option/@value") == ["", str(service.pk)]
    assert len(texts(page, "//*[@id='id_like_error']")) == 1


def test_an_action_takes_only_a_post_and_shows_a_refusal_on_the_parent_page(owner, url):
    assert owner.get(url + "disqualify/").status_code == 405
    done, refused = (owner.post(url + "disqualify/", follow=True) for _ in range(2))
    assert texts(done, "//*[@role='status']") == ["The service is disqualified."]
    assert texts(refused, "//*[@role='alert']") == ["It is disqualified already."]


def test_progress_is_polled_until_it_is_done_or_the_log_in_ends(owner, url, client):
    assert "htmx-2" not in owner.get(url).text
    assert owner.get(url + "?progress", headers=HTMX)["HX-Refresh"] == "true"
    Service.objects.update(qualified_down_w=999_999)
    assert texts(owner.get(url + "?progress", headers=HTMX), "//progress/@value") == ["99"]
    assert client.get(url + "?progress", headers=HTMX)["HX-Refresh"] == "true"


def test_no_page_has_an_inline_script_or_style(owner, url, client, settings):
    settings.DEMO = True
    Service.objects.update(qualified_down_w=1)
    inline = "//@style | //style | //script[not(@src or @type='application/json')] | //@*[starts-with(name(), 'on')]"
    pages = [owner.get(each) for each in ("/", "/sample/", url, url + "change/", "/none/", "/accounts/logout/")]
    assert [texts(page, inline) for page in [*pages, client.get("/accounts/login/")]] == [[]] * 7
