"""Several meter files in one ZIP. Nothing is unpacked under a name that the archive chose."""

import errno
import shutil
import zipfile
import zlib
from pathlib import Path, PurePosixPath

from django.utils.translation import gettext as _

from foundation.tables import TABLE_SUFFIXES
from foundation.tables.limits import MB, Unreadable
from foundation.tables.text import shown, tidy

MAX_FILES = 2000
MAX_UNPACKED_BYTES = 10_000 * MB
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, ValueError)


def meter_files(path: Path, name: str, folder: Path) -> list[tuple[Path, str]]:
    """The file itself, or those in it, unpacked into the folder. Raises Unreadable."""
    with path.open("rb") as stream:
        if stream.read(4) not in (b"PK\3\4", b"PK\5\6"):
            return [(path, name)]
    try:
        with zipfile.ZipFile(path) as archive:
            if {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):  # a workbook is a ZIP too
                return [(path, name)]
            files = []
            for number, member in enumerate(_members(archive)):
                with archive.open(member) as packed, (folder / str(number)).open("wb") as unpacked:
                    shutil.copyfileobj(packed, unpacked)
                files.append((folder / str(number), tidy(member.filename)[-255:]))
            return files
    except (*_DAMAGE, OSError) as error:
        # A wrong offset makes it seek before the start. A full disk is not the file's fault.
        if isinstance(error, OSError) and error.errno != errno.EINVAL:
            raise
        raise Unreadable(_("This ZIP or XLSX file is damaged or has a password. Save it again.")) from None


def _members(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    members = [one for one in archive.infolist() if not one.is_dir() and not _is_litter(one.filename)]
    if not members:
        raise Unreadable(_("This ZIP holds no CSV or XLSX file."))
    if len(members) > MAX_FILES:
        raise Unreadable(_("A ZIP may hold at most %d files. Split it.") % MAX_FILES)
    if sum(member.file_size for member in members) > MAX_UNPACKED_BYTES:
        raise Unreadable(_("Unpacked, a ZIP may hold at most %d MB. Split it.") % (MAX_UNPACKED_BYTES // MB))
    for member in members:
        if not member.filename.lower().endswith((*TABLE_SUFFIXES, ".txt")):
            raise Unreadable(_("'%s' is not a CSV or XLSX file. Take it out of the ZIP.") % shown(member.filename))
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            # The others unpack without a bound on memory.
            raise Unreadable(_("This ZIP uses an unusual compression. Save it again with the standard one."))
    return sorted(members, key=lambda member: member.filename)


def _is_litter(name: str) -> bool:
    """What macOS, Windows and an open spreadsheet leave in a folder."""
    plain = PurePosixPath(name.replace("\\", "/")).name.lower()
    return "__MACOSX" in name or plain.startswith((".", "~$")) or plain in ("thumbs.db", "desktop.ini")
