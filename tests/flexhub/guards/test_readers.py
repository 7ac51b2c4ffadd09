"""The readers that need no upload: a damaged file ends in a result or a refusal with a reason, never a crash."""

import io
import random
import traceback
from contextlib import contextmanager

import pytest
from django.core.management import CommandError, call_command

from flexhub.market.layout import TABLES
from flexhub.market.loading import load_market
from foundation.documents.files import read_scan
from foundation.problems import Refused
from foundation.tables.limits import Unreadable
from metering.imports.archives import meter_files
from onboarding.unified import bundles
from settlement.sftp.public_keys import read_public_key
from tests.access.visiting import THOROUGH
from tests.metering.samples import DAYS_HEADER, FLUVIUS_HEADER, A, B, day_row, fluvius_row, lines
from tests.support import market as folder
from tests.support.damage import damaged, spoiled, zipped
from tests.support.factories import ean
from tests.support.sftp import new_pair, public

DEPTH = 20 if THOROUGH else 1


class Endings:
    def __init__(self):
        self.read, self.reasons, self.crashes = 0, [], {}

    @contextmanager
    def of(self, seed, content):
        try:
            yield
            self.read += 1
        except (Refused, Unreadable, CommandError) as refusal:
            self.reasons.append(str(getattr(refusal, "message", refusal)).strip())
        except Exception as error:
            self.crashes[repr(error)[:40]] = f"{seed}: {content[:600]}\n{traceback.format_exc(-5)}"

    def check(self):
        assert not self.crashes, "\n".join(self.crashes.values())
        assert self.read, "all damage was too heavy to get far"
        assert self.reasons
        assert all(self.reasons)


METER_FILES = {
    "quarters": lines("ean,start,net_kw", *(f"{one},2025-10-26 02:00,1.5" for one in (A, A, B, B))),
    "dates and times": lines(
        "ean;date;time;offtake_kwh;injection_kwh;quality", f"{A};17/06/2025;23:45;1,5;0;estimated"
    ),
    "days": lines(DAYS_HEADER, day_row([1.5] * 92, day="2025-03-30"), day_row([2] * 96, ean=B, direction="offtake")),
    "fluvius": lines(
        FLUVIUS_HEADER, *(fluvius_row("00:00:00", "00:15:00", f"{way} Dag", "0,250") for way in ("Afname", "Injectie"))
    ),
}


@pytest.mark.parametrize("name", METER_FILES)
def test_no_damage_crashes_a_meter_format(name, tmp_path):
    endings, file = Endings(), tmp_path / "meter.csv"
    for seed in (f"{name} {number}" for number in range(25 * DEPTH)):
        file.write_bytes(content := damaged(METER_FILES[name], seed))
        with endings.of(seed, content):
            call_command("meter", "read", file, stdout=io.StringIO(), stderr=io.StringIO())
    endings.check()


def test_no_damage_crashes_the_unpacking_of_an_archive(tmp_path):
    endings, rng, file = Endings(), random.Random(6), tmp_path / "sent.zip"
    sound = zipped({"homes.csv": METER_FILES["quarters"], "scans/mandate.txt": "%PDF-1.4 %%EOF"})
    for number in range(300 * DEPTH):
        file.write_bytes(content := spoiled(rng, sound))
        with endings.of(number, content):
            meter_files(file, file.name, tmp_path)
        with endings.of(number, content), bundles.opened(file):
            pass
    endings.check()


@pytest.mark.django_db
def test_no_damage_to_any_table_crashes_the_loading_of_a_market(tmp_path):
    market, group = folder.Market(), ean(900)
    point = market.point()
    market.add("groups", ean=group, name="Homes", fsp=folder.FSP, product="mFRR")
    market.point(head={"voltage": "LV"}, group=group)
    market.add("opt_outs", fsp=folder.FSP, brp_fsp=folder.BRP_FSP, supplier=folder.SUPPLIER, brp_source=folder.BRP_A)
    market.add("pass_through", head_point=point)
    market.add("meter_combinations", head_point=point, fsp=folder.FSP)
    market.add("excluded_days", delivery_point=point, day="2025-06-16", reason="Works")
    activation = market.activate("2025-06-17 15:00", [10, 20], [point, group])
    market.add("zero_counts", activation=activation, delivery_point=point, reason="No meter")
    market.add("afrr_volumes", delivery_point=point, start="2025-06-18T10:00+02:00", volume_kw=5, measured_kw=20)
    path, endings = market.write(tmp_path), Endings()
    assert set(market.tables) == set(TABLES)
    with endings.of("sound", b""):
        load_market(path, now=folder.NOW, dry_run=True)
    assert endings.read

    for table in TABLES:
        file = path / f"{table}.csv"
        sound = file.read_text()
        for seed in (f"{table} {number}" for number in range(DEPTH)):
            file.write_bytes(content := damaged(sound, seed))
            with endings.of(seed, content):
                load_market(path, now=folder.NOW, dry_run=True)
        file.write_text(sound)
    endings.check()


def test_no_damage_crashes_the_reading_of_a_key_or_a_scan():
    endings, rng, pair = Endings(), random.Random(6), new_pair(comment="ann@desk")
    keys = [public(pair, form) for form in ("openssh", "rfc4716", "pkcs8-pem")]
    for number in range(300 * DEPTH):
        key = spoiled(rng, rng.choice(keys).encode(rng.choice(["utf-8", "utf-8", "utf-16"])))
        with endings.of(number, key):
            read_public_key(key if number % 20 else rng.randbytes(100))
        scan = spoiled(rng, rng.choice([b"%PDF-1.4 %%EOF", b"\x89PNG\r\n\x1a\n IEND", b"\xff\xd8\xff \xff\xd9"]))
        with endings.of(number, scan):
            read_scan(io.BytesIO(scan), field="scan")
    endings.check()
