from datetime import datetime
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.calendar import QUARTER
from foundation.pages import formats
from foundation.pages.forms import KwField
from onboarding.requests import life
from onboarding.requests.models import Request, RequestKind
from onboarding.requests.showing import request_url
from onboarding.services.pages import QuarterField, ServiceForm, reason_field
from onboarding.services.quarters import coming_stretch, moment_of
from onboarding.services.trials import planning
from onboarding.services.trials.models import Trial
from registry.portal.views import Done, FormPage
from registry.terms import GRID_ROLES, Role


class TrialForm(forms.Form):
    start = QuarterField(label=_("Start time"), help_text=_("Brussels time."))
    end = QuarterField(label=_("End time"))
    up_w = KwField(label=_("Power up"), initial=0)
    down_w = KwField(label=_("Power down"), initial=0)


class AskTest(ServiceForm):
    roles = [Role.FSP, Role.FRP]
    title = _("Ask for a test")
    intro = _("The grid operator agrees or cancels each quarter-hour.")
    form_class = TrialForm
    submit_label = _("Send")

    def perform(self, values: dict[str, Any]) -> Done:
        now = timezone.now()
        quarters = coming_stretch(values.pop("start"), values.pop("end"), now=now)
        # One more than may be, so that the operation refuses a long stretch without it all being listed.
        moments = [moment_of(quarter) for quarter in quarters[: planning.MOST_QUARTERS + 1]]
        request = planning.ask_test(actor=self.actor, service=self.object, quarters=moments, now=now, **values)
        return Done(_("The grid operator is asked."), request_url(request))


class QuartersForm(forms.Form):
    cancelled = forms.TypedMultipleChoiceField(
        label=_("Quarter-hours to cancel"),
        coerce=datetime.fromisoformat,
        widget=forms.CheckboxSelectMultiple,
        required=False,
    )
    reason = reason_field(required=False, help_text=_("Needed if you cancel any."))

    def __init__(self, *args: Any, quarters: list[datetime], **options: Any) -> None:
        super().__init__(*args, **options)
        field: Any = self.fields["cancelled"]
        field.choices = [(start.isoformat(), formats.between(start, start + QUARTER)) for start in quarters]


class _AboutQuarters(FormPage[Request]):
    model = Request
    roles = GRID_ROLES
    parent = "request"
    form_class = QuartersForm

    def rows(self) -> QuerySet[Request]:
        return super().rows().filter(kind=RequestKind.TEST, decider=self.actor.party)

    def form_options(self) -> dict[str, Any]:
        return {"quarters": planning.coming(Trial.objects.get(request=self.object), timezone.now())}


class AgreeTest(_AboutQuarters):
    title = _("Agree the test")
    intro = _("Every quarter-hour that you do not tick is agreed.")
    submit_label = _("Agree")

    def perform(self, values: dict[str, Any]) -> Done:
        reason = values.pop("reason")
        life.approve_request(actor=self.actor, request=self.object, reason=reason, values=values, now=timezone.now())
        return Done(_("The FSP and the FRP are told."))


class CancelTest(_AboutQuarters):
    title = _("Cancel quarters of the test")
    submit_label = _("Cancel these quarter-hours")
    danger = True

    def perform(self, values: dict[str, Any]) -> Done:
        planning.cancel_quarters(
            actor=self.actor,
            request=self.object,
            quarters=values["cancelled"],
            reason=values["reason"],
            now=timezone.now(),
        )
        return Done(_("The FSP and the FRP are told."))
