"""A template that extends `documents/base.html`, as a PDF. Where WeasyPrint cannot load, as printable HTML."""

import contextlib
import io
import threading
from collections.abc import Mapping
from functools import cache
from types import ModuleType
from typing import Any

from django.template.loader import render_to_string

from foundation.documents.files import HTML, PDF, File

# Pango's and Fontconfig's state is shared by the threads of a process.
_one_at_a_time = threading.Lock()


@cache
def _weasyprint() -> ModuleType | None:
    """Imported late: it takes a second, and needs the system's Pango."""
    try:
        # Without Pango it prints advice, and standard output is for a command's tables.
        with contextlib.redirect_stdout(io.StringIO()):
            import weasyprint
    except OSError:
        return None
    return weasyprint


def render(template: str, context: Mapping[str, Any], *, enclosed: Mapping[str, File] | None = None) -> File:
    """In the active language. A PDF carries the enclosed files inside it, each under the stem of its name."""
    with _one_at_a_time:
        weasyprint = _weasyprint()
        html = render_to_string(template, {**context, "without_pango": weasyprint is None})
        if weasyprint is None:
            return File(html.encode(), HTML)
        refuses_all = weasyprint.URLFetcher(allowed_protocols=())
        attachments = [
            weasyprint.Attachment(file_obj=io.BytesIO(file.content), name=file.name(stem), url_fetcher=refuses_all)
            for stem, file in (enclosed or {}).items()
        ]
        return File(weasyprint.HTML(string=html, url_fetcher=refuses_all).write_pdf(attachments=attachments), PDF)
