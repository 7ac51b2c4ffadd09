from collections.abc import Iterator
from datetime import date

from django.urls import reverse
from django.utils.translation import gettext as _

from onboarding.zones import rules
from onboarding.zones.models import Study
from registry.access import Actor
from registry.portal.home import Todo
from registry.terms import GRID_ROLES


def panels(actor: Actor, today: date) -> Iterator[Todo]:
    if actor.role not in GRID_ROLES:
        return
    studies = Study.objects.filter(zone__operator=actor.party).select_related("zone")
    latest = studies.order_by("zone", "direction", "-pk").distinct("zone", "direction")
    dues = [(rules.restudy_due(study.pivot, study.studied_on), study.zone) for study in latest if study.pivot]
    # With both directions red, the earlier day counts.
    for zone, due in {zone: due for due, zone in sorted(dues, key=lambda each: each[0], reverse=True)}.items():
        if due - today <= rules.RESTUDY_REMINDER:
            text = _("Its volume is shared on the anniversary of its pivot date.")
            yield Todo(_("Study red zone %s again") % zone.name, reverse("study-zone", args=[zone.pk]), text, due)
