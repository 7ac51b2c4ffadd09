"""The ways in, from the pages of runs and activations."""

from collections.abc import Iterator

from django.db.models import Model
from django.urls import reverse
from django.utils.translation import gettext as _

from foundation.pages.parts import Action
from registry.portal.extras import Extra
from registry.portal.views import DetailPage, ListPage
from settlement.activations.models import Activation
from settlement.activations.overview import runs_for
from settlement.runs.models import Run
from settlement.runs.results import AreaVolumes


class OnRun(Extra):
    def actions(self, page: DetailPage[Run]) -> Iterator[Action]:
        run = page.object
        if run.has_results and AreaVolumes.visible_to(page.actor).filter(run=run).exists():
            yield Action(_("Trace a figure"), reverse("run-series", args=[run.pk]))
            yield Action(_("Check it yourself"), reverse("run-bundle", args=[run.pk]), icon="calculator")


class OnActivation(Extra):
    def actions(self, page: DetailPage[Activation]) -> Iterator[Action]:
        volumes = AreaVolumes.visible_to(page.actor).filter(activation=page.object, run__in=runs_for(page.object))
        if run := volumes.order_by("first_quarter").values_list("run", flat=True).first():
            url = reverse("run-bundle", args=[run], query={"activation": page.object.pk})
            yield Action(_("Check it yourself"), url, icon="calculator")

    def list_actions(self, page: ListPage[Activation]) -> Iterator[Action]:
        yield Action(_("Checking bundles"), reverse("bundles"), icon="calculator")


EXTRAS: dict[type[Model], list[Extra]] = {Run: [OnRun()], Activation: [OnActivation()]}
