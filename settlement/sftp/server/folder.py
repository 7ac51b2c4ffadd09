"""What a client sees: one folder, with its own published files."""

import asyncio
import errno
import logging
import os
import posixpath
import stat
import time
from collections.abc import AsyncIterator, Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, NoReturn
from weakref import WeakSet

from asyncssh import FXF_READ, SFTPAttrs, SFTPFailure, SFTPName, SFTPNoSuchFile, SFTPPermissionDenied
from django.core.exceptions import PermissionDenied

from settlement.sftp.models import SftpKey
from settlement.sftp.server.database import Unavailable
from settlement.sftp.server.store import Content, Entry, Store

log = logging.getLogger(__name__)

FILE, FOLDER = stat.S_IFREG | 0o644, stat.S_IFDIR | 0o755
# What asyncssh tells clients that they may ask for at once.
LONGEST_READ = 4 * 1024 * 1024
HALF_A_YEAR = 182 * 24 * 3600


@dataclass(eq=False)
class OpenFile:
    entry: Entry
    content: Content | None = None
    loading: asyncio.Lock = field(default_factory=asyncio.Lock)

    def seek(self, offset: int, whence: int) -> int:
        """How asyncssh looks for holes. There are none."""
        if offset >= self.entry.size:
            raise OSError(errno.ENXIO, "End of file")
        return offset if whence == os.SEEK_DATA else self.entry.size


@dataclass
class Visit:
    """What the sessions of one connection share."""

    store: Store
    key: SftpKey
    address: str
    most_handles: int
    files: list[OpenFile] = field(default_factory=list)
    # asyncssh does not tell when a listing is closed, but lets go of it.
    listings: WeakSet[Any] = field(default_factory=WeakSet)
    active_at: float = field(default_factory=time.monotonic)

    def must_have_room(self) -> None:
        if len(self.files) + len(self.listings) >= self.most_handles:
            raise SFTPFailure(f"At most {self.most_handles} files can be open at once")


class Folder:
    """Stands in for asyncssh's SFTPServer, and does not extend it: each method that it left would reach the disk.

    Any request that has no method here is refused.
    """

    def __init__(self, visit: Visit, end: Callable[[], None]) -> None:
        self._visit = visit
        self._end = end

    def __getattr__(self, request: str) -> Callable[..., NoReturn]:
        if request.startswith("_"):
            raise AttributeError(request)
        return _refuse

    def realpath(self, path: bytes) -> bytes:
        return _whole(path)

    async def stat(self, path: bytes) -> SFTPAttrs:
        if _whole(path) == b"/":
            return self._own_attributes(await self._entries())
        return _attributes(await self._entry(path))

    lstat = stat

    def fstat(self, file: OpenFile) -> SFTPAttrs:
        return _attributes(file.entry)

    def scandir(self, path: bytes) -> AsyncIterator[SFTPName]:
        if _whole(path) != b"/":
            raise SFTPNoSuchFile("No such folder")
        self._visit.must_have_room()
        self._visit.listings.add(listing := self._names())
        return listing

    async def open(self, path: bytes, flags: int, attributes: SFTPAttrs) -> OpenFile:
        if flags & ~FXF_READ:
            _refuse()
        entry = await self._entry(path)
        self._visit.must_have_room()
        # A client that reads a file in parts, through several handles, makes one download.
        file = next((one for one in self._visit.files if one.entry == entry), None) or OpenFile(entry)
        self._visit.files.append(file)
        return file

    async def read(self, file: OpenFile, offset: int, size: int) -> bytes:
        visit = self._visit
        async with file.loading:
            if file.content is None:
                with _explained():
                    file.content = await visit.store.download(visit.key, file.entry, visit.address)
        visit.active_at = time.monotonic()
        return file.content.data[offset : offset + min(size, LONGEST_READ)]

    def close(self, file: OpenFile) -> None:
        self._visit.files.remove(file)
        if file not in self._visit.files:
            file.content = None

    def exit(self) -> None:
        """asyncssh has closed the files by now."""
        self._end()

    async def _entries(self, **having: str) -> list[Entry]:
        self._visit.active_at = time.monotonic()
        with _explained():
            return await self._visit.store.entries(self._visit.key, **having)

    async def _entry(self, path: bytes) -> Entry:
        """Another's file gets the same answer as one that does not exist."""
        name = _whole(path)[1:].decode(errors="replace")
        if not (name.isprintable() and (found := await self._entries(name=name))):
            raise SFTPNoSuchFile("No such file")
        return found[0]

    async def _names(self) -> AsyncIterator[SFTPName]:
        entries = await self._entries()
        for name in (".", ".."):
            yield self._name(name, self._own_attributes(entries))
        for entry in entries:
            yield self._name(entry.name, _attributes(entry))

    def _own_attributes(self, entries: list[Entry]) -> SFTPAttrs:
        changed = int(max((entry.published_at for entry in entries), default=self._visit.key.created_at).timestamp())
        return SFTPAttrs(size=0, permissions=FOLDER, atime=changed, mtime=changed)

    def _name(self, name: str, attributes: SFTPAttrs) -> SFTPName:
        """With the line that `ls -l` shows."""
        moment, owner = attributes.mtime or 0, self._visit.key.party.enterprise_number
        when = time.strftime(
            "%b %e %H:%M" if time.time() - moment < HALF_A_YEAR else "%b %e  %Y", time.localtime(moment)
        )
        line = f"{stat.filemode(attributes.permissions or 0)}    1 {owner} {owner} {attributes.size:>10} {when} {name}"
        return SFTPName(name.encode(), line.encode(), attributes)


def _refuse(*request: Any) -> NoReturn:
    raise SFTPPermissionDenied("This server only lets you list and fetch your files")


def _whole(path: bytes) -> bytes:
    return posixpath.normpath(b"/" + path.lstrip(b"/"))


def _attributes(entry: Entry) -> SFTPAttrs:
    """Writable by its owner, because clients give their copy the same mode, and must be able to resume it."""
    published = int(entry.published_at.timestamp())
    return SFTPAttrs(size=entry.size, permissions=FILE, atime=published, mtime=published)


@contextmanager
def _explained() -> Iterator[None]:
    """asyncssh would send the text of any other error to the client."""
    try:
        yield
    except PermissionDenied:
        raise SFTPPermissionDenied("Your key has ended, or the file is gone") from None
    except Unavailable:
        raise SFTPFailure("The hub cannot answer now. Try again later") from None
    except Exception:
        log.exception("An SFTP request failed")
        raise SFTPFailure("The hub has failed") from None
