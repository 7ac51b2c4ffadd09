"""A bound on a ZIP's list of contents. Python keeps all of it in memory, at ten times its size, before any check."""

import struct
from typing import IO

from django.utils.translation import gettext as _

from foundation.tables.limits import MB, Unreadable

# Twice 50,000 files with long names: macOS adds a hidden file for each.
MAX_LISTING_BYTES = 20 * MB
_END, _END_BYTES, _LONGEST_COMMENT = b"PK\5\6", 22, 2**16
_END_64, _END_64_BYTES = b"PK\6\6", 56 + 20


def check_listing(stream: IO[bytes]) -> None:
    """Raises Unreadable. What is no ZIP or XLSX file passes, and the stream is left at its start."""
    stream.seek(0)
    if stream.read(2) == b"PK":
        stream.seek(max(stream.seek(0, 2) - _END_BYTES - _LONGEST_COMMENT - _END_64_BYTES, 0))
        if _listing_bytes(stream.read()) > MAX_LISTING_BYTES:
            raise Unreadable(_("This ZIP or XLSX file holds far too many files. Split it."))
    stream.seek(0)


def _listing_bytes(tail: bytes) -> int:
    """As the closing record says, or the longer one that a large archive has before it."""
    end = tail.rfind(_END, 0, len(tail) - _END_BYTES + len(_END))
    if end < 0:
        return 0
    if (end_64 := tail.rfind(_END_64, 0, max(end - _END_64_BYTES + len(_END_64), 0))) >= 0 and (
        tail[end - 20 : end - 16] == b"PK\6\7"
    ):
        return int(struct.unpack_from("<Q", tail, end_64 + 40)[0])
    return int(struct.unpack_from("<L", tail, end + 12)[0])
