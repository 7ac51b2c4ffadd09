from registry.access import Actor
from registry.portal.guards import RoleView


class NotForRegions(RoleView):
    """Of the regulators, only the federal one may know prices and amounts."""

    @classmethod
    def allows(cls, actor: Actor) -> bool:
        return super().allows(actor) and not actor.region
