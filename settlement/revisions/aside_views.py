from typing import Any

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.pages.parts import Notice, Text, Tone
from registry.portal.views import Done, FormPage
from registry.terms import Role
from settlement.revisions.aside import set_run_aside, why_not_set_aside
from settlement.runs.models import Run
from settlement.runs.telling import title_of


class SetRunAside(FormPage[Run]):
    model = Run
    parent = "run"
    roles = [Role.OPERATOR]
    title = _("Set aside")
    intro = _("This run can then never be published. What is published stays as it is, and you can calculate again.")
    submit_label = _("Set aside")
    danger = True

    def get_title(self) -> Text:
        return f"{self.title}: {title_of(self.object)}"

    def next_step(self) -> Notice | None:
        why_not = self.request.method == "GET" and why_not_set_aside(self.object)
        return Notice(why_not, tone=Tone.WARNING) if why_not else None

    def perform(self, values: dict[str, Any]) -> Done:
        set_run_aside(actor=self.actor, run=self.object, now=timezone.now())
        return Done(_("This run is set aside."), reverse("month", args=[self.object.month]))
