"""Who may use each route with each method. It follows the market's rules, and takes nothing from the views."""

from dataclasses import dataclass, field
from datetime import timedelta

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from registry.agreements.documents.texts import current_text
from tests.access.market import EAN, PARTIES, SCAN, VIEWERS
from tests.access.visiting import LOGGED_OUT
from tests.support import factories as make
from tests.support import uploads

FSPS = ("fsp", "rival")
SUPPLIERS = ("supplier", "rival_supplier")
BRPS = ("brp", "rival_brp")
DSOS, CDSOS, TSOS, FRPS = ((role, f"other_{role}") for role in ("dso", "cdso", "tso", "frp"))
REGULATORS = ("federal", "flemish", "walloon")
OPERATOR = ("operator",)
GRIDS = (*DSOS, *CDSOS, *TSOS)
WHOLE_MARKET = (*TSOS, *FRPS, "federal")
WITH_POINTS = (*GRIDS, *FRPS, *REGULATORS, *FSPS)
WRITERS = tuple(viewer for viewer in VIEWERS if viewer not in REGULATORS)
EVERY_ROLE = tuple(VIEWERS)
ANYONE = (*VIEWERS, LOGGED_OUT)

# Of a point that the FSP serves, on the DSO's grid, in Flanders.
AT_THE_POINT = ("dso", "fsp", "flemish", *WHOLE_MARKET)
# Of what the FSP has with the TSO. It is active in both regions.
ABOVE_THE_FSP = ("fsp", *WHOLE_MARKET, "flemish", "walloon")

_NOT_THERE = {
    "ean": EAN["unknown"],
    "enterprise_number": make.enterprise_number(999),
    "id": "00000000-0000-0000-0000-000000000000",
    "name": "nothing.xml",
    "product": "mFRR",
}


@dataclass
class Row:
    """What a URL names, and who may know that it exists."""

    seen_by: tuple
    arguments: dict


@dataclass
class Expected:
    """`who` get the page or make the change. `told` may try, and hear that the step is not theirs. All others are
    refused, except by a list in the API, which is empty for them.
    """

    route: str
    method: str
    who: tuple
    row: Row
    body: dict = field(default_factory=dict)
    changes: bool = False
    administrators: bool = False
    told: tuple = ()
    # It is about one's own account, or is public. It asks for no role, and need not succeed.
    personal: bool = False

    @property
    def url(self):
        return reverse(self.route, kwargs=self.row.arguments)

    @property
    def url_of_nothing(self):
        return reverse(self.route, kwargs={name: _NOT_THERE.get(name, 99_999) for name in self.row.arguments})

    @property
    def is_api_list(self):
        return self.method == "GET" and self.route.endswith("-list") and self.route != "api-settings-list"


def row(seen_by=ANYONE, **arguments):
    return Row(seen_by, arguments)


def one(thing, seen_by):
    return row(seen_by, pk=thing.pk)


_NO_ROW = row()


def read(routes, who, named=_NO_ROW):
    return [Expected(route, "GET", who, named) for route in routes.split()]


def show(routes, named):
    return read(routes, named.seen_by, named)


def post(routes, who, named=_NO_ROW, body=None, **more):
    return [Expected(route, "POST", who, named, body or {}, changes=True, **more) for route in routes.split()]


def form(page, api, who, named=_NO_ROW, body=None, *, on_page=None, in_api=None, **more):
    """A form, its answer, and the same change in the API."""
    body = body or {}
    return [
        Expected(page, "GET", who, named, changes=True, **more),
        *post(page, who, named, body | (on_page or {}), **more),
        *post(api, who, named, body | (in_api or {}), **more),
    ]


def personal(routes, methods, who, named=_NO_ROW):
    return [
        Expected(route, method, who, named, personal=True) for route in routes.split() for method in methods.split()
    ]


WHY = {"reason": "A reason"}


def expectations(market):
    return [
        expected
        for part in (_register, _agreements, _settlement, _organisation, _accounts)
        for expected in part(market)
    ]


