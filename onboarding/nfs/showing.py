"""A request for an NFS and its result, on a page and as a PDF."""

from collections.abc import Iterator
from datetime import date

from django.conf import settings
from django.http import Http404, HttpResponse
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _

from foundation.documents.files import download
from foundation.documents.rendering import render
from foundation.pages import formats
from foundation.pages.parts import Empty, Fact, Facts, Item, Items, Link, Section
from onboarding.nfs.deciding import ask_of, zone_of
from onboarding.nfs.models import Asset, NfsRequest, NfsResult
from onboarding.requests.models import OPEN, Request
from onboarding.zones.asks import Power
from onboarding.zones.qualifying import foresee
from onboarding.zones.tables import BADGES


def both_ways(power: Power) -> str:
    return _("%(up)s up, %(down)s down") % {"up": formats.kw(power.up_w), "down": formats.kw(power.down_w)}


def rebound_of(asset: Asset) -> str:
    if asset.rebound == [None] * 3:
        return _("No rebound")
    return _("Rebound of %(power)s for %(duration)s min, after %(delay)s min") % {
        "power": formats.kw(asset.rebound_w),
        "duration": formats.number(asset.rebound_duration_min),
        "delay": formats.number(asset.rebound_delay_min),
    }


def asset_section(request: Request, *, editable: bool) -> Section:
    items = [
        Item(
            asset.name,
            reverse("edit-asset", args=[request.pk, asset.pk]) if editable else "",
            " · ".join([asset.get_kind_display(), _("Available: %s") % asset.available, rebound_of(asset)]),
            f"{asset.get_direction_display()} {formats.kw(asset.power_w)}",
        )
        for asset in request.assets.all()
    ]
    nothing = Empty(_("No assets yet"), _("Add a line for each asset that can change its power."), "bolt")
    return Section(_("Assets"), Items(items) if items else nothing)


def outlook_section(request: Request, today: date) -> Section:
    """For staff only."""
    ask = ask_of(request)
    (zone, colour), [grant] = zone_of(ask.head_point), foresee([ask], today=today)
    facts = [
        Fact(_("Zone"), Link(zone.name, reverse("zone", args=[zone.pk])) if zone else _("None in the register")),
        Fact(_("Colour"), BADGES[colour]),
        Fact(_("Requested"), both_ways(ask.power)),
        Fact(_("Approval now gives"), both_ways(grant.power)),
        *([Fact(_("Outside the time windows"), both_ways(grant.outside_windows))] if grant.outside_windows else []),
        *([Fact(_("Why"), grant.why)] if grant.why else []),
    ]
    if not zone:
        return Section(_("The grid"), Facts(facts), intro=_("To record a study, first give the head point a zone."))
    study = Link(_("Record a study"), reverse("study-zone", args=[zone.pk]))
    intro = _("If the grid cannot bear this, record a study of the zone. That decides this request too.")
    return Section(_("The grid"), Facts(facts), intro=intro, more=study)


def result_of(request: Request) -> NfsResult | None:
    return request.nfs_results.order_by("pk").last() if request.state not in OPEN else None


def sentences_of(result: NfsResult) -> list[str]:
    found: list[str] = result.sentences.get(
        translation.get_language(), result.sentences.get(settings.LANGUAGE_CODE, [])
    )
    return found


def result_facts(result: NfsResult) -> Iterator[Fact]:
    yield Fact(_("Requested"), both_ways(Power(result.asked_up_w, result.asked_down_w)))
    yield Fact(_("Qualified"), both_ways(Power(result.up_w, result.down_w)))
    if result.outside_up_w is not None and result.outside_down_w is not None:
        yield Fact(_("Outside the time windows"), both_ways(Power(result.outside_up_w, result.outside_down_w)))
    yield Fact(_("Zone"), result.zone or formats.MISSING)
    yield Fact(_("Colour"), BADGES[result.colour].label)


def download_result(request: Request) -> HttpResponse:
    if not (result := result_of(request)):
        raise Http404
    context = {
        "request_row": request,
        "nfs": NfsRequest.objects.get(request=request),
        "result": result,
        "facts": list(result_facts(result)),
        "sentences": sentences_of(result),
        "assets": [(asset, rebound_of(asset)) for asset in request.assets.all()],
    }
    return download(render("nfs/result.html", context), f"nfs-{request.ean}-{request.pk}")
