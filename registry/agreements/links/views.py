"""The grid user's page. It needs no log-in, and reading it changes nothing."""

from typing import Any

from django import forms
from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.core.cache import caches
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils import timezone, translation
from django.utils.decorators import method_decorator
from django.utils.translation import gettext as _
from django.views import View
from django.views.decorators.cache import never_cache

from foundation.documents.files import download
from foundation.problems import Refused
from registry.agreements.documents.texts import as_file, as_html, current_text, file_stem
from registry.agreements.life.telling import how_it_ends
from registry.agreements.links import operations
from registry.agreements.pages.detail import download_signed_copy
from registry.agreements.pages.forms import GridUserSignForm, ReasonForm
from registry.agreements.rules import awaits_grid_user, runs, was_signed
from registry.agreements.wording import name_in

COPIES_A_MINUTE = 10


@method_decorator([login_not_required, never_cache], name="dispatch")
class _BehindALink(View):
    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        agreement = operations.agreement_behind(kwargs["secret"], timezone.now())
        if not (agreement and (text := current_text(agreement))):
            return _message(
                request,
                _("This link no longer works"),
                _("It was used, replaced or has expired. Look for a newer mail, or ask the sender for a new link."),
                status=404,
            )
        self.agreement, self.text = agreement, text
        has_chosen = settings.LANGUAGE_COOKIE_NAME in request.COOKIES
        with translation.override(translation.get_language() if has_chosen else agreement.language):
            return super().dispatch(request, *args, **kwargs)


def _message(request: HttpRequest, title: str, text: str, status: int = 200) -> HttpResponse:
    return render(request, "agreements/message.html", {"title": title, "text": text}, status=status)


class GridUserPage(_BehindALink):
    def get(self, request: HttpRequest, secret: str) -> HttpResponse:
        return self._show()

    def post(self, request: HttpRequest, secret: str) -> HttpResponse:
        answer, now = request.POST.get("answer"), timezone.now()
        form = ReasonForm(request.POST) if answer in ("decline", "revoke") else self._sign_form(request.POST)
        try:
            if form.is_valid():
                values = form.cleaned_data
                if answer == "decline":
                    operations.decline_by_link(secret=secret, now=now, **values)
                    return _message(request, _("You have declined"), _("The sender has been told, with your reason."))
                if answer == "revoke":
                    operations.revoke_by_link(secret=secret, now=now, **values)
                else:
                    name, fingerprint = values["name"], values["fingerprint"]
                    secret = operations.sign_by_link(secret=secret, name=name, fingerprint=fingerprint, now=now)
                return redirect("grid-user", secret)
        except Refused as refusal:
            self.agreement.refresh_from_db()
            return self._show(form, refusal.message)
        return self._show(form)

    def _sign_form(self, *sent: Any) -> forms.Form:
        return GridUserSignForm(*sent, fingerprint=self.text.fingerprint)

    def _show(self, sent: forms.Form | None = None, refusal: str = "") -> HttpResponse:
        agreement = self.agreement
        page = {
            "agreement": agreement,
            "sender": name_in(agreement, agreement.started_by),
            "html": as_html(self.text),
            "fingerprint": self.text.fingerprint,
            "secret": self.kwargs["secret"],
            "refusal": refusal,
            "may_sign": awaits_grid_user(agreement),
            "was_signed": was_signed(agreement),
            "runs": runs(agreement, timezone.localdate()),
            "end": how_it_ends(agreement),
            "sign_form": sent if isinstance(sent, GridUserSignForm) else self._sign_form(),
            "reason_form": sent if isinstance(sent, ReasonForm) else ReasonForm(),
        }
        return render(self.request, "agreements/grid_user.html", page)


class GridUserText(_BehindALink):
    def get(self, request: HttpRequest, secret: str) -> HttpResponse:
        return download(as_file(self.text), file_stem(self.text))


class GridUserSignedCopy(_BehindALink):
    def get(self, request: HttpRequest, secret: str) -> HttpResponse:
        # Each copy is rendered anew. Every web process counts for itself.
        counts, key = caches["process"], f"signed-copies:{self.text.fingerprint}"
        counts.add(key, 0, timeout=60)
        if counts.incr(key) > COPIES_A_MINUTE:
            return _message(request, _("Too many downloads"), _("Try again in a minute."), status=429)
        return download_signed_copy(self.agreement)
