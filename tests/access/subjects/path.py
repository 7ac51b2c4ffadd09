"""The path above 1 kV: CCC, NFS and submeter. The rival takes the same path on the same point."""

from django.urls import reverse

from onboarding.ccc.operations import ask_ccc, deliver_ccc
from onboarding.nfs.deciding import decide_nfs
from onboarding.nfs.drafting import ask_nfs
from onboarding.nfs.models import Asset
from onboarding.path.models import HEAD_METER
from onboarding.path.planning import plan_point
from onboarding.submeters.operations import ask_submeter, offer_submeter
from onboarding.submeters.ranges import state_range
from tests.access.expectations import (
    ABOVE,
    AT_THE_REQUEST,
    FSPS,
    GRIDS,
    IN_THE_QUEUE,
    WHY,
    WITH_REQUESTS,
    form,
    in_body,
    one,
    open_form,
    post,
    read,
    row,
    show,
)
from tests.access.market import named

SECRETS = {
    "assets:rival extract:rival asset:rival cabin:rival why:limit:rival meter:rival": f"rival {IN_THE_QUEUE}",
    "assets:fsp extract:fsp asset:fsp cabin:fsp why:limit:fsp meter:fsp": f"fsp {IN_THE_QUEUE}",
    # Once a power is qualified, those who oversee the zones see it.
    "321.987": f"rival {IN_THE_QUEUE} {ABOVE}",
    "432.198": f"fsp {IN_THE_QUEUE} {ABOVE}",
    "draft:fsp": "fsp",
    "draft:rival": "rival",
}
FIXED = ["api-ean-ranges-list"]
_ASKED_W = {"fsp": 432_198, "rival": 321_987}


def ccc(m, viewer, head, *, send=True):
    text = named(f"{'assets' if send else 'draft'}:{viewer}")
    return ask_ccc(**m.by(viewer), ean=head.ean, assets=text, send=send)


def delivered(m, viewer, head, **values):
    request = ccc(m, viewer, head)
    deliver_ccc(**m.by("dso"), request=request, values={"assets": named(f"extract:{viewer}")} | values)
    return request


def nfs(m, viewer, head, *, send=True):
    name = named(f"{'asset' if send else 'draft'}:{viewer}")
    assets = [{"name": name, "kind": "less-consumption", "power_w": _ASKED_W[viewer]}]
    return ask_nfs(**m.by(viewer), ean=head.ean, cabin=named(f"cabin:{viewer}"), assets=assets, send=send)


def _submeter(m, viewer, head, *, send=True):
    values = {"measures": named(f"meter:{viewer}"), "product": "mFRR", "power_w": 150_000}
    return ask_submeter(**m.by(viewer), ean=head.ean, values=values, send=send)


def build(m):
    m.contested = m.connect("contested", "fsp", "rival")
    m.waiting, m.fresh, m.unbuilt = (m.connect(name, "fsp") for name in ("waiting", "fresh", "unbuilt"))
    m.ean_range = state_range(actor=m.actor("dso"), prefix="5499997100")
    m.on_the_path = []
    # The FSP comes last, so the attributes are its own.
    for viewer in ("rival", "fsp"):
        m.ccc, m.nfs = delivered(m, viewer, m.contested), nfs(m, viewer, m.contested)
        decide_nfs(**m.by("dso"), request=m.nfs, limit_up_w=300_000, reason=named(f"why:limit:{viewer}"))
        m.ccc_draft, m.nfs_draft = ccc(m, viewer, m.contested, send=False), nfs(m, viewer, m.contested, send=False)
        m.submeter = _submeter(m, viewer, m.contested)
        m.on_the_path += [m.ccc, m.nfs, m.ccc_draft, m.submeter]
    m.asset = Asset.objects.get(request=m.nfs_draft)
    for head in (m.waiting, m.fresh):
        delivered(m, "dso", head)
    m.ccc_pending, m.nfs_pending = ccc(m, "fsp", m.waiting), nfs(m, "fsp", m.waiting)
    m.on_offer = delivered(m, "fsp", m.unbuilt, on_offer=True, auction_on=m.today)
    m.submeter_draft, m.offered = _submeter(m, "fsp", m.waiting, send=False), _submeter(m, "fsp", m.waiting)
    offer_submeter(**m.by("dso"), request=m.offered, offer=named("offer"))
    plan_point(actor=m.actor("fsp"), ean=m.contested.ean, product="mFRR", today=m.today)


def expectations(m):
    yield from _plans(m)
    yield from _checks(m)
    yield from _studies(m)
    yield from _submeters(m)


def _plans(m):
    """Any FSP may plan any EAN, and learns nothing by it."""
    planned, unplanned = row(FSPS, ean=m.contested.ean), row(("fsp",), ean=m.waiting.ean)
    choices = {"product": "aFRR", "procedure": "usual"}
    meter = {"meter": HEAD_METER}
    yield from read("onboard api-onboarding-paths-list", FSPS)
    yield from form(
        "begin-point", "api-onboarding-paths-list", FSPS, body=choices | {"ean": m.fresh.ean}, on_page=meter
    )
    yield from show("onboard-point api-onboarding-paths-detail", planned)
    yield from form("plan-point", "", FSPS, planned, choices | meter)
    yield from post("drop-point api-onboarding-paths-drop", ("fsp",), unplanned, told=FSPS)


