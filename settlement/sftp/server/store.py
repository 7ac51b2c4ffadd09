"""All that the server asks of the database."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime
from weakref import WeakValueDictionary

from django.core.exceptions import PermissionDenied
from django.utils import timezone

from settlement.files.downloads import Channel, fetch
from settlement.files.models import SettlementFile
from settlement.sftp import operations
from settlement.sftp.models import SftpKey, active_keys
from settlement.sftp.server.database import Database


@dataclass(frozen=True)
class Entry:
    pk: int
    name: str
    size: int
    published_at: datetime


@dataclass
class Content:
    data: bytes


class Store:
    """Whatever takes a key raises PermissionDenied once that key has ended."""

    def __init__(self) -> None:
        # Apart, so that large files never hold up a log-in or a listing.
        self._quick, self._slow = Database(threads=2), Database(threads=2)
        self._in_use: WeakValueDictionary[int, Content] = WeakValueDictionary()

    async def key_for(self, user_name: str, fingerprint: str) -> SftpKey | None:
        return await self._quick.run(lambda: operations.key_for(user_name, fingerprint, now=timezone.now()))

    async def note_use(self, key: SftpKey, address: str) -> None:
        await self._quick.run(lambda: operations.note_use(key, address=address, now=timezone.now()))

    async def ended(self, keys: Collection[int]) -> set[int]:
        active = active_keys(timezone.now()).filter(pk__in=keys).values_list("pk", flat=True)
        return set(keys) - await self._quick.run(lambda: set(active))

    async def entries(self, key: SftpKey, **having: str) -> list[Entry]:
        def find() -> list[Entry]:
            _must_be_active(key)
            files = SettlementFile.visible_to(key.actor).filter(**having).order_by("name")
            rows = files.values_list("pk", "name", "size", "run__published_at")
            return [Entry(pk, name, size, published_at) for pk, name, size, published_at in rows if published_at]

        return await self._quick.run(find)

    async def download(self, key: SftpKey, entry: Entry, address: str) -> Content:
        """Each is checked and logged. Those of the same file then share one copy, as a file never changes."""

        def load() -> bytes:
            _must_be_active(key)
            file, now = SettlementFile(pk=entry.pk), timezone.now()
            return fetch(actor=key.actor, file=file, channel=Channel.SFTP, now=now, address=address, key=key.name)

        return self._in_use.setdefault(entry.pk, Content(await self._slow.run(load)))

    def close(self) -> None:
        self._quick.close()
        self._slow.close()


def _must_be_active(key: SftpKey) -> None:
    if not active_keys(timezone.now()).filter(pk=key.pk).exists():
        raise PermissionDenied
