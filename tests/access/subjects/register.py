"""Points, services, uploads and the audit trail."""

from datetime import date, timedelta

from django.core.files.base import ContentFile
from django.core.files.uploadedfile import SimpleUploadedFile

from registry import models as register
from registry.audit.recording import change
from registry.models import Notification
from registry.points import operations as points
from registry.uploads.kinds import kinds
from registry.uploads.models import Finding
from registry.uploads.operations import receive
from tests.access.expectations import (
    ABOVE,
    AT_THE_POINT,
    BRPS,
    EVERY_ROLE,
    FLANDERS,
    FRPS,
    FSPS,
    GRIDS,
    NO_ROW,
    OPERATOR,
    SUPPLIERS,
    WALLONIA,
    WHY,
    WITH_POINTS,
    Expected,
    form,
    one,
    point_markers,
    post,
    read,
    row,
    show,
)
from tests.access.growing import again
from tests.access.market import EAN, PARTIES, VIEWERS, named
from tests.support import factories as make
from tests.support import uploads

NEEDS = ["agreements"]
# The operator reads a run's gaps and files, and sees where mail goes.
SECRETS = {
    f"{point_markers('opt_out')} {point_markers('home')} user:csm< at:csm< {EAN['own_sub']}": f"fsp {FLANDERS}",
    EAN["csm"]: f"fsp operator {FLANDERS}",
    EAN["passed"]: f"supplier fsp operator {FLANDERS}",
    EAN["corrected"]: f"supplier fsp operator flemish {ABOVE}",
    "user:corrected< at:corrected<": f"fsp flemish {ABOVE}",
    point_markers("quiet"): FLANDERS,
    point_markers("closed"): f"fsp cdso flemish {ABOVE}",
    point_markers("far_home"): f"fsp {WALLONIA}",
    EAN["far"]: f"rival operator {WALLONIA}",
    "user:far< at:far<": f"rival {WALLONIA}",
    f"{point_markers('shared')} {EAN['lost']}": f"fsp rival {FLANDERS}",
    f"{point_markers('rival_home')} {EAN['rival_sub']} {EAN['rival_group']} name:rival_group": f"rival {FLANDERS}",
    "user:later at:later declared:rival": f"rival {FLANDERS}",
    "rival@sites": f"rival operator {FLANDERS}",
    "why:taken": "rival dso flemish federal",
    "why:later": "dso flemish federal",
    f"{EAN['group']} name:group": f"fsp {FLANDERS} {WALLONIA}",
    "file:dso": "dso",
}
FIXED = ["api-upload-kinds-list"]


def build(m):
    m.notice = Notification.objects.filter(party=m.party["fsp"]).earliest("pk")
    _pass_a_point_to_the_rival(m)
    _upload(m)


def _pass_a_point_to_the_rival(m):
    """Then it gets another supplier, and its grid user's name and its address are corrected."""
    lost, dso, july = m.head["lost"], m.actor("dso"), date(2025, 7, 1)
    with change(m.actor("rival"), "Took a point", why=named("why:taken")):
        make.service(make.head_meter(lost), m.party["rival"], period=make.period(july))
    m.signed("rival", "mandate", **m.site("lost", "rival"), max_up_w=5000, max_down_w=0)
    later = {"grid_user": named("user:later"), "address": named("at:later")}
    points.change_connection(actor=dso, head_point=lost, values=later, why=named("why:later"), today=july)
    switch = {"head_point": lost.ean, "direction": "both", "first_day": july + timedelta(days=40)}
    switch |= {"supplier": m.party["rival"], "brp": m.party["rival"]}
    points.add_supply_contract(actor=dso, values=switch, why=named("why:later"))


def _upload(m):
    def checked(viewer, kind, *rows):
        file = ContentFile(uploads.table(kind, *rows).read(), named(f"file:{viewer}"))
        return uploads.processed(receive(actor=m.actor(viewer), kind=kinds()[kind], file=file, now=m.now))

    switch = uploads.contract(m.head["quiet"], m.party["other_supplier"], m.party["brp_b"], "2026-01-01")
    m.ready_upload = checked("dso", "supply-contracts", switch)
    m.refused_upload = checked("dso", "connections", uploads.site(EAN["quiet"], voltage="<b>x</b>"))
    uploads.confirmed(m.actor("other_dso"), checked("other_dso", "connections", uploads.site(make.ean(99))))


