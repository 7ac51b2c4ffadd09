from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _

from balancing.ladder.models import Call
from foundation.pages.parts import Action
from registry.portal.extras import Extra
from registry.portal.views import DetailPage
from settlement.activations.models import Activation


class OnAnActivation(Extra):
    def actions(self, page: DetailPage[Activation]) -> Iterator[Action]:
        for key in Call.visible_to(page.actor).filter(activation=page.object).values_list("pk", flat=True):
            yield Action(_("Its bid"), reverse("bid-activation", args=[key]), icon="bars-arrow-up")


EXTRAS = {Activation: [OnAnActivation()]}
