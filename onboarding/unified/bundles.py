"""A ZIP with one table and its mandates. Nothing is unpacked under a name that the archive chose."""

import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory

from django.utils.translation import gettext as _

from foundation.tables import TABLE_SUFFIXES
from foundation.tables.limits import MB, Unreadable
from foundation.tables.text import shown, tidy
from registry.agreements.attached import MAX_SCAN_BYTES, Scan

MAX_FILES = 50_001
MAX_UNPACKED_BYTES = 500 * MB
_EAN = re.compile(r"(?<!\d)\d{18}(?!\d)")
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, ValueError, OSError)


def _plain_name(name: str) -> str:
    return PurePosixPath(tidy(name).replace("\\", "/")).name.casefold()


@dataclass
class Bundle:
    """A table that came alone has no scans."""

    table: Path
    scans: dict[str, list[bytes]] = field(default_factory=dict)
    _by_ean: dict[str, list[str]] = field(default_factory=dict)
    _read: dict[str, Scan] = field(default_factory=dict)

    def add(self, name: str, content: bytes) -> None:
        self.scans.setdefault(name, []).append(content)
        for ean in set(_EAN.findall(name)):
            self._by_ean.setdefault(ean, []).append(name)

    def scan(self, named: str, ean: str) -> Scan | None:
        """The file of that name, or else the one with the EAN in its name. Raises ValueError with the cause."""
        names = [_plain_name(named)] if named else self._by_ean.get(ean, [])
        if not names:
            return None
        found = [content for name in names for content in self.scans.get(name, [])]
        if not found:
            raise ValueError(_("The file '%s' did not come with the table. Send both in one ZIP.") % shown(named))
        if len(found) > 1:
            raise ValueError(_("Several files in the ZIP could be this mandate. Give each a name of its own."))
        if not found[0]:
            raise ValueError(_("The file '%s' is empty.") % shown(names[0]))
        if names[0] not in self._read:
            self._read[names[0]] = Scan.of(found[0])
        return self._read[names[0]]


@contextmanager
def opened(path: Path) -> Iterator[Bundle]:
    """Raises Unreadable."""
    with path.open("rb") as stream:
        is_archive = stream.read(2) == b"PK"
    with TemporaryDirectory(prefix="flexhub-bundle-") as folder:
        try:
            bundle = _unpack(path, Path(folder) / "table") if is_archive else Bundle(path)
        except _DAMAGE:
            raise Unreadable(_("This ZIP or XLSX file is damaged or has a password. Save it again.")) from None
        yield bundle


def _unpack(path: Path, table: Path) -> Bundle:
    with zipfile.ZipFile(path) as archive:
        if {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):  # a workbook is a ZIP too
            return Bundle(path)
        members = [one for one in archive.infolist() if not one.is_dir() and not _is_litter(one.filename)]
        if len(members) > MAX_FILES:
            raise Unreadable(_("A ZIP may hold at most %d files. Split it.") % MAX_FILES)
        if sum(member.file_size for member in members) > MAX_UNPACKED_BYTES:
            raise Unreadable(_("Unpacked, a ZIP may hold at most %d MB. Split it.") % (MAX_UNPACKED_BYTES // MB))
        if any(member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for member in members):
            # The others unpack without a bound on memory.
            raise Unreadable(_("This ZIP uses an unusual compression. Save it again with the standard one."))
        tables = [member for member in members if _plain_name(member.filename).endswith(TABLE_SUFFIXES)]
        if len(tables) != 1:
            raise Unreadable(_("A ZIP must hold exactly one CSV or XLSX file; this one has %d.") % len(tables))
        bundle = Bundle(table)
        for member in members:
            with archive.open(member) as stream:
                if member is tables[0]:
                    table.write_bytes(stream.read(member.file_size))
                else:
                    bundle.add(_plain_name(member.filename), stream.read(min(member.file_size, MAX_SCAN_BYTES) + 1))
    return bundle


def _is_litter(name: str) -> bool:
    """What macOS, Windows and an open spreadsheet leave in a folder."""
    plain = _plain_name(name)
    return "__MACOSX" in name or plain.startswith((".", "~$")) or plain in ("thumbs.db", "desktop.ini")
