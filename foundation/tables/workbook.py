"""An XLSX workbook as a text file per sheet, so that one reader serves both kinds of file."""

import json
import re
import subprocess
import sys
import zipfile
from pathlib import Path

from django.utils.translation import gettext as _

from foundation.tables import limits
from foundation.tables.archives import check_listing
from foundation.tables.limits import MB, Unreadable
from foundation.tables.text import STORED_NUMBER

_ZIP = b"PK\x03\x04"
_OFFICE_97 = b"\xd0\xcf\x11\xe0"


def is_workbook(path: Path) -> bool:
    """By content, as a file's name is often wrong and an upload may have none."""
    with path.open("rb") as stream:
        start = stream.read(4)
    if start == _OFFICE_97:
        raise Unreadable(_("This is an XLS file or has a password. Save it as XLSX without a password, or as CSV."))
    return start == _ZIP


def sheets_as_text(path: Path, folder: Path) -> dict[str, Path]:
    """Write each visible sheet into the folder, and return the files by sheet name."""
    damaged = Unreadable(_("This is not an XLSX workbook, or it is damaged. Save it again as XLSX or CSV."))
    too_large = Unreadable(_("The workbook is too large to read. Remove stray cells and sheets, or save it as CSV."))
    with path.open("rb") as stream:
        check_listing(stream)
    try:
        with zipfile.ZipFile(path) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise damaged from None
    if unpacked > limits.MAX_UNPACKED_BYTES:
        raise Unreadable(
            _("Unpacked, the workbook is larger than the limit of %d MB. Save it as CSV.")
            % (limits.MAX_UNPACKED_BYTES // MB)
        )

    # One far-off cell makes the workbook library ask for gigabytes, and it aborts its process if it cannot have them.
    order = {
        "workbook": str(path),
        "folder": str(folder),
        "max_memory": limits.MAX_WORKBOOK_MEMORY,
        "max_bytes": limits.MAX_UNPACKED_BYTES,
        "max_sheets": limits.MAX_SHEETS,
        "stored_number": STORED_NUMBER,
    }
    try:
        done = subprocess.run(
            [sys.executable, "-P", Path(__file__).with_name("workbook_process.py")],
            input=json.dumps(order).encode(),
            capture_output=True,
            timeout=limits.MAX_WORKBOOK_SECONDS,
        )
    except subprocess.TimeoutExpired:
        raise too_large from None
    if done.returncode:
        raise too_large if done.returncode < 0 or re.search(b"MemoryError|limit exceeded", done.stderr) else damaged
    return {name: Path(file) for name, file in json.loads(done.stdout).items()}