def _register(m):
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
    yield Expected("add-supply-contract", "GET", GRIDS, _NO_ROW, changes=True)
    new_contract = contract | {"head_point": EAN["csm"]}
    yield from post("add-supply-contract api-supply-contracts-list", ("dso",), body=new_contract, told=GRIDS)
    yield from form("change-supply-contract", "api-supply-contracts-change", ("dso",), supply, contract)
    yield from form("end-supply-contract", "api-supply-contracts-end", ("dso",), supply, ending)

    ready, kind = one(m.ready_upload, ("dso",)), row(kind="connections")
    file = {"file": SimpleUploadedFile("sites.csv", uploads.table("connections", uploads.site(EAN["new"])).read())}
    yield from read("uploads api-uploads-list api-upload-kinds-list", GRIDS)
    yield from read("upload-template api-upload-kinds-template", GRIDS, kind)
    yield from form("new-upload", "", GRIDS, kind, file)
    yield from post("api-uploads-list", GRIDS, body=file | {"kind": "connections"})
    yield from show("api-uploads-detail api-uploads-remarks", ready)
    yield from show("upload api-uploads-errors", one(m.refused_upload, ("dso",)))
    yield from post("confirm-upload discard-upload api-uploads-confirm api-uploads-discard", ("dso",), ready)


def _agreements(m):
    contract, both = one(m.contract, AT_THE_POINT), ("fsp", "dso")
    starters = (*FSPS, *SUPPLIERS, *BRPS, *CDSOS, *TSOS, *FRPS)
    yield from read("agreements api-agreements-list api-agreement-documents-list", EVERY_ROLE)
    yield from show("agreement agreement-signed-copy api-agreements-detail api-agreements-signed-copy", contract)
    yield from show("api-agreements-reasons api-agreements-signatures api-agreements-suspensions", contract)
    yield from show(
        "api-agreements-annexes", one(m.supplier_contract, ("supplier", *WHOLE_MARKET, "flemish", "walloon"))
    )
    priced, knowing = current_text(m.price), ("fsp", "supplier", "federal")
    yield from show("agreement-document", row(knowing, agreement=m.price.pk, pk=priced.pk))
    yield from show("api-agreement-documents-detail api-agreement-documents-content", one(priced, knowing))

    soon, later = (str(timezone.localdate() + timedelta(days)) for days in (10, 400))
    offer = {
        "supplier": PARTIES["other_supplier"],
        "price": "80",
        "first_day": soon,
        "last_day": later,
        "language": "en",
    }
    yield Expected("new-agreement", "GET", starters, _NO_ROW, changes=True)
    yield from form("start-agreement", "", FSPS, row(kind="transfer-price"), offer, told=SUPPLIERS)
    yield from post("api-agreements-list", FSPS, body=offer | {"kind": "transfer-price"}, told=SUPPLIERS)

    def step(name, who, named, body=None, **more):
        return form(f"{name}-agreement", f"api-agreements-{name}", who, named, body, **more)

    asked, buyer = one(m.asked, ABOVE_THE_FSP), ("frp", "tso")
    signature = {"fingerprint": current_text(m.designation).fingerprint, "authorised": "on"}
    yield from step("draft", buyer, asked, {"first_day": soon, "last_day": later}, told=("fsp",))
    yield from step("refuse", buyer, asked, WHY, told=("fsp",))
    yield from step("withdraw", ("fsp",), asked, WHY, told=buyer)
    yield from step("sign", ("brp",), one(m.designation, (*ABOVE_THE_FSP, "brp")), signature, told=("fsp",))
    yield from step("send-link", ("fsp",), one(m.unanswered, AT_THE_POINT))
    annexed, by_supplier = ("supplier", *WHOLE_MARKET), {"told": ("supplier",)}
    checked = {"fingerprint": current_text(m.unconfirmed).fingerprint, "checked": "on"}
    yield from step("confirm-grid-user", ("tso",), one(m.unconfirmed, annexed), checked, **by_supplier)
    scan, on_paper = {"fingerprint": m.scan.fingerprint}, one(m.on_paper, annexed)
    yield from step("accept-scan", ("tso",), on_paper, scan | {"checked": "on"}, **by_supplier)
    yield from step("reject-scan", ("tso",), on_paper, scan | WHY, **by_supplier)
    yield from step("attach-scan", both, contract, {"scan": SimpleUploadedFile("scan.pdf", SCAN)})
    yield from step("end", both, contract, {"last_day": later, **WHY})
    yield from step("consult", both, contract, WHY)
    stages = {
        "give-formal-notice": "consulting",
        "suspend": "formal-notice",
        "lift": "suspended",
        "terminate": "suspended",
    }
    for name, stage in stages.items():
        yield from step(name, ("fsp",), one(m.breach[stage], ABOVE_THE_FSP), WHY, told=buyer)

    concerned = (*FSPS, *DSOS, *TSOS, *FRPS, *REGULATORS, *OPERATOR)
    yield from read("contract-models api-contract-models-list", concerned)
    yield from show("api-contract-models-detail", row(concerned, version=2))
    yield from form("publish-contract-model", "api-contract-models-list", OPERATOR, body={"terms": "More terms"})

    guarantee = {"fsp": PARTIES["fsp"], "bank": "Bank", "reference": "G-2", "first_day": soon, "last_day": later}
    guarantee |= {"amount_eur": "1000", "valuation_eur_per_mwh": "90"}
    yield from read("guarantees api-bank-guarantees-list", (*WHOLE_MARKET, *FSPS))
    yield from show("api-bank-guarantees-detail", one(m.guarantee, ("fsp", *WHOLE_MARKET)))
    yield from form("record-guarantee", "api-bank-guarantees-list", TSOS, body=guarantee)