def expectations(m):
    point, supply = row(AT_THE_POINT, ean=EAN["csm"]), one(m.supply, AT_THE_POINT)
    yield from read("home todos search notices audit parties", EVERY_ROLE)
    yield from read("api-me-list api-parties-list api-audit-list api-changes-list", EVERY_ROLE)
    yield from read("api-todos-list api-notices-list api-search-list", EVERY_ROLE)
    yield from read("head-points delivery-points supply-contracts services pools groups concordance", WITH_POINTS)
    yield from read("api-delivery-points-list api-services-list api-pools-list api-groups-list", WITH_POINTS)
    yield from read("api-concordance-list", WITH_POINTS)
    yield from read("api-head-points-list api-supply-contracts-list", (*WITH_POINTS, "supplier"))
    yield from read("customers api-customers-list", SUPPLIERS)
    yield from show("head-point api-head-points-detail api-head-points-terms", point)
    yield from show("delivery-point api-delivery-points-detail", row(AT_THE_POINT, ean=EAN["own_sub"]))
    yield from show("supply-contract api-supply-contracts-detail", supply)
    yield from show("service api-services-detail api-services-regime", one(m.service, AT_THE_POINT))
    pool = row((*AT_THE_POINT, "other_dso", "cdso", "walloon"), enterprise_number=PARTIES["fsp"], product="mFRR")
    yield from show("pool", pool)
    yield from show(
        "group api-groups-detail api-groups-members", row((*AT_THE_POINT, "other_dso", "walloon"), ean=EAN["group"])
    )
    yield from show("audit-entry api-audit-detail api-audit-changes", row(AT_THE_POINT, id=m.entry))
    yield from show("api-notices-detail", one(m.notice, ("fsp",)))

    site = {"region": "Flanders", "voltage": "MV", "energy": "electricity", "grid_user": "Mill", "split": "net"}
    site |= {"offtake_kva": "10", "injection_kva": "5", "phases": "3", "first_day": "2026-01-01", **WHY}
    contract = {"direction": "both", "supplier": PARTIES["rival"], "brp": PARTIES["rival"], "first_day": "2026-01-01"}
    contract |= {"last_day": "2030-12-31", **WHY}
    ending = {"last_day": "2030-12-31", **WHY}
    yield from form("add-connection", "api-head-points-list", GRIDS, body=site | {"ean": EAN["new"]})
    yield from form("change-connection", "api-head-points-change", ("dso",), point, site)
    yield from form("end-connection", "api-head-points-end", ("dso",), point, ending)
    yield Expected("add-supply-contract", "GET", GRIDS, NO_ROW, changes=True)
    new_contract = contract | {"head_point": EAN["csm"]}
    yield from post("add-supply-contract api-supply-contracts-list", ("dso",), body=new_contract, told=GRIDS)
    yield from form("change-supply-contract", "api-supply-contracts-change", ("dso",), supply, contract)
    yield from form("end-supply-contract", "api-supply-contracts-end", ("dso",), supply, ending)

    ready, kind = one(m.ready_upload, ("dso",)), row(kind="connections")
    file = {"file": SimpleUploadedFile("sites.csv", uploads.table("connections", uploads.site(EAN["new"])).read())}
    with_other_kinds = (*FSPS, *SUPPLIERS, *BRPS, *FRPS, *OPERATOR)
    yield from read("uploads api-uploads-list api-upload-kinds-list", (*GRIDS, *with_other_kinds))
    yield from read("upload-template api-upload-kinds-template", GRIDS, kind)
    yield from form("new-upload", "", GRIDS, kind, file)
    yield from post("api-uploads-list", GRIDS, body=file | {"kind": "connections"}, told=with_other_kinds)
    yield from show("api-uploads-detail api-uploads-remarks", ready)
    yield from show("upload api-uploads-errors", one(m.refused_upload, ("dso",)))
    yield from post("confirm-upload discard-upload api-uploads-confirm api-uploads-discard", ("dso",), ready)


def grow(m, days):
    fsp, dso, supplier = m.party["fsp"], m.party["dso"], m.party["supplier"]
    head = make.head_point(dso=dso, voltage="LV")
    service = make.service(make.head_meter(head), fsp)
    make.supply(head, supplier, m.party["brp_a"])
    make.agreement("pass-through", supplier=supplier, head_point=head)
    register.Assignment.objects.create(service=service, group=register.Group.objects.earliest("pk"), period=make.SINCE)
    for owner, product in ((fsp, ("FCR", "CRM")[days.lower.year % 2]), (make.party("FSP"), "mFRR")):
        other = make.service(make.head_meter(make.head_point(dso=dso)), owner, product=product)
        register.Assignment.objects.create(service=other, group=make.group(owner), period=make.SINCE)

    csm = m.head["csm"]
    terms = csm.terms.latest("period")
    csm.terms.filter(pk=terms.pk).update(period=make.period(terms.first_day, days.lower + timedelta(days=9999)))
    again(terms, period=make.period(days.upper + timedelta(days=9999)))
    again(m.supply, period=days)
    again(m.service, period=days)
    again(m.service, period=days, delivery_point=m.head["shared"].delivery_points.earliest("pk"))

    for party, role in map(VIEWERS.get, ("fsp", "supplier", "dso")):
        again(m.notice, party=m.party[party], role=role)
    again(m.ready_upload)
    for upload in (m.ready_upload, m.refused_upload):
        again(Finding.objects.filter(upload=upload).first())


def places(m):
    return ["/api/v1/search/?q=1%2B1", "/search/?q=1%2B1"]
