from collections.abc import Iterable, Iterator
from typing import Any

from django import forms
from django.conf import settings
from django.forms import model_to_dict
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from foundation.outbox.operations import mail_is_sent
from foundation.pages.parts import Action, Event, Fact, Facts, Link, Part, Section
from registry.accounts.fields import reason_field, roles_field
from registry.accounts.openid import provider_name
from registry.audit.timeline import timeline
from registry.parameters.models import Parameters
from registry.parameters.operations import require_second_factor
from registry.parties.operations import role_names
from registry.portal.guards import EVERY_ROLE
from registry.portal.views import Done, FormPage, Page
from registry.terms import Role


class SettingsPage(Page):
    roles = [Role.OPERATOR]
    title = _("Hub settings")

    def actions(self) -> Iterator[Action]:
        yield Action(_("Require a second factor"), reverse("require-second-factor"), primary=True)

    def facts(self) -> Iterator[Fact]:
        current = Parameters.current()
        who = _("Everyone") if current.second_factor_for_all else role_names(current.second_factor_roles)
        yield Fact(_("Must have a second factor"), who or _("Nobody"))
        yield Fact(_("Transfer of energy needs net offtake"), _("Yes") if current.net_offtake_rule else _("No"))

    def sections(self) -> Iterator[Part]:
        facts = [
            Fact(_("Address in links"), settings.BASE_URL),
            Fact(_("Mail server"), Link(settings.EMAIL_HOST if mail_is_sent() else _("None"), reverse("outbox"))),
            Fact(_("OpenID Connect"), provider_name() or _("None")),
        ]
        yield Section(_("From the environment"), Facts(facts), intro=_("These are set when the hub is started."))

    def timeline(self) -> Iterable[Event]:
        return timeline(self.actor, Parameters.current())


class SecondFactorForm(forms.Form):
    second_factor_for_all = forms.BooleanField(label=_("Everyone, in whichever role"), required=False)
    second_factor_roles = roles_field(EVERY_ROLE, label=_("Or only these roles"), required=False)
    reason = reason_field(required=False)


class RequireSecondFactor(FormPage[Parameters]):
    roles = [Role.OPERATOR]
    administrators_only = True
    parent = "hub-settings"
    title = _("Require a second factor")
    intro = _("Whoever it applies to must set one up before they can open another page. API tokens keep working.")
    form_class = SecondFactorForm

    def form_options(self) -> dict[str, Any]:
        return {"initial": model_to_dict(Parameters.current())}

    def perform(self, values: dict[str, Any]) -> Done:
        require_second_factor(actor=self.actor, **values)
        return Done(_("The settings are saved."))
