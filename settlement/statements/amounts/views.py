from collections.abc import Iterator
from functools import cached_property

from django.db.models import QuerySet
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from foundation.calendar import Month
from foundation.pages import formats
from foundation.pages.parts import Action, Figure, Link, Notice, Part, Text, Tone
from registry.portal.views import DetailPage, ListPage
from registry.terms import Role
from settlement.statements import charts, wording
from settlement.statements.amounts.models import Amount, AmountLine, has_later_version
from settlement.statements.amounts.rules import Source
from settlement.statements.amounts.tables import AmountTable, LineTable, VersionTable
from settlement.statements.guards import NotForRegions
from settlement.statements.prices.models import TRADERS

KNOWING = (*TRADERS, Role.REGULATOR)


class AmountList(NotForRegions, ListPage[Amount]):
    model = Amount
    roles = KNOWING
    parent = "statements"
    table = AmountTable
    title = _("Amounts")
    intro = wording.SIGNS

    def rows(self) -> QuerySet[Amount]:
        return super().rows().filter(~has_later_version())


class AmountPage(NotForRegions, DetailPage[Amount]):
    model = Amount
    roles = KNOWING
    parent = "amounts"

    @cached_property
    def lines(self) -> list[AmountLine]:
        return list(self.object.lines.all())

    def get_title(self) -> Text:
        return f"{self.object}, {formats.month_in_sentence(self.object.first_day)}"

    def get_intro(self) -> Text:
        return wording.who_pays(self.object)

    def actions(self) -> Iterator[Action]:
        amount = self.object
        other = amount.supplier if self.actor.role is Role.FSP else amount.fsp
        query = {"counterparty": other.enterprise_number, "month": str(Month.of(amount.first_day))}
        yield Action(_("Propose prices"), reverse("enter-prices", query=query), primary=amount.cents is None)

    def next_step(self) -> Notice | None:
        last = self.object.versions().latest("version")
        if last != self.object:
            link = Link(_("Version %d") % last.version, reverse("amount", args=[last.pk]))
            return Notice(_("A later version has replaced this amount"), link, Tone.WARNING)
        sources = {line.source for line in self.lines}
        if Source.NOT_STATED in sources:
            text = _("The agreement came into the hub without its price. One party proposes it, and the other accepts.")
            return Notice(_("A price is missing"), text, Tone.WARNING)
        if Source.NO_DEFAULT in sources:
            text = _("No price was agreed for some days, and the hub's operator has not entered their default price.")
            return Notice(_("A price is missing"), text, Tone.WARNING)
        return None

    def figures(self) -> Iterator[Figure]:
        amount = self.object
        yield Figure(_("Delivered up"), formats.mwh(amount.up_sum))
        yield Figure(_("Delivered down"), formats.mwh(amount.down_sum))
        yield Figure(_("Amount"), wording.money(amount.cents), _("Version %d") % amount.version)
        if amount.earlier_cents is not None:
            note = _("If the earlier %s was paid") % wording.money(amount.earlier_cents)
            yield Figure(_("Difference"), wording.money(amount.due_cents), note)

    def sections(self) -> Iterator[Part]:
        amount = self.object
        if any(line.cents for line in self.lines):
            yield charts.money_by_day(Month.of(amount.first_day), self.lines)
        intro = f"{wording.SIGNS} {wording.ROUNDING}"
        yield self.listing(LineTable, amount.lines.all(), title=_("Lines"), name="lines", intro=intro, per_page=70)
        yield self.listing(VersionTable, amount.versions(), title=_("Versions"), name="versions", intro=wording.IF_PAID)