def _settlement(m):
    watchers, receivers = (*OPERATOR, *GRIDS, *FRPS, *REGULATORS), (*SUPPLIERS, *FSPS, *BRPS)
    activation = one(m.activation, (*AT_THE_POINT, "other_dso", "cdso", "walloon"))
    yield from read("activations api-activations-list", WITH_POINTS)
    yield from show("activation api-activations-detail api-activations-volumes", activation)
    yield from show("activation-point", row(AT_THE_POINT, pk=m.activation.pk, ean=EAN["csm"]))

    holders = ("supplier", *WHOLE_MARKET, *OPERATOR)
    yield from read("files", receivers)
    yield from read("api-files-list", (*receivers, *WHOLE_MARKET, *OPERATOR))
    yield from show("file", row(holders, name=m.file.name))
    yield from show("api-files-detail api-files-content", one(m.file, holders))

    yield from read("runs api-runs-list", watchers)
    yield from show("run api-runs-detail api-runs-totals api-runs-corrections", one(m.published, watchers))
    yield from show("api-runs-gaps api-runs-progress", one(m.incomplete, watchers))
    yield from form("start-run", "api-runs-list", OPERATOR, body={"month": "2025-07"})
    yield from form("confirm-run", "api-runs-confirm", (*TSOS, *FRPS), one(m.calculated, watchers))
    yield from form("publish-run", "api-runs-publish", OPERATOR, one(m.confirmed, watchers))


