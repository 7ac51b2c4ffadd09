"""Writes the messages of C8/06: the hub's own, and a gateway's for the simulator."""

import json
from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal
from typing import Any

from metering.realtime.ciphers import encrypt_body
from metering.realtime.messages import FIRST_STEP, HEARTBEAT, TICKS_PER_STEP, TYPES, Sample, ticks_of
from registry.terms import Product


def events_topic(gid: str) -> str:
    return f"devices/{gid}/messages/events/"


def inbox_topic(gid: str) -> str:
    return f"devices/{gid}/messages/devicebound/"


def compact(value: Any) -> str:
    return json.dumps(value, separators=(",", ":"))


def heartbeat(number: int, *, sync: bool, versions: bool) -> str:
    asked = {name: 1 for name, wanted in (("TS", sync), ("GWV", versions)) if wanted}
    return compact({"MID": number, "MT": HEARTBEAT} | ({"Body": compact(asked)} if asked else {}))


def data_message(
    gid: str,
    sid: str,
    product: Product,
    samples: Sequence[Sample],
    *,
    now: datetime,
    key: tuple[int, bytes] | None = None,
) -> str:
    """As the specification's table spells it. `key` is a version and its bytes."""
    body = f"[{','.join(_sample(sample, product) for sample in samples)}]"
    header = {"MT": TYPES[product], "HV": 1, "BV": 1, "GID": gid, "CTS": ticks_of(now), "SID": sid}
    return compact(header | ({"EKV": key[0], "Body": encrypt_body(body.encode(), key[1])} if key else {"Body": body}))


def _sample(sample: Sample, product: Product) -> str:
    own = {"P": int(sample.delivering), "S": _mw(sample.amount)}
    fields = {"SDP": f'"{sample.ean}"', "DPM": _mw(sample.measured), "DPB": _mw(sample.baseline)}
    for letter, each in (("A", Product.AFRR), ("F", Product.FCR)):
        fields |= {letter + name: str(value if each is product else 0) for name, value in own.items()}
    fields["MTS"] = str((sample.step - FIRST_STEP) * TICKS_PER_STEP)
    return "{" + ",".join(f'"{name}":{value}' for name, value in fields.items()) + "}"


def _mw(watts: int) -> str:
    return f"{Decimal(watts).scaleb(-6):f}"
