"""The asker's side of a request for an NFS. An asset's values are named as its fields."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

from django.forms.models import model_to_dict
from django.utils.translation import gettext as _

from foundation.problems import Refused
from onboarding.ccc.asking import drafting, editing
from onboarding.nfs.models import WAY_OF, Asset, Modulation, NfsRequest
from onboarding.nfs.rules import MAX_ASSETS
from onboarding.requests.models import DECIDED, Request, RequestKind
from registry.access import Actor

Values = Mapping[str, Any]


def values_of(asset: Asset) -> dict[str, Any]:
    return model_to_dict(asset, exclude=["id", "request"])


def ask_nfs(
    *, actor: Actor, ean: str, cabin: str = "", assets: Sequence[Values] | None = None, send: bool, now: datetime
) -> Request:
    """Any change is a new request. It follows the asker's last, whose cabin and assets it takes unless given others."""
    with drafting(actor, RequestKind.NFS, ean, now, send=send) as request:
        earlier = Request.objects.filter(kind=request.kind, head_point=request.head_point, fsp=request.fsp)
        request.follows = earlier.filter(state__in=DECIDED).order_by("pk").last()
        request.save()
        if request.follows:
            cabin = cabin or NfsRequest.objects.get(request=request.follows).cabin
            assets = [values_of(asset) for asset in request.follows.assets.all()] if assets is None else assets
        NfsRequest.objects.create(request=request, cabin=cabin)
        _add_all(request, assets or [])
    return request


def edit_nfs(
    *,
    actor: Actor,
    request: Request,
    cabin: str | None = None,
    assets: Sequence[Values] | None = None,
    send: bool = False,
    now: datetime,
) -> None:
    """What is not given stays. `assets` take the place of all."""
    with editing(actor, request, now, send=send):
        if cabin is not None:
            NfsRequest.objects.filter(request=request).update(cabin=cabin)
        if assets is not None:
            request.assets.all().delete()
            _add_all(request, assets)
            _screen_again(request)


def save_asset(*, actor: Actor, request: Request, asset: Asset | None = None, values: Values, now: datetime) -> None:
    with editing(actor, request, now):
        if asset is None:
            _check_count(request.assets.count() + 1)
        elif not request.assets.filter(pk=asset.pk).exists():
            raise Refused(_("This asset was removed meanwhile."))
        _asset(request, values, pk=asset.pk if asset else None).save()
        _screen_again(request)


def remove_asset(*, actor: Actor, asset: Asset, now: datetime) -> None:
    with editing(actor, asset.request, now):
        Asset.objects.filter(pk=asset.pk).delete()
        _screen_again(asset.request)


def _screen_again(request: Request) -> None:
    """What was found complete is no longer what is asked."""
    if request.nfs_results.exists():
        raise Refused(_("This request has had a result. Any change to its assets is a new request."))
    NfsRequest.objects.filter(request=request, complete_on__isnull=False).update(complete_on=None, by_silence=False)


def _check_count(count: int) -> None:
    if count > MAX_ASSETS:
        raise Refused(_("A request holds at most %d assets. Put those that are alike on one line.") % MAX_ASSETS)


def _add_all(request: Request, assets: Sequence[Values]) -> None:
    _check_count(len(assets))
    rows = []
    for number, values in enumerate(assets, 1):
        try:
            rows.append(_asset(request, values))
        except Refused as refusal:
            text = _("Asset %(number)d: %(cause)s") % {"number": number, "cause": refusal.message}
            raise Refused(text, field="assets") from refusal
    Asset.objects.bulk_create(rows)


def _asset(request: Request, values: Values, pk: int | None = None) -> Asset:
    asset = Asset(pk=pk, request=request, **values)
    implied = WAY_OF.get(Modulation(asset.kind))
    if implied and asset.direction and asset.direction != implied:
        words = {"kind": asset.get_kind_display(), "direction": implied.label}
        raise Refused(_("“%(kind)s” has the direction “%(direction)s”.") % words, field="direction")
    asset.direction = implied or asset.direction
    if not asset.direction:
        raise Refused(_("For islanding, state the direction."), field="direction")
    if asset.from_hour == asset.to_hour:
        raise Refused(_("The hours start and end at the same time. For all day, choose 0 to 24."), field="to_hour")
    asset.months, asset.weekdays = sorted(set(asset.months)), sorted(set(asset.weekdays))
    return asset
