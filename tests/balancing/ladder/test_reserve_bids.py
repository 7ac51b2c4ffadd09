from decimal import Decimal
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from lxml import etree

from balancing.ladder.models import Bid
from balancing.ladder.reserve_bids import MOST_BYTES, send_document
from registry.models import Party
from tests.balancing.ladder.conftest import quarter, setting_up, watts
from tests.balancing.ladder.documents import document, series
from tests.support.market import FSP
from tests.support.months import acting, api, as_
from tests.support.notices import at

START = quarter("15:00")


def answer_to(content, now="12:00"):
    return etree.fromstring(send_document(actor=acting("FSP", FSP), document=BytesIO(content), now=at(now)).content)


def code(answer):
    return answer.findtext("{*}Reason/{*}code")


def rejected(answer):
    found = answer.iterfind("{*}Rejected_TimeSeries")
    return {one.findtext("{*}mRID"): one.findtext("{*}Reason/{*}text") for one in found}


def sent(*all_series, now="12:00", **options):
    return answer_to(document(*all_series, sender=FSP, **options), now)


@pytest.fixture(scope="module")
def schema(shared):
    return etree.XMLSchema(file=str(shared / "formats" / "iec62325-451-7-reservebiddocument_v7_4.xsd"))


def two_bids(first, second):
    longest = {"maximum_ConstraintDuration.duration": "PT45M"}
    return [
        series("Up", first, START, mw="2.5", prices=["80.25", 90], elements=longest),
        series("Down", second, START, prices=[-5], elements={"flowDirection.direction": "A02"}),
    ]


@pytest.mark.parametrize("minor", [2, 4])
def test_both_versions_are_taken_and_acknowledged(ladder, minor):
    first, second = ladder.point(), ladder.point()
    answer = sent(*two_bids(first, second), minor=minor)
    assert (code(answer), rejected(answer)) == ("A01", {})
    assert answer.findtext("{*}received_MarketDocument.mRID") == "document-1"
    assert answer.findtext("{*}receiver_MarketParticipant.mRID") == FSP
    fields = ("reference", "direction", "first_quarter", "volume_w", "prices", "longest", "points")
    assert list(Bid.objects.order_by("pk").values_list(*fields)) == [
        ("Up", "up", START, watts(2.5), [Decimal("80.25"), 90], 3, [first]),
        ("Down", "down", START, watts(2), [-5], 1, [second]),
    ]


_KINDS = {
    "an indivisible bid": {"elements": {"divisible": "A02"}},
    "an exclusive bid": {"elements": {"exclusiveBidsIdentification": "x"}},
    "a multipart bid": {"elements": {"multipartBidIdentification": "x"}},
    "an inclusive bid": {"elements": {"inclusiveBidsIdentification": "x"}},
    "a technically linked bid": {"elements": {"linkedBidsIdentification": "x"}},
    "a conditionally linked bid": {"elements": {"Linked_BidTimeSeries": "<mRID>x</mRID>"}},
    "a conditional or unavailable bid": {"elements": {"status": "<value>A11</value>"}},
    "a block bid": {"elements": {"blockBid": "A01"}},
    "a bid with a resting time": {"elements": {"resting_ConstraintDuration.duration": "PT30M"}},
    "a bid with a minimum duration": {"elements": {"minimum_ConstraintDuration.duration": "PT30M"}},
    "a bid in steps of more than 1 MW": {"elements": {"stepIncrementQuantity": "1.1"}},
    "a capacity bid": {"in_point": {"price.amount": 5}},
    "a bid with a minimum quantity above 1 MW": {"in_point": {"minimum_Quantity.quantity": "1.1"}},
    "a bid whose volume varies or has gaps": {"mw": [2, 3], "prices": [80, 80]},
}


def other_kinds(point):
    return [series(kind, point, START, **options) for kind, options in _KINDS.items()]


def test_the_documents_of_these_tests_are_valid_by_the_schema(schema):
    point = "5" * 18
    assert schema.validate(etree.fromstring(document(*two_bids(point, point), *other_kinds(point), sender=FSP)))


@pytest.mark.parametrize("minor", [2, 4])
def test_a_kind_that_this_market_lacks_is_refused_by_name_and_nothing_is_taken(ladder, minor):
    just = {"elements": {"stepIncrementQuantity": 1}, "in_point": {"minimum_Quantity.quantity": 1}}
    answer = sent(series("Sound", ladder.point(), START, **just), *other_kinds(ladder.point()), minor=minor)
    assert rejected(answer) == {kind: f"This is {kind}, which this market does not have." for kind in _KINDS}
    assert (code(answer), Bid.objects.count()) == ("A02", 0)


