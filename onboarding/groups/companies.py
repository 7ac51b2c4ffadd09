"""Which grid operators count as one for a CRM group."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.problems import Refused
from onboarding.groups.models import OperatingCompany
from registry.access import Actor
from registry.audit.recording import change
from registry.models import Party
from registry.terms import GRID_ROLES, Role


class Companies:
    def __init__(self) -> None:
        self._names = {dso: name.casefold() for dso, name in OperatingCompany.objects.values_list("dso", "name")}

    def same(self, dso_id: int, other_id: int) -> bool:
        return self._names.get(dso_id, dso_id) == self._names.get(other_id, other_id)


def set_operating_company(*, actor: Actor, dso: Party, name: str) -> None:
    """Without a name, the grid operator is its own company again. Assignments that were made stay."""
    actor.must_be(Role.OPERATOR)
    if not set(dso.roles) & set(GRID_ROLES):
        raise Refused(_("%s is not a grid operator.") % dso, field="dso")
    with change(actor, gettext_noop("Set the operating company")):
        if name := " ".join(name.split()):
            OperatingCompany.objects.update_or_create(dso=dso, defaults={"name": name})
        else:
            OperatingCompany.objects.filter(dso=dso).delete()
