from allauth.account import views as allauth
from django.conf import settings
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.csrf import csrf_exempt, csrf_protect
from django.views.decorators.http import require_POST

from registry.accounts.demo import demo_memberships
from registry.accounts.queries import usable_memberships
from registry.portal.middleware import act_as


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
    wanted = request.POST.get("next", "")
    is_ours = wanted.startswith("/") and url_has_allowed_host_and_scheme(wanted, allowed_hosts=None)
    return redirect(wanted if is_ours else "home")


def change_password(request: HttpRequest) -> HttpResponse:
    if not request.user.has_usable_password():  # type: ignore[union-attr]
        raise Http404
    return allauth.password_change(request)
