"""Freezes an agreement's text, and gives it back with its signatures."""

import secrets
from datetime import datetime
from decimal import Decimal

from django.db.models import QuerySet
from django.template.loader import render_to_string
from django.utils import translation
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from foundation.documents.files import File
from foundation.documents.rendering import render
from foundation.identifiers import format_enterprise_number
from foundation.pages import formats
from foundation.pages.parts import Fact
from registry.agreements.documents.clauses import clauses_of
from registry.agreements.documents.models import Document, Signature
from registry.agreements.kinds import KINDS
from registry.agreements.models import Agreement
from registry.agreements.seats import Seat
from registry.agreements.wording import particulars, proposed_period, seat_label

_TEMPLATE = "agreements/document.html"


def freeze(agreement: Agreement, price: Decimal | None, now: datetime) -> Document:
    with translation.override(agreement.language):
        values = {
            "title": str(agreement),
            "number": str(agreement.pk),
            "day": formats.day(now),
            # With this in the text, nobody can find a price by trying each one against the fingerprint.
            "serial": secrets.token_hex(16),
            "parties": _parties(agreement),
            "particulars": [*particulars(agreement, price), Fact(_("Period"), proposed_period(agreement))],
            "clauses": list(clauses_of(agreement)),
        }
        source = render_to_string("agreements/text.html", values)
        file = render(_TEMPLATE, {"title": str(agreement), "text": source})
    return store(agreement, file, now, source=source)


def _parties(agreement: Agreement) -> list[Fact]:
    kind, found = KINDS[agreement.kind], []
    for seat in kind.parties:
        party = getattr(agreement, seat)
        names = {"name": party.name, "number": format_enterprise_number(party.enterprise_number)}
        found.append(Fact(seat_label(kind.name, seat), _("%(name)s, enterprise number %(number)s") % names))
    if Seat.GRID_USER in kind.signers:
        found.append(Fact(_("Grid user"), f"{agreement.grid_user}, {agreement.grid_user_email}"))
    return found


def store(agreement: Agreement, file: File, now: datetime, *, source: str = "") -> Document:
    """Without a source, it is a scan."""
    return Document.objects.create(
        agreement=agreement,
        is_scan=not source,
        source=source,
        content=file.content,
        media_type=file.media_type,
        size=len(file.content),
        fingerprint=file.fingerprint,
        added_at=now,
    )


def current_text(agreement: Agreement, among: QuerySet[Document] | None = None) -> Document | None:
    """For a user, look among the documents that it sees."""
    documents = Document.objects.all() if among is None else among
    return documents.filter(agreement=agreement, is_scan=False).order_by("pk").last()


def as_html(text: Document) -> SafeString:
    # It came out of a template, which escaped all that users wrote.
    return mark_safe(text.source)


def as_file(document: Document) -> File:
    return File(bytes(document.content), document.media_type)


def file_stem(document: Document) -> str:
    agreement = document.agreement
    return f"{agreement.kind}-{agreement.pk}-{'scan' if document.is_scan else 'text'}-{document.pk}"


def signed_copy(text: Document) -> tuple[File, str]:
    """The frozen text, a page with its signatures, and inside it the very file that was signed. And its name's stem."""
    agreement = text.agreement
    signatures = Signature.objects.filter(text=text).select_related("scan").defer("scan__content").order_by("pk")
    with translation.override(agreement.language):
        values = {"title": str(agreement), "text": as_html(text), "signatures": signatures}
        file = render(_TEMPLATE, values, enclosed={file_stem(text): as_file(text)})
    return file, f"{agreement.kind}-{agreement.pk}-signed"
