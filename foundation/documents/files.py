"""A document's bytes, and how they reach a browser."""

import hashlib
from dataclasses import dataclass
from typing import IO

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from foundation.problems import Refused

PDF, HTML, PNG, JPEG = "application/pdf", "text/html; charset=utf-8", "image/png", "image/jpeg"
OTHER = "application/octet-stream"
EXTENSIONS = {PDF: "pdf", HTML: "html", PNG: "png", JPEG: "jpg", OTHER: "bin"}
MAX_SCAN_MB = 10
# How each type of file starts, and the mark near its end.
_MARKS = {PDF: (b"%PDF-", b"%%EOF"), PNG: (b"\x89PNG\r\n\x1a\n", b"IEND"), JPEG: (b"\xff\xd8\xff", b"\xff\xd9")}


@dataclass(frozen=True)
class File:
    content: bytes
    media_type: str

    @property
    def fingerprint(self) -> str:
        return hashlib.sha256(self.content).hexdigest()

    def name(self, stem: str) -> str:
        return f"{stem}.{EXTENSIONS[self.media_type]}"


def read_scan(upload: IO[bytes], *, field: str) -> File:
    """Its content tells the type, whatever its name says."""
    content = upload.read(MAX_SCAN_MB * 2**20 + 1)
    if len(content) > MAX_SCAN_MB * 2**20:
        raise Refused(_("A scan may be at most %d MB. Scan it at a lower resolution.") % MAX_SCAN_MB, field=field)
    for media_type, (start, end) in _MARKS.items():
        if content.removeprefix(b"\xef\xbb\xbf").lstrip().startswith(start):
            if end not in content:
                raise Refused(_("This file is cut short. Save it again, and upload the whole of it."), field=field)
            return File(content, media_type)
    raise Refused(_("This is not a PDF, PNG or JPEG file. Save the scan as one of those."), field=field)


def download(file: File, stem: str) -> HttpResponse:
    """Never shown as a page of the portal, since anyone may have made it."""
    headers = {
        "Content-Disposition": content_disposition_header(as_attachment=True, filename=file.name(stem)),
        "Content-Security-Policy": "sandbox; default-src 'none'",
    }
    return HttpResponse(file.content, content_type=file.media_type, headers=headers)
