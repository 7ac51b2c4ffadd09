"""A CCC on a page and as a PDF, and what the requests above 1 kV show alike."""

from collections.abc import Iterator
from datetime import date

from django.http import Http404, HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _

from foundation.documents.files import download
from foundation.documents.rendering import render
from foundation.pages import formats
from foundation.pages.parts import Action, Fact
from onboarding.ccc.models import Ccc, Screened
from onboarding.requests.models import Request, State
from registry.access import Actor
from registry.points.columns import kva


def ccc_of(request: Request) -> Ccc | None:
    return Ccc.objects.filter(request=request).select_related("head_point").first()


def ccc_facts(ccc: Ccc) -> Iterator[Fact]:
    yield Fact(_("Grid user"), ccc.grid_user)
    yield Fact(_("Address"), ccc.address)
    yield Fact(_("Offtake EAN"), formats.code(ccc.head_point.ean))
    yield Fact(_("Injection EAN"), formats.code(ccc.injection_ean))
    yield Fact(_("Maximum offtake"), kva(ccc.offtake_va))
    yield Fact(_("Maximum injection"), kva(ccc.injection_va))
    yield Fact(_("Flexible power at most"), formats.kw(ccc.capacity_w))
    yield Fact(_("The grid operator's submeters"), ", ".join(ccc.submeters) or _("None"))


def basis_of(ccc: Ccc) -> str:
    if not ccc.on_offer:
        return _("An extract of the connection contract.")
    text = _("An extract of a connection offer. Until that is signed, by %s at the latest, it holds for CRM only.")
    return text % formats.day(ccc.sign_by)


def void_sentence(ccc: Ccc) -> str:
    if ccc.void_from is None:
        return ""
    return " ".join([_("This CCC is void from %s.") % formats.day(ccc.void_from), _(ccc.void_reason)])


def download_ccc(request: Request) -> HttpResponse:
    if not (ccc := ccc_of(request)):
        raise Http404
    context = {"ccc": ccc, "facts": list(ccc_facts(ccc)), "basis": basis_of(ccc), "void": void_sentence(ccc)}
    return download(render("ccc/extract.html", context), f"ccc-{request.ean}-{request.pk}")


def is_to_decide(actor: Actor, request: Request) -> bool:
    return request.state == State.PENDING and request.is_decided_by(actor)


def path_action(request: Request) -> Action:
    """Only an FSP is offered it."""
    return Action(_("Where this point stands"), reverse("onboard-point", args=[request.head_point]), icon="map")


def screening_actions(actor: Actor, particulars: Screened, today: date) -> Iterator[Action]:
    if is_to_decide(actor, particulars.request) and particulars.may_be_inadmissible(today):
        url = reverse("find-inadmissible", args=[particulars.request_id])
        yield Action(_("Mark as inadmissible"), url, danger=True)
