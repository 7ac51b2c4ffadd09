from typing import Any

from allauth.account import views as allauth
from allauth.mfa.base import views as mfa
from allauth.mfa.totp import views as totp
from allauth.mfa.utils import is_mfa_enabled
from django import forms
from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBadRequest
from django.shortcuts import get_object_or_404, redirect
from django.utils import translation
from django.utils.decorators import method_decorator
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt, csrf_protect
from django.views.decorators.http import require_POST
from django.views.generic import FormView

from registry.accounts.demo import demo_memberships, is_demo
from registry.accounts.models import User
from registry.accounts.operations import change_profile
from registry.accounts.queries import usable_memberships
from registry.portal.middleware import PortalRequest, act_as


@require_POST
def switch_role(request: HttpRequest, pk: int) -> HttpResponse:
    act_as(request, get_object_or_404(usable_memberships(), pk=pk, user=request.user.pk))
    return redirect("home")


@login_not_required
@csrf_exempt  # only so that the route is a 404 outside the demo, however it is asked for
def demo_login(request: HttpRequest, pk: int) -> HttpResponse:
    if not settings.DEMO:
        raise Http404
    return _demo_login(request, pk)


@require_POST
@csrf_protect
def _demo_login(request: HttpRequest, pk: int) -> HttpResponse:
    membership = get_object_or_404(demo_memberships(), pk=pk)
    login(request, membership.user)
    act_as(request, membership)
    return _onward(request)


def _onward(request: HttpRequest) -> HttpResponse:
    wanted = request.POST.get("next", "")
    is_ours = wanted.startswith("/") and wanted.isprintable()
    return redirect(wanted if is_ours and url_has_allowed_host_and_scheme(wanted, allowed_hosts=None) else "home")


def _person(request: HttpRequest) -> User:
    assert isinstance(request.user, User)
    return request.user


def change_password(request: HttpRequest) -> HttpResponse:
    if not _person(request).has_usable_password():
        raise Http404
    return allauth.password_change(request)


@never_cache
def set_up_second_factor(request: HttpRequest) -> HttpResponse:
    if is_demo(_person(request)):
        raise Http404
    return totp.activate_totp(request)


@login_not_required
def ask_second_factor(request: HttpRequest) -> HttpResponse:
    # Without a code, allauth would look for a security key, which the hub does not offer.
    if request.method == "POST" and "code" not in request.POST:
        return redirect("mfa_authenticate")
    return mfa.authenticate(request)


@login_not_required
@require_POST
def set_language(request: PortalRequest) -> HttpResponse:
    if (language := request.POST.get("language", "")) not in dict(settings.LANGUAGES):
        return HttpResponseBadRequest()
    if isinstance(request.user, User):
        change_profile(user=request.user, actor=request.actor, name=request.user.name, language=language)
    return _remember(language, _onward(request))


def _remember(language: str, response: HttpResponse) -> HttpResponse:
    """For the pages that are seen before logging in."""
    options = {"max_age": 365 * 24 * 3600, "secure": settings.LANGUAGE_COOKIE_SECURE}
    response.set_cookie(settings.LANGUAGE_COOKIE_NAME, language, httponly=True, samesite="Lax", **options)  # type: ignore[arg-type]
    return response


class ProfileForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=200, required=False, help_text=_("Shown with what you do."))
    language = forms.ChoiceField(
        label=_("Language"), choices=settings.LANGUAGES, help_text=_("For the portal and for your mail.")
    )


@method_decorator(never_cache, name="dispatch")
class Profile(FormView):
    """Not a role's page: readers, regulators and people without a role have a profile too."""

    request: PortalRequest
    form_class = ProfileForm
    template_name = "accounts/profile.html"
    http_method_names = ["get", "head", "post"]

    def get_initial(self) -> dict[str, Any]:
        return {"name": _person(self.request).name, "language": translation.get_language()}

    def get_form(self, form_class: Any = None) -> ProfileForm:
        form: ProfileForm = super().get_form(form_class)
        form.fields["name"].disabled = is_demo(_person(self.request))
        return form

    def get_context_data(self, **context: Any) -> dict[str, Any]:
        user = _person(self.request)
        return super().get_context_data(**context, is_shared=is_demo(user), has_second_factor=is_mfa_enabled(user))

    def form_valid(self, form: ProfileForm) -> HttpResponse:
        change_profile(user=_person(self.request), actor=self.request.actor, **form.cleaned_data)
        with translation.override(language := form.cleaned_data["language"]):
            messages.success(self.request, str(_("Your profile is saved.")))
        return _remember(language, redirect("profile"))
