"""Reads a gateway's message, with the checks that need no register."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from decimal import ROUND_HALF_UP, Decimal
from typing import Any, NamedTuple, NoReturn

from foundation.power import MAX_WATTS
from foundation.steps import STEP_SECONDS, step_of
from metering.realtime.causes import Cause, Faulty
from metering.realtime.ciphers import decrypt_body
from registry.terms import Product

TICKS_ZERO = datetime(2019, 1, 1, tzinfo=UTC)
TICKS_PER_STEP = 1000 * STEP_SECONDS
FIRST_STEP = step_of(TICKS_ZERO)
MOST_BYTES = 16_000
MOST_SAMPLES = 15
EARLY_TICKS = 2000
PRODUCTS = {"AFRR": Product.AFRR, "FCR": Product.FCR}
TYPES = {product: name for name, product in PRODUCTS.items()}
HEARTBEAT, KEY, KEY_REQUEST = "HEARTBEAT", "ENCRYPTIONKEY", "ENCRYPTIONKEYREQUEST"

_LAST_TICK = 200 * 366 * 86_400_000
_MOST_MW = Decimal(MAX_WATTS).scaleb(-6)
_WATT = Decimal("1e-6")
# The flag and the amount of each product in the specification's table, and of both in its example.
_IN_THE_TABLE = {Product.AFRR: ("AP", "AS"), Product.FCR: ("FP", "FS")}
_IN_THE_EXAMPLE = ("AS", "PS")


class Sample(NamedTuple):
    """Whole watts. The baseline is as it was sent, so usually for a minute later."""

    ean: str
    step: int
    measured: int
    baseline: int
    delivering: bool
    amount: int


@dataclass(frozen=True, slots=True)
class Data:
    product: Product
    gid: str
    sid: str
    created: int  # ticks
    samples: list[Sample]


@dataclass(frozen=True, slots=True)
class Reply:
    """To a heartbeat."""

    number: int
    gid: str
    created: int
    software: str
    firmware: str


class KeyRequest:
    pass


def ticks_of(moment: datetime) -> int:
    return (moment - TICKS_ZERO) // timedelta(milliseconds=1)


def read_message(payload: bytes, key_of: Callable[[int], bytes | None]) -> Data | Reply | KeyRequest:
    """`key_of` gives the key of a version. Raises `Faulty` with the first thing that is wrong."""
    if len(payload) > MOST_BYTES:
        raise Faulty(Cause.TOO_LARGE, f"> {MOST_BYTES} B")
    header = _fields(_json(payload, ""), "")
    kind = _text(header, "MT", "").strip()
    if product := PRODUCTS.get(kind):
        return _data(header, product, key_of)
    if kind == HEARTBEAT:
        return _reply(header)
    if kind == KEY_REQUEST:
        return KeyRequest()
    raise Faulty(Cause.UNKNOWN_TYPE, _shown("MT", kind))


def _data(header: dict[str, Any], product: Product, key_of: Callable[[int], bytes | None]) -> Data:
    for version in ("HV", "BV"):
        _whole(header, version, "")
    gid, sid, created = _text(header, "GID", ""), _text(header, "SID", ""), _whole(header, "CTS", "")
    body = _body(header, key_of)
    if not isinstance(body, list):
        _wrong("Body", body)
    if not 0 < len(body) <= MOST_SAMPLES:
        raise Faulty(Cause.TOO_MANY, f"Body: {len(body)}")
    samples = [_sample(each, f"Body[{place}].", product, created) for place, each in enumerate(body)]
    if len(samples) > 1 and len({sample[:2] for sample in samples}) < len(samples):
        raise Faulty(Cause.WRONG_FIELD, "Body: MTS = MTS")
    return Data(product, gid, sid, created, samples)


def _body(header: dict[str, Any], key_of: Callable[[int], bytes | None]) -> Any:
    if header.get("EKV") is None:
        body = _present(header, "Body", "")
        return _json(body, "Body") if isinstance(body, str) else body
    version, text = _whole(header, "EKV", ""), _text(header, "Body", "")
    if (key := key_of(version)) is None:
        raise Faulty(Cause.UNKNOWN_KEY, f"EKV: {version}")
    try:
        # One wrong key in 256 leaves a padding that looks right, but hardly ever text.
        plain = decrypt_body(text, key).decode("utf-8-sig")
    except ValueError:
        raise Faulty(Cause.NOT_DECRYPTED, f"EKV: {version}") from None
    return _json(plain, "Body")


def _sample(value: Any, place: str, product: Product, created: int) -> Sample:
    fields = _fields(value, place.removesuffix("."))
    ean, ticks = _text(fields, "SDP", place), _whole(fields, "MTS", place)
    if not (len(ean) == 18 and ean.isascii() and ean.isdigit()):
        _wrong(f"{place}SDP", ean)
    measured, baseline = _watts(fields, "DPM", place), _watts(fields, "DPB", place)
    flag, amount = _IN_THE_EXAMPLE if "PS" in fields else _IN_THE_TABLE[product]
    if (delivering := _whole(fields, flag, place)) > 1:
        _wrong(place + flag, delivering)
    watts = _watts(fields, amount, place) if delivering or fields.get(amount) not in (None, "") else 0
    if ticks % TICKS_PER_STEP:
        raise Faulty(Cause.OFF_STEP, f"{place}MTS: {ticks}")
    if created < ticks - EARLY_TICKS:
        raise Faulty(Cause.CREATED_EARLY, f"CTS: {created}, {place}MTS: {ticks}")
    return Sample(ean, FIRST_STEP + ticks // TICKS_PER_STEP, measured, baseline, bool(delivering), watts)


def _reply(header: dict[str, Any]) -> Reply:
    body = header.get("Body") or {}
    body = _fields(_json(body, "Body") if isinstance(body, str) else body, "Body")
    versions = [printable(_text(body, name, "Body.")) if name in body else "" for name in ("SV", "FWV")]
    return Reply(_whole(header, "MID", ""), _text(header, "GID", ""), _whole(header, "CTS", ""), *versions)


def _no_number(name: str) -> NoReturn:
    raise ValueError(name)


_DECODER = json.JSONDecoder(parse_float=Decimal, parse_constant=_no_number)


def _json(text: bytes | str, place: str) -> Any:
    try:
        return _DECODER.decode(text if isinstance(text, str) else text.decode(json.detect_encoding(text)))
    except json.JSONDecodeError as error:
        raise Faulty(Cause.NOT_JSON, f"{place} @{error.lineno}:{error.colno}".strip()) from None
    except (ValueError, ArithmeticError, RecursionError):
        raise Faulty(Cause.NOT_JSON, place) from None


def _fields(value: Any, place: str) -> dict[str, Any]:
    if not isinstance(value, dict):
        _wrong(place or "{}", value)
    return value


def _present(fields: dict[str, Any], name: str, place: str) -> Any:
    if (value := fields.get(name)) is None:
        raise Faulty(Cause.MISSING_FIELD, place + name)
    return value


def _text(fields: dict[str, Any], name: str, place: str) -> str:
    if not isinstance(value := _present(fields, name, place), str):
        _wrong(place + name, value)
    return value


def _whole(fields: dict[str, Any], name: str, place: str) -> int:
    if type(value := _present(fields, name, place)) is not int or not 0 <= value <= _LAST_TICK:
        _wrong(place + name, value)
    return value


def _watts(fields: dict[str, Any], name: str, place: str) -> int:
    """From MW, rounded to the watt with halves away from zero."""
    if type(value := _present(fields, name, place)) not in (int, Decimal) or not -_MOST_MW <= value <= _MOST_MW:
        _wrong(place + name, value)
    return int(Decimal(value).quantize(_WATT, ROUND_HALF_UP).scaleb(6))


def _wrong(place: str, value: Any) -> NoReturn:
    raise Faulty(Cause.WRONG_FIELD, _shown(place, value))


def _shown(place: str, value: Any) -> str:
    if isinstance(value, list | dict):
        return f"{place}: {'[…]' if isinstance(value, list) else '{…}'}"
    return f'{place}: "{printable(value)}"' if isinstance(value, str) else f"{place}: {printable(str(value))}"


def printable(text: str, most: int = 50) -> str:
    """Short, and fit to be stored: PostgreSQL takes no NUL, nor half a character."""
    return "".join(letter if letter.isprintable() else "?" for letter in text[:most])