def _organisation(m):
    managers, only = ("fsp", *OPERATOR), {"administrators": True}
    party = row(EVERY_ROLE, enterprise_number=PARTIES["fsp"])
    details = {"name": "Mill", "roles": ["FSP"]}
    yield from show("party api-parties-detail", party)
    new_party = details | {"enterprise_number": make.enterprise_number(300)}
    yield from form("add-party", "api-parties-list", OPERATOR, body=new_party, **only)
    yield from form("change-party", "api-parties-change", OPERATOR, party, details, **only)
    yield from form("change-contact", "api-parties-change-contact", ("fsp",), party, {"phone": "02 555"}, **only)

    person, token, invitation = (one(thing, managers) for thing in (m.colleague, m.spare_token, m.invitation))
    yield from read("people tokens api-people-list api-tokens-list api-invitations-list", EVERY_ROLE)
    yield from show("person api-people-detail", person)
    yield from form("change-rights", "api-people-change-rights", managers, person, {"level": "reader"}, **only)
    yield from form("remove-person", "api-people-remove", managers, person, WHY, **only)
    yield from show("token api-tokens-detail", token)
    yield from form("create-token", "api-tokens-list", WRITERS, body={"name": "New", "level": "reader", "days": "9"})
    yield from form("revoke-token", "api-tokens-revoke", managers, token, **only)
    yield from show("invitation api-invitations-detail", invitation)
    guest = {"email": "new@example.org", "level": "reader"}
    yield from form("invite", "api-invitations-list", WRITERS, body=guest, on_page={"role": "operator"}, **only)
    yield from post("invite-again withdraw-invitation api-invitations-withdraw", managers, invitation, **only)
    yield Expected("read-notices", "POST", WRITERS, _NO_ROW)

    account, application = one(m.colleague.user, OPERATOR), one(m.application, OPERATOR)
    yield from read("accounts applications outbox hub-settings", OPERATOR)
    yield from read("api-accounts-list api-applications-list api-outbox-list api-settings-list", OPERATOR)
    yield from show("account api-accounts-detail", account)
    yield from form("deactivate-account", "api-accounts-deactivate", OPERATOR, account, WHY, **only)
    yield from form("reset-second-factor", "api-accounts-reset-second-factor", OPERATOR, account, WHY, **only)
    yield from post("reactivate-account api-accounts-reactivate", OPERATOR, one(m.former_user, OPERATOR), **only)
    yield from show("application api-applications-detail", application)
    yield from form("admit-application", "api-applications-admit", OPERATOR, application, {"roles": ["FSP"]}, **only)
    yield from form("refuse-application", "api-applications-refuse", OPERATOR, application, WHY, **only)
    yield from post("retry-mail api-outbox-retry", OPERATOR)
    rule = {"second_factor_for_all": False, "second_factor_roles": ["BRP"]}
    yield from form("require-second-factor", "api-settings-require-second-factor", OPERATOR, body=rule, **only)


def _accounts(m):
    yield from read("api-profile-list", EVERY_ROLE)
    yield from post("api-profile-change", WRITERS, body={"name": "Another name"})
    yield from personal("profile account_change_password mfa_activate_totp", "GET POST", EVERY_ROLE)
    yield from personal("switch-role", "GET POST", EVERY_ROLE, one(m.member["fsp"], ("fsp",)))
    yield from personal("mfa_index mfa_view_recovery_codes mfa_download_recovery_codes", "GET", EVERY_ROLE)
    guarded = "account_reauthenticate mfa_reauthenticate mfa_deactivate_totp mfa_generate_recovery_codes"
    yield from personal(guarded, "GET POST PUT", EVERY_ROLE)

    # These are all the public routes.
    yield from personal("account_login account_reset_password", "GET POST PUT", ANYONE)
    yield from personal("account_reset_password_from_key", "GET POST PUT", ANYONE, row(uidb36="1", key="used"))
    yield from personal(
        "account_inactive account_reset_password_done account_reset_password_from_key_done", "GET", ANYONE
    )
    yield from personal(
        "account_logout mfa_authenticate openid_connect_login openid_connect_callback", "GET POST", ANYONE
    )
    yield from personal("apply set-language demo-mail plotly-script", "GET POST", ANYONE)
    yield from personal(
        "api-joining-apply api-joining-confirm-application api-joining-accept-invitation", "POST", ANYONE
    )
    yield from personal("api-schema api-docs", "GET", ANYONE)
    yield from personal("demo-login", "GET POST", ANYONE, one(m.member["fsp"], ()))
    yield from personal("confirm-application", "GET POST", ANYONE, row(secret=m.application_link))
    yield from personal("join", "GET POST", ANYONE, row(secret=m.invitation_link))
    yield from personal("grid-user", "GET POST", ANYONE, row(secret=m.lasting_link))
    yield from personal("grid-user-text grid-user-signed-copy", "GET", ANYONE, row(secret=m.lasting_link))
