"""All of the demo's mail, open to every visitor. Outside the demo this page does not exist."""

import re
from urllib.parse import urlsplit

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import is_valid_path
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from foundation.addresses import absolute_url
from foundation.outbox.models import Mail
from foundation.pages.parts import Link

PER_PAGE = 20
_ADDRESS = re.compile(r"https?://[\w.:\[\]-]+(/\S*)")


@login_not_required
@never_cache
def mailbox(request: HttpRequest) -> HttpResponse:
    if not settings.DEMO:
        raise Http404
    to = request.GET.get("to", "").replace("\0", "").strip()[:254]
    page = Paginator(Mail.objects.filter(to__icontains=to).order_by("-pk"), PER_PAGE).get_page(request.GET.get("page"))
    mails = [(mail, _pieces(mail.body)) for mail in page]
    return render(request, "mail/mailbox.html", {"title": _("Demo mailbox"), "to": to, "page": page, "mails": mails})


def _pieces(body: str) -> list[str | Link]:
    """Only the hub's own pages become links, and at its present address: the demo's port changes between starts."""
    pieces: list[str | Link] = []
    done = 0
    for found in _ADDRESS.finditer(body):
        if not (path := found[1]).startswith(("//", "/\\")) and is_valid_path(urlsplit(path).path):
            pieces += [body[done : found.start()], Link(absolute_url(path), path)]
            done = found.end()
    return [*pieces, body[done:]]
