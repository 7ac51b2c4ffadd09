"""Notices about a request. A title has the placeholder `request`."""

from django.urls import reverse
from django.utils.translation import gettext as _

from foundation.pages.parts import Text
from onboarding.requests.kinds import kind_of
from onboarding.requests.models import Request, State
from registry.access import Actor
from registry.accounts.mailing import Wording
from registry.models import Party
from registry.notifications.operations import notify
from registry.terms import Role


def state_label(request: Request) -> Text:
    return kind_of(request).state_labels.get(State(request.state)) or request.get_state_display()


def _tell(party: Party, role: str, request: Request, title: Wording, text: Wording) -> None:
    def headline() -> str:
        named = f"{request}, {request.ean}" if request.ean else str(request)
        return title() % {"request": named, "state": state_label(request)}

    notify(party, Role(role), headline, text, path=reverse("request", args=[request.pk]))


def tell_decider(request: Request, title: Wording, text: Wording = str, *, but: Actor | None = None) -> None:
    if request.decider and not (but and request.is_decided_by(but)):
        _tell(request.decider, request.decider_role, request, title, text)


def tell_others(request: Request, title: Wording, text: Wording = str, *, but: Actor | None = None) -> None:
    """Whoever asked, and the FSP concerned."""
    concerned = {(request.asker, request.asker_role), (request.fsp, Role.FSP)}
    skipped = [(request.decider, request.decider_role), but and (but.party, but.role)]
    for party, role in concerned:
        if party and (party, role) not in skipped:
            _tell(party, role, request, title, text)


def tell_decision(request: Request) -> None:
    def text() -> str:
        reason = request.reason and _("Reason: %s") % request.reason
        return "\n\n".join(filter(None, [kind_of(request).outcome(request), reason]))

    tell_others(request, lambda: _("%(state)s: %(request)s"), text)
