import json
from base64 import b64decode

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from metering.realtime import ciphers, writing
from metering.realtime.causes import Cause, Faulty
from metering.realtime.messages import FIRST_STEP, KeyRequest, Reply, Sample, read_message
from registry.terms import Product
from tests.support.realtime import EXAMPLE, EXAMPLE_CIPHER, EXAMPLE_KEY, HEADER, at, damaged

KEY, EAN = b64decode(EXAMPLE_KEY), "541122334455667788"
TABLE = {"SDP": EAN, "MTS": 8000, "DPM": 0.5, "DPB": 0.75, "AP": 1, "AS": 0.25, "FP": 0, "FS": None}


def read(text):
    return read_message(text if isinstance(text, bytes) else text.encode(), {1: KEY, 2: bytes(16)}.get)


def message(*samples, **header):
    return json.dumps(HEADER | {"Body": json.dumps(list(samples))} | header)


def without(fields, name):
    return {key: value for key, value in fields.items() if key != name}


def test_the_specifications_example_decrypts_and_encrypts_to_the_same_text():
    plain = b'[{"DPM":0.123,"DPB":0.987,"AS":1,"PS":0.0,"MTS":0,"SDP":"541122334455667788"}]'
    assert ciphers.decrypt_body(EXAMPLE_CIPHER, KEY) == plain
    assert ciphers.encrypt_body(plain, KEY) == EXAMPLE_CIPHER
    assert read(EXAMPLE).samples == [Sample(EAN, FIRST_STEP, 123_000, 987_000, True, 0)]


def test_both_spellings_give_the_same_sample_and_each_product_has_its_own_flag():
    example = {"SDP": EAN, "MTS": 8000, "DPM": 0.5, "DPB": 0.75, "AS": 1, "PS": 0.25}
    expected = [Sample(EAN, FIRST_STEP + 2, 500_000, 750_000, True, 250_000)]
    assert read(message(TABLE)).samples == read(message(example)).samples == expected
    assert read(message(TABLE, MT="FCR")).samples == [expected[0]._replace(delivering=False, amount=0)]
    assert read(message(TABLE | {"AP": 0, "AS": ""})).samples == [expected[0]._replace(delivering=False, amount=0)]


@pytest.mark.parametrize(
    ("mw", "watts"),
    [("0.0000005", 1), ("-0.0000005", -1), ("0.00000049", 0), ("1.000001", 1_000_001), ("2e3", 2 * 10**9)],
)
def test_megawatts_become_whole_watts_without_a_float(mw, watts):
    assert read(message(TABLE).replace("0.5", mw)).samples[0].measured == watts


FIFTEEN = [TABLE | {"MTS": 4000 * number} for number in range(15)]


@pytest.mark.parametrize(
    ("text", "cause", "detail"),
    [
        ("{", Cause.NOT_JSON, "@1:2"),
        (b"\xff\xfe{", Cause.NOT_JSON, ""),
        ("[" * 15_000, Cause.NOT_JSON, ""),
        ("[]", Cause.WRONG_FIELD, "[…]"),
        (" " * 16_001, Cause.TOO_LARGE, "16000"),
        (message(TABLE, MT="MFRR"), Cause.UNKNOWN_TYPE, "MFRR"),
        (message(TABLE, CTS="1"), Cause.WRONG_FIELD, "CTS"),
        (message(TABLE, CTS=5999), Cause.CREATED_EARLY, "5999"),
        (message(TABLE, EKV=3), Cause.UNKNOWN_KEY, "3"),
        (EXAMPLE.replace('"EKV": 1', '"EKV": 2'), Cause.NOT_DECRYPTED, "2"),
        (message(TABLE, EKV=1), Cause.NOT_DECRYPTED, "1"),
        (message(), Cause.TOO_MANY, "0"),
        (message(*FIFTEEN, TABLE | {"MTS": 60_000}), Cause.TOO_MANY, "16"),
        (message(TABLE, TABLE), Cause.WRONG_FIELD, "MTS"),
        (message(TABLE, TABLE | {"MTS": 4001}), Cause.OFF_STEP, "Body[1].MTS: 4001"),
        (message(TABLE | {"DPM": "0.5"}), Cause.WRONG_FIELD, "Body[0].DPM"),
        (message(TABLE | {"DPM": True}), Cause.WRONG_FIELD, "DPM"),
        (message(TABLE | {"DPM": 2000.000001}), Cause.WRONG_FIELD, "DPM"),
        (message(TABLE | {"DPM": float("nan")}), Cause.NOT_JSON, "Body"),
        (message(TABLE | {"AP": 2}), Cause.WRONG_FIELD, "AP"),
        (message(TABLE | {"AS": None}), Cause.MISSING_FIELD, "AS"),
        (message(TABLE | {"SDP": "54\0"}), Cause.WRONG_FIELD, '"54?"'),
        *((message(without(TABLE, name)), Cause.MISSING_FIELD, name) for name in ("SDP", "MTS", "DPM", "DPB", "AP")),
        *((message(TABLE, **{name: None}), Cause.MISSING_FIELD, name) for name in (*HEADER, "Body")),
    ],
    ids=lambda value: str(value)[:12],
)
def test_a_faulty_message_names_its_cause_and_place(text, cause, detail):
    with pytest.raises(Faulty) as raised:
        read(text)
    assert raised.value.cause is cause
    assert detail in raised.value.detail


def test_what_is_just_within_the_limits_passes():
    assert len(read(message(*FIFTEEN)).samples) == 15
    assert read(message(TABLE, CTS=6000)).created == 6000


def test_a_reply_may_have_the_specifications_space_and_a_key_request_needs_only_its_type():
    reply = {"MID": 36, "MT": "HEARTBEAT ", "GID": "G", "CTS": 5, "Body": '{"SV":"1.2", "FWV":"1.74"}'}
    assert read(json.dumps(reply)) == Reply(36, "G", 5, "1.2", "1.74")
    assert isinstance(read('{"MT":"ENCRYPTIONKEYREQUEST"}'), KeyRequest)


WATTS = st.integers(-2 * 10**9, 2 * 10**9)


@settings(max_examples=60)
@given(WATTS, WATTS, WATTS, st.booleans(), st.sampled_from([Product.AFRR, Product.FCR]), st.booleans())
def test_what_the_simulator_writes_is_read_to_the_watt(measured, baseline, amount, delivering, product, encrypted):
    sample = Sample(EAN, FIRST_STEP + 9, measured, baseline, delivering, amount)
    text = writing.data_message("G", "S", product, [sample], now=at("2025-01-01"), key=(1, KEY) if encrypted else None)
    assert read(text).samples == [sample]


def test_a_damaged_message_passes_or_is_faulty_and_nothing_else():
    causes = set()
    for seed in range(1500):
        try:
            read(damaged([message(TABLE), EXAMPLE][seed % 2], seed))
        except Faulty as fault:
            fault.detail.encode()
            causes.add(fault.cause)
    assert {Cause.NOT_JSON, Cause.MISSING_FIELD} <= causes
