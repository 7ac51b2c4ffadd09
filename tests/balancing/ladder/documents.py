"""ReserveBid documents. Those of version 7.4 are valid by ENTSO-E's schema."""

from datetime import UTC

from foundation.calendar import start_of

_AREA = 'codingScheme="A01">10YBE----------2'
# In the order of the schema.
_SERIES = {
    "businessType": "B74",
    "acquiring_Domain.mRID": _AREA,
    "connecting_Domain.mRID": _AREA,
    "quantity_Measurement_Unit.name": "MAW",
    "currency_Unit.name": "EUR",
    "divisible": "A01",
    **dict.fromkeys(["linkedBidsIdentification", "multipartBidIdentification", "exclusiveBidsIdentification"]),
    "blockBid": None,
    "status": "<value>A06</value>",
    "registeredResource.mRID": None,
    "flowDirection.direction": "A01",
    "stepIncrementQuantity": None,
    "energyPrice_Measurement_Unit.name": "MWH",
    **dict.fromkeys(f"{what}_ConstraintDuration.duration" for what in ("resting", "minimum", "maximum")),
    "inclusiveBidsIdentification": None,
    "Period": None,
    "Linked_BidTimeSeries": None,
}


def _elements(values):
    return "".join(
        f"<{name}{' ' if str(value).startswith('codingScheme') else '>'}{value}</{name}>\n"
        for name, value in values.items()
        if value is not None
    )


def _interval(start, stop):
    ends = {"start": start, "end": stop}
    return _elements({name: f"{start_of(at).astimezone(UTC):%Y-%m-%dT%H:%MZ}" for name, at in ends.items()})


def series(name, point, start, *, mw=2, prices=(80,), elements=None, in_point=None, resolution="PT15M"):
    """`mw` is one volume, or one for each price."""
    volumes = mw if isinstance(mw, list) else [mw] * len(prices)
    points = (
        {"position": place, "quantity.quantity": volume, **(in_point or {}), "energy_Price.amount": price}
        for place, (volume, price) in enumerate(zip(volumes, prices, strict=True), 1)
    )
    period = _elements({"timeInterval": _interval(start, start + len(prices)), "resolution": resolution})
    period += "".join(_elements({"Point": _elements(one)}) for one in points)
    own = {"registeredResource.mRID": f'codingScheme="A10">{point}', "Period": period}
    return _elements({"Bid_TimeSeries": _elements({"mRID": name} | _SERIES | own | (elements or {}))})


def document(*all_series, sender, minor=4, process="A47"):
    head = {
        "mRID": "document-1",
        "revisionNumber": 1,
        "type": "A37",
        "process.processType": process,
        "sender_MarketParticipant.mRID": f'codingScheme="A10">{sender}',
        "sender_MarketParticipant.marketRole.type": "A46",
        "receiver_MarketParticipant.mRID": 'codingScheme="A01">10X1001A1001A094',
        "receiver_MarketParticipant.marketRole.type": "A34",
        "createdDateTime": "2025-06-17T08:00:00Z",
        "reserveBid_Period.timeInterval": "<start>2025-06-16T22:00Z</start><end>2025-06-17T22:00Z</end>",
        "domain.mRID": _AREA,
    }
    body = _elements(head) + "".join(all_series)
    body = body.replace("_Measurement_Unit", "_Measure_Unit") if minor == 2 else body
    namespace = f"urn:iec62325.351:tc57wg16:451-7:reservebiddocument:7:{minor}"
    return f'<ReserveBid_MarketDocument xmlns="{namespace}">\n{body}</ReserveBid_MarketDocument>'.encode()
