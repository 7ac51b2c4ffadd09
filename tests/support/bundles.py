"""Taking a checking bundle, and settling it on a hub that has nothing else."""

import csv
import io
from contextlib import contextmanager
from zipfile import ZipFile

from django.db import transaction

from flexhub.market.loading import load_market
from tests.support.market import NOW, settle


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


def unpacked(response, folder):
    assert response.status_code == 200
    ZipFile(io.BytesIO(response.getvalue())).extractall(folder)
    return folder


def table(path):
    with path.open(encoding="utf-8", newline="") as stream:
        return list(csv.DictReader(stream))


def all_text(folder):
    return "".join(path.read_text() for path in sorted(folder.rglob("*.*")))


def settled_alone(folder, month):
    with undone():
        load_market(folder / "market", now=NOW)
        outcome = settle(month)
    assert not outcome.gaps
    return outcome
