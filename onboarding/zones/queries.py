"""What the pages and the API show of zones."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from django.db.models import Count, Exists, OuterRef, Q

from foundation.periods import period
from onboarding.zones import explaining, rules
from onboarding.zones.holdings import NFS_PRODUCTS, load
from onboarding.zones.models import GridLimit, Qualification, Study, Way, Zone
from onboarding.zones.outlook import Line, Outlook
from onboarding.zones.tree import Tree
from registry.access import Actor
from registry.models import HeadPoint, Party, Service
from registry.terms import Role


@dataclass(frozen=True)
class Branch:
    """A zone in its place in the tree."""

    zone: Zone
    depth: int
    head_points: int  # those of the zones below too
    own_reds: list[Study]
    reds_above: list[Study]
    today: date

    @property
    def colour(self) -> str:
        return explaining.colour_of(self.own_reds)

    @property
    def colour_for_points(self) -> str:
        return explaining.colour_of(self.own_reds + self.reds_above)

    @property
    def next_anniversary(self) -> date | None:
        return min((rules.next_anniversary(red.pivot, self.today) for red in self.own_reds if red.pivot), default=None)

    @property
    def restudy_due(self) -> date | None:
        return min((rules.restudy_due(red.pivot, red.studied_on) for red in self.own_reds if red.pivot), default=None)


def branches(actor: Actor, today: date, operator_id: int | None = None) -> list[Branch]:
    """Each zone is followed by those that lie in it."""
    zones = Zone.visible_to(actor).filter(Q(operator=operator_id) if operator_id else Q())
    operators = Party.objects.in_bulk(set(zones.values_list("operator", flat=True).distinct()))
    tree = Tree(list(operators))
    counts = dict.fromkeys(tree.zones, 0)
    heads = HeadPoint.visible_to(actor).filter(dso__in=list(operators))
    for dso, name, count in heads.values_list("dso", "zone").annotate(count=Count("pk")):
        for above in tree.above(dso, name):
            counts[above] += count
    found = []
    for zone in tree.zones.values():
        chain, zone.operator = tree.chains[zone.pk], operators[zone.operator_id]
        zone.parent = tree.zones.get(zone.parent_id or 0)
        path = [(tree.zones[above].name.casefold(), above) for above in reversed(chain)]
        branch = Branch(zone, len(chain) - 1, counts[zone.pk], tree.reds(chain[:1]), tree.reds(chain[1:]), today)
        found.append(((zone.operator.name, zone.operator_id, path), branch))
    return [branch for _place, branch in sorted(found, key=lambda each: each[0])]


def branch_of(actor: Actor, zone: Zone, today: date) -> Branch:
    return next(branch for branch in branches(actor, today, zone.operator_id) if branch.zone.pk == zone.pk)


def lines_for(actor: Actor, outlooks: Iterable[Outlook]) -> list[Line]:
    """Red directions first. A regional regulator gets those of its region."""
    outlooks = sorted(outlooks, key=lambda outlook: outlook.red is None)
    return [line for outlook in outlooks for line in outlook.lines if actor.region in ("", line.head_point.region)]


@dataclass(frozen=True)
class OwnLimit:
    head_point: HeadPoint
    explanation: explaining.Explanation


def own_limits(actor: Actor, today: date) -> list[OwnLimit]:
    """An FSP's qualified points that lie in a red zone, or still have a limit."""
    if actor.role is not Role.FSP or not actor.party:
        return []
    fsp, coming = actor.party.pk, Q(period__overlap=period(today))
    red = Study.objects.filter(pivot__isnull=False).values_list("zone__operator", flat=True).distinct()
    tree = Tree(set(red))
    names: dict[int, list[str]] = {}
    for zone in tree.zones.values():
        if tree.reds(tree.chains[zone.pk], Way):
            names.setdefault(zone.operator_id, []).append(zone.name)
    limited = Q(
        Exists(GridLimit.objects.filter(coming, qualification__head_point=OuterRef("pk"), qualification__fsp=fsp))
    )
    in_red = Q(limited, *(Q(dso=dso, zone__in=some) for dso, some in names.items()), _connector=Q.OR)
    services = Service.objects.filter(coming, fsp=fsp, product__in=NFS_PRODUCTS)
    own = Qualification.objects.filter(coming, fsp=fsp).values("head_point")
    heads = HeadPoint.objects.filter(in_red, pk__in=own.union(services.values("delivery_point__head_point")))
    points = load(heads, today)
    found = ((head, explaining.explanation(points[head.pk], fsp, head, tree, today)) for head in heads.order_by("ean"))
    return [OwnLimit(head, explanation) for head, explanation in found if explanation]
