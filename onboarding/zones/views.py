"""The tree, a zone's page, and an FSP's own limits."""

from collections.abc import Iterable, Iterator
from functools import cached_property

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.pages import formats
from foundation.pages.parts import Action, Badge, Event, Fact, Figure, Link, Notice, Part, Tone
from foundation.periods import period
from onboarding.zones import queries, rules, tables
from onboarding.zones.arranging import is_in_use
from onboarding.zones.charts import share_chart
from onboarding.zones.models import MultiYearContract, Way, Zone
from onboarding.zones.outlook import outlooks
from onboarding.zones.studying import waiting_requests
from onboarding.zones.tree import Tree, operates
from registry.audit.timeline import timeline
from registry.points.columns import OVERSEERS
from registry.portal.columns import party_link
from registry.portal.views import DetailPage, Page
from registry.terms import Role


class ZoneList(Page):
    roles = OVERSEERS
    title = _("Zones")
    intro = _("A zone is the grid downstream of one element. It is green until a study finds it red.")

    def actions(self) -> Iterator[Action]:
        yield Action(_("Add a zone"), reverse("add-zone"), icon="plus")

    def sections(self) -> Iterator[Part]:
        rows = queries.branches(self.actor, timezone.localdate())
        yield self.listing(tables.ZoneTable, rows, title=self.title, name="", per_page=100)


class ZonePage(DetailPage[Zone]):
    model = Zone
    roles = OVERSEERS
    parent = "zones"

    @cached_property
    def branch(self) -> queries.Branch:
        return queries.branch_of(self.actor, self.object, timezone.localdate())

    @cached_property
    def tree(self) -> Tree:
        return Tree([self.object.operator_id])

    def state(self) -> Badge:
        return tables.BADGES[self.branch.colour]

    def actions(self) -> Iterator[Action]:
        if operates(self.actor, zone := self.object):
            yield Action(_("Record a study"), reverse("study-zone", args=[zone.pk]), primary=True)
            yield Action(_("Move"), reverse("move-zone", args=[zone.pk]))
            if not is_in_use(zone):
                yield Action(_("Remove"), reverse("remove-zone", args=[zone.pk]), danger=True)

    def next_step(self) -> Notice | None:
        today, due = self.branch.today, self.branch.restudy_due
        if operates(self.actor, self.object) and (waiting := waiting_requests(self.actor, self.object, self.tree)):
            text = _("A study decides them together. You see its effect before you confirm it.")
            return Notice(_("Requests that wait here: %d") % len(waiting), text, Tone.BUSY)
        if due and due - today <= rules.RESTUDY_REMINDER:
            text = _("Without a new study, the anniversary shares the volume of the last one.")
            return Notice(_("A new study is due by %s") % formats.day(due), text, Tone.WARNING)
        return None

    def figures(self) -> Iterator[Figure]:
        yield Figure(_("Head points"), formats.number(self.branch.head_points), _("With the zones below"))
        for red in self.branch.own_reds:
            label = _("Volume up") if red.direction == Way.UP else _("Volume down")
            yield Figure(label, formats.kw(red.volume_w), _("Pivot date: %s") % formats.day(red.pivot))
        if day := self.branch.next_anniversary:
            note = _("New limits by %s") % formats.day(rules.announcement_day(day))
            yield Figure(_("Next anniversary"), formats.day(day), note)

    def facts(self) -> Iterator[Fact]:
        yield Fact(_("Grid operator"), party_link(self.branch.zone.operator))
        parent = self.branch.zone.parent
        yield Fact(_("Lies in"), Link(parent.name, reverse("zone", args=[parent.pk])) if parent else _("No other zone"))
        if self.branch.reds_above:
            yield Fact(_("With the zones above"), tables.BADGES[self.branch.colour_for_points])

    def sections(self) -> Iterator[Part]:
        zone, today = self.object, self.branch.today
        found = outlooks(zone, self.tree, today)
        for outlook in found:
            if outlook.red:
                yield from share_chart(self.actor, outlook)
        yield self.listing(tables.StudyTable, zone.studies.all(), title=_("Studies"), name="studies", per_page=10)
        yield self.listing(tables.ShareTable, queries.lines_for(self.actor, found), title=_("Points"), name="points")
        contracts = MultiYearContract.visible_to(self.actor).filter(
            head_point__in=self.tree.head_points(zone.pk), period__overlap=period(today)
        )
        if contracts.exists():
            yield self.listing(tables.ContractTable, contracts, title=_("Multi-year CRM contracts"), name="contracts")

    def timeline(self) -> Iterable[Event]:
        return timeline(self.actor, self.object, self.object.studies.all(), self.object.anniversaries.all())


class GridLimits(Page):
    roles = [Role.FSP]
    title = _("Grid limits")
    intro = _("Your points in red zones. Where a limit has time windows, it holds only inside them.")

    def sections(self) -> Iterator[Part]:
        rows = queries.own_limits(self.actor, timezone.localdate())
        yield self.listing(tables.OwnLimitTable, rows, title=self.title, name="")