def _new(m, page, api, body, **more):
    """The DSO enters the grid user's own request."""
    point = in_body(AT_THE_REQUEST, ean=m.fresh.ean)
    return open_form(page, api, (*FSPS, *GRIDS), ("fsp", "dso"), point, body, **more)


def _by_staff(page, api, request, body=None):
    return form(page, api, ("dso",), one(request, AT_THE_REQUEST), body)


def _checks(m):
    extract = {"grid_user": "Mill", "address": "Quay", "assets": "Pumps"}
    extract |= dict.fromkeys(["offtake_va", "injection_va", "offtake_kva", "injection_kva"], "900")
    yield from read("api-ccc-requests-list", WITH_REQUESTS)
    yield from show("ccc-pdf api-ccc-requests-detail api-ccc-requests-pdf", one(m.ccc, AT_THE_REQUEST))
    yield from read("api-ccc-requests-proposal", ("dso",), one(m.ccc_pending, AT_THE_REQUEST))
    yield from _new(m, "new-ccc", "api-ccc-requests-list", {"assets": "Pumps"})
    yield from form("edit-ccc", "api-ccc-requests-edit", ("fsp",), one(m.ccc_draft, ("fsp",)), {"assets": "Pumps"})
    yield from _by_staff("find-inadmissible", "api-ccc-requests-find-inadmissible", m.ccc_pending, WHY)
    yield from _by_staff("deliver-ccc", "api-ccc-requests-deliver", m.ccc_pending, extract)
    yield from _by_staff("offer-signed", "api-ccc-requests-offer-signed", m.on_offer, {"signed_on": str(m.today)})


def _studies(m):
    draft, pending = one(m.nfs_draft, ("fsp",)), one(m.nfs_pending, AT_THE_REQUEST)
    asset, its = {"name": "Pump", "kind": "less-consumption"}, row(("fsp",), request_id=m.nfs_draft.pk, pk=m.asset.pk)
    yield from read("api-nfs-requests-list", WITH_REQUESTS)
    yield from show("nfs-pdf api-nfs-requests-detail api-nfs-requests-pdf", one(m.nfs, AT_THE_REQUEST))
    yield from read("api-nfs-requests-outlook", ("dso",), pending)
    assets = {"assets": [asset | {"power_kw": "5"}]}
    yield from _new(m, "new-nfs", "api-nfs-requests-list", {"cabin": "K1"}, in_api=assets)
    yield from form("edit-nfs", "api-nfs-requests-edit", ("fsp",), draft, {"cabin": "K2"})
    asset |= {"power_w": "5", "from_hour": "0", "to_hour": "24"}
    yield from form("add-asset", "", ("fsp",), draft, asset)
    yield from form("edit-asset", "", ("fsp",), its, asset)
    yield from post("remove-asset", ("fsp",), its)
    yield from post("find-complete api-nfs-requests-find-complete", ("dso",), pending)
    yield from post("api-nfs-requests-find-inadmissible", ("dso",), pending, WHY)
    yield from _by_staff("nfs-fee", "api-nfs-requests-fee", m.nfs_pending, {"fee_eur": "450"})
    yield from _by_staff("decide-nfs", "api-nfs-requests-decide", m.nfs_pending)


def _submeters(m):
    meter = {"measures": "The kiln", "product": "mFRR", "power_w": "200", "power_kw": "200"}
    installed = {"installed_on": str(m.today), "mid_meter": True}
    yield from read("api-submeter-requests-list", WITH_REQUESTS)
    yield from show("api-submeter-requests-detail", one(m.submeter, AT_THE_REQUEST))
    yield from _new(m, "new-submeter", "api-submeter-requests-list", meter)
    yield from form("edit-submeter", "api-submeter-requests-edit", ("fsp",), one(m.submeter_draft, ("fsp",)), meter)
    yield from _by_staff("offer-submeter", "api-submeter-requests-offer", m.submeter, {"offer": "900 EUR"})
    yield from _by_staff("install-submeter", "api-submeter-requests-install", m.offered, installed)
    yield from read("api-ean-ranges-list", ("dso",))
    yield from show("api-ean-ranges-detail", one(m.ean_range, ("dso",)))
    yield from form("ean-range", "api-ean-ranges-list", GRIDS, body={"prefix": "5499997200"})


def places(m):
    for request in m.on_the_path:
        yield f"/api/v1/{request.kind}-requests/{request.pk}/"
    rivals_ccc, rivals_nfs = m.on_the_path[:2]
    yield from (reverse("request", args=[request.pk]) for request in (rivals_ccc, rivals_nfs, m.ccc, m.nfs))


def grow(m, days):
    head = m.connect("more", "fsp")
    delivered(m, "fsp", head)
    decide_nfs(**m.by("dso"), request=nfs(m, "fsp", head))
    _submeter(m, "fsp", head)
