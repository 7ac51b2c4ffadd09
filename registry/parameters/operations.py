from collections.abc import Collection

from django.utils.translation import gettext_noop

from registry.access import Actor
from registry.accounts.rights import changing_access, must_run_the_hub
from registry.parameters.models import Parameters
from registry.parties.operations import in_order


def require_second_factor(
    *, actor: Actor, second_factor_for_all: bool, second_factor_roles: Collection[str], reason: str = ""
) -> Parameters:
    must_run_the_hub(actor)
    with changing_access(actor, gettext_noop("Changed who needs a second factor"), why=reason):
        parameters = Parameters.current()
        parameters.second_factor_for_all = second_factor_for_all
        parameters.second_factor_roles = in_order(second_factor_roles)
        parameters.save()
    return parameters
