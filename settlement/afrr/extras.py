from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _

from foundation.pages.parts import Action, Notice, Part
from registry.portal.extras import Extra
from registry.portal.views import DetailPage
from settlement.activations.models import Activation
from settlement.afrr.models import ControlDay


class OnAnActivation(Extra):
    def actions(self, page: DetailPage[Activation]) -> Iterator[Action]:
        if page.object.is_booked:
            for report in ControlDay.visible_to(page.actor).filter(bookings__activation=page.object):
                yield Action(
                    _("Control quality"), reverse("control-day", args=[report.pk]), icon="adjustments-horizontal"
                )

    def sections(self, page: DetailPage[Activation]) -> Iterator[Part]:
        if page.object.is_booked:
            yield Notice(_("This activation follows from the setpoints and the four-second data."))


EXTRAS = {Activation: [OnAnActivation()]}
