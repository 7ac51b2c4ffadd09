"""ENTSO-E's ReserveBid_MarketDocument, 7.2 and 7.4. It is taken whole or not at all, and acknowledged."""

import re
import uuid
from collections.abc import Iterator
from datetime import UTC, datetime
from typing import IO, Any

from django import forms
from django.db import transaction
from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from lxml import etree

from balancing.ladder.bidding import place_bid, withdraw_bid
from balancing.ladder.models import Bid
from balancing.shared.access import own_party
from balancing.shared.fields import MwField, PriceField, QuarterField
from balancing.shared.units import MW
from foundation.pages import formats
from foundation.pages.forms import EanField
from foundation.problems import Refused
from registry.access import Actor
from registry.models import Party
from registry.terms import Role

NAMESPACES = [f"urn:iec62325.351:tc57wg16:451-7:reservebiddocument:7:{minor}" for minor in (2, 4)]
ANSWER = "urn:iec62325.351:tc57wg16:451-1:acknowledgementdocument:8:1"
MOST_BYTES, MOST_SERIES = 10_000_000, 2000
# An element that makes a kind of bid which this market lacks, and the value at which it does not.
_OTHER_KINDS = {
    "divisible": ("A01", _("an indivisible bid")),
    "exclusiveBidsIdentification": ("", _("an exclusive bid")),
    "multipartBidIdentification": ("", _("a multipart bid")),
    "inclusiveBidsIdentification": ("", _("an inclusive bid")),
    "linkedBidsIdentification": ("", _("a technically linked bid")),
    "Linked_BidTimeSeries/mRID": ("", _("a conditionally linked bid")),
    "status/value": ("A06", _("a conditional or unavailable bid")),
    "blockBid": ("A02", _("a block bid")),
    "resting_ConstraintDuration.duration": ("", _("a bid with a resting time")),
    "minimum_ConstraintDuration.duration": ("PT15M", _("a bid with a minimum duration")),
    "Period/Point/price.amount": ("", _("a capacity bid")),
}
_UNITS = {"quantity_Measure_Unit.name": "MAW", "energyPrice_Measure_Unit.name": "MWH", "currency_Unit.name": "EUR"}
_DURATIONS = {"": 1, "PT15M": 1, "PT30M": 2, "PT45M": 3, "PT60M": 4, "PT1H": 4}


def _text(element: Any, path: str) -> str:
    return str(element.findtext(path) or "").strip()


