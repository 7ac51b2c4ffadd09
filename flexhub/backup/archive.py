"""The container: a ZIP file of Zstandard members, which ends in the SHA-256 of all that comes before."""

import hashlib
import os
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import IO, Any

import pyarrow as pa
from django.utils.translation import gettext as _

from flexhub.backup.manifest import Manifest
from foundation.problems import Refused

FORMAT = 1
BLOCK = 2**20
# The first member holds the format's number. ZIP writes its name after a header of fixed size.
_MARK, _MARK_AT = "flexhub-backup", 30
_MANIFEST = "manifest.json"
_DIGITS = 64
# Far above a real one, which takes about 100 bytes for a partition or a waiting upload.
_MAX_MANIFEST = 64 * 2**20


def table_member(table: str) -> str:
    return f"tables/{table}.tsv.zst"


def file_member(location: str) -> str:
    return f"files/{location}.zst"


class _Summing:
    """Holds back the last bytes, whose place the checksum takes. It cannot seek, so `zipfile` never goes back."""

    def __init__(self, target: IO[bytes]) -> None:
        self._target, self._digest, self._held = target, hashlib.sha256(), b""
        self.size = 0

    def write(self, data: bytes) -> int:
        joined = self._held + data
        passed, self._held = joined[:-_DIGITS], joined[-_DIGITS:]
        self._digest.update(passed)
        self._target.write(passed)
        self.size += len(data)
        return len(data)

    def flush(self) -> None:
        pass

    def close(self) -> None:
        pass

    def seal(self) -> None:
        self._target.write(self._digest.hexdigest().encode())
        self._target.flush()


class Writer:
    """Only `finish` makes the file one that `Reader` accepts."""

    def __init__(self, target: IO[bytes]) -> None:
        self._target = _Summing(target)
        self._zip = zipfile.ZipFile(self._target, "w")
        self._zip.comment = b"sha256:" + bytes(_DIGITS)
        self._codec = pa.Codec("zstd", 3)
        self._zip.writestr(_MARK, f"{FORMAT}\n")

    @contextmanager
    def member(self, name: str) -> Iterator[Callable[[Any], None]]:
        """Gives a function that takes the content, in pieces of any size."""
        waiting = bytearray()

        def write(data: Any) -> None:
            waiting.extend(data)
            if len(waiting) >= BLOCK:
                flush()

        def flush() -> None:
            member.write(self._codec.compress(waiting, asbytes=True))
            waiting.clear()

        with self._zip.open(name, "w", force_zip64=True) as member:
            yield write
            flush()

    def finish(self, manifest: Manifest) -> int:
        """Returns the size of the file."""
        self._zip.writestr(_MANIFEST, manifest.to_json(), zipfile.ZIP_DEFLATED)
        self._zip.close()
        self._target.seal()
        return self._target.size

    def abandon(self) -> None:
        """Left open, `zipfile` would write to a closed file when it is collected."""
        with suppress(OSError, ValueError):
            self._zip.close()


class Reader:
    """Checks the whole file before anything is taken from it."""

    def __init__(self, source: IO[bytes], name: str) -> None:
        self.name = name
        self._require_checksum(source)
        with self._readable():
            self._zip = zipfile.ZipFile(source)
            if (found := int(self._small(_MARK))) > FORMAT:
                raise Refused(
                    _("%(file)s is in backup format %(found)d, of a newer FlexHub. Upgrade this one first.")
                    % {"file": name, "found": found}
                )
            self._manifest = self._small(_MANIFEST)

    def manifest(self) -> Manifest:
        with self._readable():
            return Manifest.from_json(self._manifest)

    def blocks(self, member: str) -> Iterator[bytes]:
        with self._readable(), self._zip.open(member) as packed, pa.CompressedInputStream(packed, "zstd") as content:
            while block := content.read(BLOCK):
                yield block

    def _small(self, member: str) -> bytes:
        with self._zip.open(member) as content:
            return content.read(_MAX_MANIFEST)

    def _require_checksum(self, source: IO[bytes]) -> None:
        left = source.seek(0, os.SEEK_END) - _DIGITS
        source.seek(0)
        if not is_backup(source):
            raise Refused(_("%s is not a FlexHub backup.") % self.name)
        source.seek(0)
        digest = hashlib.sha256()
        while left > 0 and (block := source.read(min(left, BLOCK))):
            digest.update(block)
            left -= len(block)
        if source.read() != digest.hexdigest().encode():
            raise Refused(_("%s is cut short or damaged: its checksum does not match. Use another copy.") % self.name)

    @contextmanager
    def _readable(self) -> Iterator[None]:
        try:
            yield
        except (zipfile.BadZipFile, OSError, ValueError, LookupError, TypeError, AttributeError) as error:
            raise Refused(
                _("%(file)s cannot be read as a backup: %(cause)s") % {"file": self.name, "cause": error}
            ) from error


def is_backup(source: IO[bytes]) -> bool:
    """By its first bytes."""
    start = source.read(_MARK_AT + len(_MARK))
    return start.startswith(b"PK") and start[_MARK_AT:] == _MARK.encode()
