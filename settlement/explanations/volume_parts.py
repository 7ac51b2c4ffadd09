"""The sections that follow a volume from its limit to the files."""

from collections.abc import Iterator
from typing import Any

from django.urls import reverse
from django.utils.html import format_html_join
from django.utils.translation import gettext as _

from foundation.pages import formats
from foundation.pages.parts import Badge, Link, Part, Tone
from foundation.pages.sums import Heading, Sums, in_kw
from foundation.power import to_kwh
from registry import labels
from registry.access import Actor
from registry.portal.columns import party_link
from registry.terms import Role
from settlement.calculation.parts import by_service
from settlement.explanations.explaining import FILES, Destination, Explanation
from settlement.explanations.links import explanation_url, meter_url
from settlement.explanations.sources import Sources
from settlement.explanations.tracing import traceable
from settlement.explanations.wording import SIDES, WAYS, clock, fine, kw, weekday


class VolumeParts:
    def __init__(self, actor: Actor, explanation: Explanation, sources: Sources) -> None:
        self.actor, self.explanation, self.sources = actor, explanation, sources
        self.quarters = explanation.quarters

    def __iter__(self) -> Iterator[Part]:
        if any(quarter.combined for quarter in self.quarters):
            yield self._combined()
        if any(quarter.share and quarter.share.exact is not None for quarter in self.quarters):
            yield self._scaling()
        if self.explanation.destinations:
            yield self._split()
            yield self._destinations()
            if self.explanation.transfers:
                yield self._corrections()
        if self.explanation.meter:
            yield self._meter()

    def _combined(self) -> Sums:
        shared = [quarter for quarter in self.quarters if quarter.combined]
        parts = sorted({part for quarter in shared for part in quarter.combined}, key=by_service)
        ean, run = self.explanation.ean, self.explanation.run.pk
        links = [Link(self.sources.name_of(part), explanation_url(part.order.id, ean, run=run)) for part in parts]
        rows = [
            [
                clock(each.quarter),
                kw(each.limited),
                *map(kw, map(each.combined.get, parts)),
                kw(each.limited - each.whole),
            ]
            for each in shared
        ]
        intro = _(
            "The point is in several activations at once. They are served in the order free, standard, flex. Each "
            "first counts its unshared points, and fills the rest from what the shared points have left. A shared "
            "point that moved the wrong way counts whole in the first."
        )
        headings = [Heading(_("Quarter")), *in_kw(_("Within the limits"), *links, _("Not attributed"))]
        return Sums(_("Combined activations"), headings, rows, name="combined", intro=intro)

    def _scaling(self) -> Sums:
        rows = [
            [
                clock(each.quarter),
                *map(kw, (each.turn.available, share.target, share.total)),
                fine(share.exact),
                *map(kw, (share.rounded, share.left_over, each.delivered)),
            ]
            for each in self.quarters
            if (share := each.share)
        ]
        intro = _(
            "Where all points exceed what is asked, a share is this point times asked, divided by all points. Shares "
            "are rounded down in the ordered direction. The watts left over go to the largest remainders, the lower "
            "EAN first."
        )
        names = [
            _("This point"),
            _("Needed"),
            _("All points"),
            _("Share"),
            _("Rounded"),
            _("Left over"),
            _("Delivered"),
        ]
        return Sums(
            _("Scaling to the order"), [Heading(_("Quarter")), *in_kw(*names)], rows, name="scaling", intro=intro
        )

    def _split(self) -> Sums:
        if self.explanation.gross:
            intro = _("The supply contracts are for gross offtake and local production, so all of it is offtake.")
        else:
            intro = _(
                "If baseline and measured lie on one side of zero, that side takes the volume. Otherwise the side of "
                "the measured value takes it up to that value's size, and the other side the rest."
            )
        rows = [
            [clock(each.quarter), *map(kw, (each.baseline, each.measured, each.whole, each.offtake, each.injection))]
            for each in self.quarters
        ]
        whole = _("In all activations") if any(each.combined for each in self.quarters) else _("Delivered")
        headings = [Heading(_("Quarter")), *in_kw(_("Baseline"), _("Measured"), whole, *SIDES.values())]
        return Sums(_("Offtake or injection"), headings, rows, name="split", intro=intro)

    def _destinations(self) -> Sums:
        explanation, parties = self.explanation, self.sources.parties
        rows = [
            [
                self._series(each),
                party_link(parties[each.supplier]),
                party_link(parties[each.brp]),
                self._files(each),
                _kwh(sum(each.watts.values())),
            ]
            for each in explanation.destinations
        ]
        regime = _("The regime is %s.") % explanation.regime
        intro = f"{regime} {labels.REASONS[explanation.reason]}"
        if not explanation.transfers:
            intro += " " + _("No energy is transferred, so this volume corrects no perimeter.")
        volume = _("In all activations") if any(each.combined for each in self.quarters) else _("Volume")
        headings = [
            *map(Heading, (_("Series"), _("Supplier"), _("BRPsource"), _("Files"))),
            Heading(volume, "kWh"),
        ]
        return Sums(_("Where the volume ends up"), headings, rows, name="destinations", intro=intro)

    def _series(self, destination: Destination) -> Any:
        name = f"{SIDES[destination.injection]}, {WAYS[destination.down]}"
        key = {field: value for field, value in vars(destination).items() if field != "watts"}
        series = traceable(self.actor).filter(
            run=self.explanation.run, fsp=self.explanation.part.order.fsp, regime=self.explanation.regime, **key
        )
        found = series.values_list("pk", flat=True).first()
        return Link(name, reverse("series", args=[found])) if found else name

    def _files(self, destination: Destination) -> str:
        receivers = {
            Role.FSP: self.explanation.part.order.fsp,
            Role.SUPPLIER: destination.supplier,
            Role.BRP: destination.brp,
        }
        lines = (
            (_("%(file)s to %(party)s") % {"file": file, "party": self.sources.parties[receivers[role]]},)
            for file, role in FILES[self.explanation.regime].items()
        )
        return format_html_join("", "<div>{}</div>", lines)

    def _corrections(self) -> Sums:
        parties, moved = self.sources.parties, dict[int, int]()
        for each in self.explanation.destinations:
            moved[each.brp] = moved.get(each.brp, 0) + sum(each.watts.values())
        rows = [[party_link(parties[brp]), _("BRPsource"), _kwh(-watts)] for brp, watts in moved.items()]
        rows.append([party_link(parties[self.explanation.brp_fsp]), _("BRPfsp"), _kwh(sum(moved.values()))])
        intro = _(
            "The volume moves from the BRPsource to the FSP's BRP. That BRP is also corrected by minus the whole "
            "order, except in a simulation test."
        )
        headings = [Heading(_("BRP")), Heading(_("As")), Heading(_("Added to its perimeter"), "kWh")]
        return Sums(_("Perimeter corrections"), headings, rows, name="corrections", intro=intro)

    def _meter(self) -> Sums:
        names_importer = any(version.importer for version in self.sources.meter_versions)
        rows = []
        for version in self.sources.meter_versions:
            found = version.meter_import
            rows.append(
                [
                    Link(weekday(version.day), meter_url(self.explanation.ean, version.day)),
                    found and str(found),
                    found and formats.moment(found.imported_at),
                    *([version.importer] if names_importer else []),
                    Badge(_("Corrected since"), Tone.WARNING) if version.corrected_since else _("Unchanged"),
                ]
            )
        names = [_("Day"), _("Version"), _("Imported"), *[_("Imported by")] * names_importer, _("Since the run")]
        intro = _("The versions that this run read. A later correction counts only in a new run.")
        return Sums(_("Meter values"), list(map(Heading, names)), rows, name="meter", intro=intro)


def _kwh(watt_quarters: int) -> str:
    return formats.number(to_kwh(watt_quarters), 3)