def _parsed(content: bytes) -> Any:
    """Without namespaces, and with the element names of 7.2."""
    if len(content) > MOST_BYTES:
        raise Refused(gettext("A bid document may be at most %d MB.") % (MOST_BYTES // 10**6))
    try:
        root = etree.fromstring(content, etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True))
    except etree.XMLSyntaxError as error:
        raise Refused(gettext("This is not well-formed XML, at line %d.") % error.lineno) from None
    if (
        root.tag not in [f"{{{namespace}}}ReserveBid_MarketDocument" for namespace in NAMESPACES]
        or root.getroottree().docinfo.doctype
    ):
        raise Refused(gettext("This is not a ReserveBid_MarketDocument of version 7.2 or 7.4."))
    for element in root.iter(etree.Element):
        element.tag = element.tag.rpartition("}")[2].replace("_Measurement_Unit", "_Measure_Unit")
    return root


def _check_document(root: Any, fsp: Party) -> None:
    if (process := _text(root, "process.processType")) not in ("", "A47"):
        raise Refused(gettext("This market takes mFRR bids, which is process A47, not %s.") % process[:10])
    own = {fsp.eic, fsp.gln, fsp.enterprise_number}
    if (fsp.eic or fsp.gln) and _text(root, "sender_MarketParticipant.mRID") not in own - {""}:
        raise Refused(gettext("The sender must be your EIC, GLN or enterprise number."))
    names = [_text(series, "mRID") for series in root.iterfind("Bid_TimeSeries")]
    if (
        not 0 < len(names) <= MOST_SERIES
        or len(set(names)) < len(names)
        or not all(0 < len(name) <= 60 for name in names)
    ):
        raise Refused(
            gettext("A document has 1 to %s bids, each with its own mRID of up to 60 characters.")
            % formats.number(MOST_SERIES)
        )


def _value(element: Any, path: str, field: forms.Field) -> Any:
    try:
        return field.clean(_text(element, path))
    except forms.ValidationError as error:
        raise Refused(f"{path} ({element.sourceline}): {error.messages[0]}") from None


def _lacking(kind: Any) -> Refused:
    return Refused(gettext("This is %s, which this market does not have.") % kind)


def _points(series: Any) -> Iterator[tuple[int, int, Any]]:
    """The quarter, the watts and the element of each."""
    for period in series.iterfind("Period"):
        start, end = (_value(period, f"timeInterval/{name}", QuarterField()) for name in ("start", "end"))
        points = period.findall("Point")
        places = sorted(_value(point, "position", forms.IntegerField()) for point in points)
        if (
            _text(period, "resolution") != "PT15M"
            or end - start != len(places)
            or places != list(range(1, len(places) + 1))
        ):
            raise Refused(gettext("A period has resolution PT15M, and one point for each of its quarter-hours."))
        for point in points:
            if (_value(point, "minimum_Quantity.quantity", MwField(required=False)) or 0) > MW:
                raise _lacking(gettext("a bid with a minimum quantity above 1 MW"))
            yield (
                start + int(_value(point, "position", forms.IntegerField())) - 1,
                _value(point, "quantity.quantity", MwField()),
                point,
            )


def _take(actor: Actor, series: Any, now: datetime) -> None:
    if kinds := [str(kind) for path, (usual, kind) in _OTHER_KINDS.items() if _text(series, path) not in ("", usual)]:
        raise _lacking(", ".join(kinds))
    if (_value(series, "stepIncrementQuantity", MwField(required=False)) or 0) > MW:
        raise _lacking(gettext("a bid in steps of more than 1 MW"))
    for path, unit in _UNITS.items():
        if _text(series, path) not in ("", unit):
            raise Refused(gettext("%(element)s must be %(value)s.") % {"element": path, "value": unit})
    points = sorted(_points(series), key=lambda point: point[0])
    if len({watts for _at, watts, _point in points}) != 1 or any(
        at != points[0][0] + n for n, (at, *_rest) in enumerate(points)
    ):
        raise _lacking(gettext("a bid whose volume varies or has gaps"))
    if not points[0][1]:
        if not (bid := Bid.objects.filter(fsp=actor.party, reference=_text(series, "mRID")).first()):
            raise Refused(gettext("A volume of zero withdraws a bid, but you have none with this mRID."))
        return withdraw_bid(actor=actor, bid=bid, now=now)
    direction = _value(series, "flowDirection.direction", forms.ChoiceField(choices=[("A01", ""), ("A02", "")]))
    place_bid(
        actor=actor,
        reference=_text(series, "mRID"),
        direction="up" if direction == "A01" else "down",
        start=points[0][0],
        end=points[-1][0] + 1,
        volume_w=points[0][1],
        prices=[_value(point, "energy_Price.amount", PriceField(signed=True)) for *_rest, point in points],
        points=[_value(series, "registeredResource.mRID", EanField())],
        longest=_DURATIONS.get(_text(series, "maximum_ConstraintDuration.duration"), 0),
        now=now,
    )
    return None


def send_document(*, actor: Actor, document: IO[bytes], now: datetime) -> HttpResponse:
    fsp, root, why = own_party(actor, Role.FSP), None, ""
    rejected: dict[str, str] = {}
    with transaction.atomic():
        try:
            _check_document(root := _parsed(document.read(MOST_BYTES + 1)), fsp)
        except Refused as refusal:
            why = str(refusal.message)
        for series in () if why or root is None else root.iterfind("Bid_TimeSeries"):
            try:
                _take(actor, series, now)
            except Refused as refusal:
                rejected[_text(series, "mRID")] = str(refusal.message)
        transaction.set_rollback(bool(rejected))
    name = f"acknowledgement-{'rejected' if why or rejected else 'accepted'}.xml"
    headers = {"Content-Disposition": content_disposition_header(True, name)}
    return HttpResponse(
        _acknowledgement(root, fsp, why, rejected, now), content_type="application/xml", headers=headers
    )


def _acknowledgement(root: Any, fsp: Party, why: str, rejected: dict[str, str], now: datetime) -> bytes:
    answer = etree.Element(f"{{{ANSWER}}}Acknowledgement_MarketDocument", nsmap={None: ANSWER})

    def add(parent: Any, name: str, text: str = "", **attributes: str) -> Any:
        child = etree.SubElement(parent, f"{{{ANSWER}}}{name}", attributes)
        child.text = re.sub(r"[\x00-\x1f]", " ", text)[:512] or None
        return child

    def reason(parent: Any, code: str, text: str) -> None:
        add(element := add(parent, "Reason"), "code", code)
        add(element, "text", text)

    add(answer, "mRID", str(uuid.uuid4()))
    add(answer, "createdDateTime", f"{now.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}")
    # The coding schemes are EIC, GS1 and Belgium's own.
    own = next(one for one in ((fsp.eic, "A01"), (fsp.gln, "A10"), (fsp.enterprise_number, "NBE")) if one[0])
    for ours, theirs, role, (code, scheme) in (
        ("sender", "receiver", "A34", ("FlexHub", "NBE")),
        ("receiver", "sender", "A46", own),
    ):
        if root is not None and (named := _text(root, path := f"{theirs}_MarketParticipant.mRID")):
            code, scheme = named, root.find(path).get("codingScheme", "A01")
        add(answer, f"{ours}_MarketParticipant.mRID", code, codingScheme=scheme)
        add(answer, f"{ours}_MarketParticipant.marketRole.type", role)
    for name in () if root is None else ("mRID", "revisionNumber", "type", "process.processType", "createdDateTime"):
        if text := _text(root, name):
            add(answer, f"received_MarketDocument.{name}", text)
    for name, text in rejected.items():
        add(series := add(answer, "Rejected_TimeSeries"), "mRID", name)
        reason(series, "999", text)
    if why or rejected:
        reason(answer, "A02", why or gettext("The whole document is rejected."))
    else:
        reason(answer, "A01", gettext("The whole document is accepted."))
    return bytes(etree.tostring(answer, xml_declaration=True, encoding="UTF-8", pretty_print=True))
