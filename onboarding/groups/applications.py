"""The FRP's record of the applications for CRM that it approved."""

from datetime import date

from django.core.exceptions import PermissionDenied
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.pages import formats
from foundation.periods import period
from foundation.problems import Refused
from onboarding.groups.membership import check_days
from onboarding.groups.models import CrmApplication
from registry.access import Actor
from registry.audit.recording import change
from registry.models import Party
from registry.notifications.operations import notify
from registry.terms import Role


def record_application(
    *, actor: Actor, fsp: Party, reference: str, first_day: date, last_day: date | None = None
) -> CrmApplication:
    actor.must_be(Role.FRP)
    assert actor.party
    check_days(first_day, last_day)
    if Role.FSP not in fsp.roles:
        raise Refused(_("%s is not an FSP.") % fsp, field="fsp")
    days = period(first_day, last_day)
    with change(actor, gettext_noop("Recorded an approved CRM application")):
        same = CrmApplication.objects.filter(fsp=fsp, frp=actor.party, reference=reference, period__overlap=days)
        if same.exists():
            raise Refused(_("This application is on record already."), field="reference")
        notify(
            fsp,
            Role.FSP,
            lambda: _("Your CRM application %s is approved") % reference,
            lambda: _("You can ask for CRM groups that start in this period: %s.") % formats.period(days),
            path=reverse("crm-applications"),
        )
        return CrmApplication.objects.create(fsp=fsp, frp=actor.party, reference=reference, period=days)


def end_application(*, actor: Actor, application: CrmApplication, last_day: date) -> None:
    """Groups that exist stay."""
    actor.must_be(Role.FRP)
    if application.frp != actor.party:
        raise PermissionDenied
    check_days(application.first_day, last_day)
    with change(actor, gettext_noop("Ended a CRM application")):
        application.period = period(application.first_day, last_day)
        application.save()
