import hashlib
from datetime import timedelta
from itertools import count
from types import SimpleNamespace

import pytest
from django.utils import timezone

from foundation.calendar import Month
from registry.access import COMMAND_LINE
from registry.audit.recording import change
from settlement.models import Run, SettlementFile
from tests.support import factories as make
from tests.support.sftp import key_of


@pytest.fixture
def market(transactional_db):
    """A supplier that is also a BRP, its rival, and files of a published run and of one that is not."""
    now, numbers = timezone.now(), count(1)
    month = Month.of(timezone.localdate(now)) + -2
    published_at = now.replace(microsecond=0) - timedelta(days=3)

    def run(**fields):
        with change(COMMAND_LINE, "Made a run"):
            return Run.objects.create(
                first_day=month.first_day, number=next(numbers), chunk_size=1, started_at=now, **fields
            )

    def file(receiver, role, content, *, published=True):
        return SettlementFile.objects.create(
            run=run(state="published", published_at=published_at) if published else run(state="confirmed"),
            type="TOE02",
            receiver=receiver,
            role=role,
            name=f"TOE02-02-{receiver.enterprise_number}-{next(numbers)}.xml",
            size=len(content),
            sha256=hashlib.sha256(content).hexdigest(),
            content=content,
        )

    with change(COMMAND_LINE, "Made parties"):
        party, rival = make.party("supplier", "BRP"), make.party("supplier")
    actor = make.actor("supplier", party)
    return SimpleNamespace(
        party=party,
        actor=actor,
        key=key_of(actor, name="Billing"),
        published_at=published_at,
        small=file(party, "supplier", b"<own/>"),
        large=file(party, "supplier", hashlib.shake_128().digest(3_000_001)),
        hidden=[
            file(rival, "supplier", b"<rival/>"),
            file(party, "BRP", b"<other-role/>"),
            file(party, "supplier", b"<unpublished/>", published=False),
        ],
    )