@pytest.mark.parametrize("minor", [2, 4])
def test_a_bid_is_checked_as_any_other(ladder, minor):
    point = ladder.point()
    wrong = {
        "must be MAW": {"elements": {"quantity_Measurement_Unit.name": "KWT"}},
        "must be EUR": {"elements": {"currency_Unit.name": "NOK"}},
        "flowDirection": {"elements": {"flowDirection.direction": "A03"}},
        "1 to 4 quarter-hours": {"elements": {"maximum_ConstraintDuration.duration": "PT75M"}},
        "resolution PT15M": {"resolution": "PT60M"},
        "at least 1 MW": {"mw": "0.9"},
        "these points allow": {"mw": "10.1"},
        "An up price": {"prices": [4500]},
        "energy_Price.amount": {"prices": ["dear"]},
        "you have none with this mRID": {"mw": 0},
    }
    told = rejected(sent(*(series(name, point, START, **options) for name, options in wrong.items()), minor=minor))
    assert [name for name in wrong if name not in told.get(name, "")] == []
    assert "can be placed or changed" in rejected(sent(series("A", point, START), now="14:15"))["A"]


def test_the_same_mrid_changes_a_bid_and_zero_withdraws_it(ladder):
    point, seen = ladder.point(), []
    for options in ({}, {"prices": [99]}, {"mw": 0}):
        seen.append((code(sent(series("A", point, START, **options))), Bid.objects.get().prices))
    assert seen == [("A01", [80]), ("A01", [99]), ("A01", [])]


def test_a_document_that_is_wrong_as_a_whole_is_answered_with_why(ladder):
    bid, gln = series("A", ladder.point(), START), "5412345000013"
    with setting_up():
        Party.objects.filter(enterprise_number=FSP).update(gln=gln)
    sound = document(bid, sender=gln)
    for content, why in [
        (sound[:-9], "not well-formed"),
        (b"", "not well-formed"),
        (b" " * MOST_BYTES + sound, "at most 10 MB"),
        (b'<!DOCTYPE a [<!ENTITY b "c">]>' + sound, "version 7.2 or 7.4"),
        (document(bid, sender=gln, minor=1), "version 7.2 or 7.4"),
        (document(bid, sender=gln, process="A51"), "not A51"),
        (document(bid, sender="9999909919920"), "The sender must be"),
        (document(sender=gln), "its own mRID"),
        (document(bid, bid, sender=gln), "its own mRID"),
    ]:
        answer = answer_to(content)
        assert code(answer) == "A02"
        assert why in answer.findtext("{*}Reason/{*}text")
    assert answer_to(b"").find("{*}receiver_MarketParticipant.mRID").get("codingScheme") == "A10"
    assert not Bid.objects.exists()
    assert code(answer_to(sound)) == "A01"


def test_statnetts_examples_are_read_and_answered_in_the_shape_of_its_own_answers(ladder, shared):
    def example(name):
        return (shared / "formats" / f"SN_{name}.xml").read_bytes()

    def shape(root):
        """Statnett's text for a reason is optional."""
        paths = ((one.getparent().tag, one.tag) for one in root.iterdescendants(etree.Element))
        return [path for path in dict.fromkeys(paths) if not path[1].endswith("text")]

    simple = answer_to(example("Simple_ReserveBid_MarketDocument"))
    kinds = ["indivisible" if "indivisible" in why else "minimum quantity" in why for why in rejected(simple).values()]
    assert kinds == ["indivisible", True] * 2
    exclusive = rejected(answer_to(example("Complex_Exclusive_ReserveBid_MarketDocument")))
    assert {"an exclusive bid" in why for why in exclusive.values()} == {True}

    assert shape(simple) == shape(etree.fromstring(example("Negative_Acknowledgement_MarketDocument_TimeSeries_level")))
    accepted = sent(series("A", ladder.point(), START))
    assert shape(accepted) == shape(etree.fromstring(example("Positive_Acknowledgement_MarketDocument")))


def test_the_portal_and_the_api_answer_with_the_acknowledgement(ladder, clock):
    for name, client, route in (("A", as_("FSP", FSP), "send-xml-bid"), ("B", api("FSP", FSP), "api-bids-send-xml")):
        file = SimpleUploadedFile("bids.xml", document(series(name, ladder.point(), START), sender=FSP))
        response = client.post(reverse(route), {"document": file}, **{"format": "multipart"} if name == "B" else {})
        assert "acknowledgement-accepted.xml" in response["Content-Disposition"]
        assert code(etree.fromstring(response.content)) == "A01"
    assert Bid.objects.count() == 2
