"""Gateways, endpoints, their four-second data, and aFRR's setpoints."""

from datetime import timedelta

from django.core.files.uploadedfile import SimpleUploadedFile

from foundation.outbox.models import Mail
from foundation.steps import moment_of, steps_of
from metering.gateways import certificates, operations
from metering.gateways.models import Certificate, GatewayModel, new_gid, new_sid
from metering.realtime.fallbacks import ask_fallback
from metering.realtime.intake import Intake, Received
from metering.realtime.models import GatewayDay, GatewayError
from registry.audit.recording import change
from settlement.afrr.prequalification import record_test
from settlement.afrr.reports import refresh
from settlement.afrr.setpoints import send_setpoints
from tests.access.expectations import (
    AT_THE_POINT,
    FRPS,
    FSPS,
    OPERATOR,
    REGULATORS,
    TSOS,
    WHOLE_MARKET,
    WHY,
    WITH_POINTS,
    Expected,
    form,
    in_body,
    one,
    open_form,
    post,
    read,
    row,
    show,
)
from tests.access.growing import again, numbers
from tests.access.market import EAN, PARTIES, SCAN, named
from tests.support import factories as make
from tests.support.realtime import EXAMPLE, EXAMPLE_KEY, Site, new_endpoint, new_gateway, store

ABOVE = "tso frp federal"
OWN_KW = "61.873"
SECRETS = {
    "gateway:fsp<": f"fsp operator {ABOVE}",
    "gateway:rival<": f"rival operator {ABOVE}",
    "message:fsp<": f"fsp {ABOVE}",
    "test:fsp<": f"fsp {ABOVE}",
    OWN_KW: f"fsp dso flemish {ABOVE}",
}
FIXED = [
    *(
        "api-samples-endpoint",
        "api-samples-group",
        "endpoint-samples",
        "group-samples",
        "control-day",
        "prequalification-test",
    ),
    *("api-control-days-deviations", "api-control-days-setpoints", "api-prequalification-tests-deviations"),
]


def paper():
    return SimpleUploadedFile("paper.pdf", SCAN)


def build(m):
    fsp, fast = m.actor("fsp"), {"product": "aFRR", "baseline": ""}
    service, waiting, m.without_endpoint = (m.serve(m.connect(f"fast{number}"), **fast) for number in range(3))
    m.fast = Site.make(m.now, service=service, gateway=new_gateway(fsp, m.now, named("gateway:fsp")))
    with change(fsp, "Downloaded a certificate"):
        certificates.new_kit(m.fast.gateway, m.now)
    code = certificates.order_certificate(**m.by("fsp"), gateway=m.fast.gateway).code
    [token] = (word for word in Mail.objects.latest("pk").body.split() if len(word) == 32)
    m.voucher = {"token": token, "code": code}
    m.spare_gateway = new_gateway(fsp, m.now, "Spare")
    new_gateway(m.actor("rival"), m.now, named("gateway:rival"))
    m.waiting_model = operations.register_model(actor=fsp, manufacturer="Maker", name="Next", papers=paper())
    m.waiting_endpoint = new_endpoint(fsp, waiting, m.now, approved=False)
    Intake().take([Received(m.fast.gateway.gid, named("message:fsp").encode())], m.now)

    day = m.today - timedelta(days=1)
    first = steps_of(day).start + 900
    m.gap = {"start": moment_of(first), "end": moment_of(first + 15)}
    store(m.fast.ean, first, [100_000 - 61_873] * 5)
    ask_fallback(**m.by("frp"), endpoint=m.fast.endpoint, product="aFRR", **m.gap)
    [m.control_day] = send_setpoints(**m.by("tso"), fsp=fsp.party, watts={first: 9000, first + 9: 0})
    refresh(m.control_day, today=m.today)
    m.prequalification = record_test(**m.by("fsp"), fsp=fsp.party, name=named("test:fsp"), **m.gap)


def expectations(m):
    yield from _gateways(m)
    yield from _endpoints(m)
    yield from _control(m)


def _gateways(m):
    watchers, own = (*FSPS, *TSOS, *FRPS, *REGULATORS), ("fsp", *WHOLE_MARKET)
    yield from read("gateways gateway-models api-gateways-list api-gateway-models-list", (*watchers, *OPERATOR))
    yield from read("api-gateway-certificates-list", (*watchers, *OPERATOR))
    model, gateway = one(m.waiting_model, (*own, *OPERATOR)), one(m.fast.gateway, (*own, *OPERATOR))
    yield from show("gateway-model gateway-model-papers api-gateway-models-detail api-gateway-models-papers", model)
    body = {"manufacturer": "Maker", "name": "New", "papers": paper()}
    yield from form("new-gateway-model", "api-gateway-models-list", FSPS, body=body)
    yield from post("approve-gateway-model api-gateway-models-approve", (*TSOS, *OPERATOR), model)
    yield from form("refuse-gateway-model", "api-gateway-models-refuse", (*TSOS, *OPERATOR), model, WHY)

    yield from show("gateway api-gateways-detail api-gateways-days", gateway)
    approved = in_body(("fsp",), model=m.fast.gateway.model_id)
    yield from open_form("new-gateway", "api-gateways-list", FSPS, ("fsp",), approved, {"name": "New"})
    yield from form("send-heartbeat", "api-gateways-heartbeat", ("fsp",), gateway)
    yield from form("retire-gateway", "api-gateways-retire", ("fsp",), gateway)
    yield from form("order-certificate", "api-gateways-order-certificate", ("fsp",), gateway)
    yield from form("fetch-certificate", "api-gateways-fetch-certificate", ("fsp",), gateway, m.voucher)
    certificate = one(Certificate.objects.earliest("pk"), gateway.seen_by)
    yield from show("api-gateway-certificates-detail", certificate)
    yield from form("revoke-certificate", "api-gateway-certificates-revoke", ("fsp", *OPERATOR), certificate, WHY)

    yield from read("gateway-errors api-gateway-errors-list fallbacks api-fallback-requests-list", watchers)
    yield from show("gateway-error api-gateway-errors-detail", one(GatewayError.objects.earliest("pk"), own))
    yield from show("api-fallback-requests-detail", one(m.fast.endpoint.fallbacks.earliest("pk"), own))
    message = {"message": EXAMPLE, "key": EXAMPLE_KEY}
    yield from read("check-message", (*watchers, *OPERATOR))
    yield Expected("check-message", "POST", (*watchers, *OPERATOR), row(), message, only_reads=True)
    yield Expected("api-samples-check", "POST", (*FSPS, *TSOS, *FRPS, *OPERATOR), row(), message)


def _endpoints(m):
    endpoint, waiting = one(m.fast.endpoint, AT_THE_POINT), one(m.waiting_endpoint, AT_THE_POINT)
    gap = {name: moment.isoformat() for name, moment in m.gap.items()}
    yield from read("endpoints api-endpoints-list", WITH_POINTS)
    yield from show(
        "endpoint endpoint-designation api-endpoints-detail api-endpoints-designation api-endpoints-links", endpoint
    )
    yield from read("endpoint-samples api-samples-endpoint", AT_THE_POINT, endpoint, query=gap)
    group = row((*AT_THE_POINT, "other_dso", "walloon"), ean=EAN["group"])
    yield from read("group-samples api-samples-group", group.seen_by, group, query=gap)

    device = {"process_va": "50", "process_kva": "50", "meter_class": "1", "checked_on": str(m.today)}
    point = in_body(("fsp",), ean=m.without_endpoint.delivery_point.ean)
    yield from open_form("new-endpoint", "api-endpoints-list", FSPS, ("fsp",), point, device | {"designation": paper()})
    yield from post("approve-endpoint api-endpoints-approve", ("dso",), waiting)
    yield from form("refuse-endpoint", "api-endpoints-refuse", ("dso",), waiting, WHY)
    yield from form("link-endpoint", "api-endpoints-link", ("fsp",), endpoint, {"gateway": m.spare_gateway.pk})
    yield from form("unlink-endpoint", "api-endpoints-unlink", ("fsp",), endpoint)
    yield from form("record-device", "api-endpoints-record-device", ("fsp", "dso"), endpoint, device)
    yield from form("end-endpoint", "api-endpoints-end", ("fsp", "dso"), endpoint, WHY)
    asked, askers = gap | {"product": "aFRR"}, (*TSOS, *FRPS)
    yield Expected("ask-fallback", "GET", askers, endpoint, changes=True)
    yield from post("ask-fallback", askers, endpoint, asked)
    yield from post("api-fallback-requests-list", askers, body=asked | {"endpoint": m.fast.endpoint.pk})


def _control(m):
    watchers, own, buyers = (*FSPS, *TSOS, *FRPS, *REGULATORS), ("fsp", *WHOLE_MARKET), (*TSOS, *FRPS)
    day, test = one(m.control_day, own), one(m.prequalification, own)
    yield from read(
        "control-days api-control-days-list prequalification-tests api-prequalification-tests-list", watchers
    )
    yield from show("control-day api-control-days-detail api-control-days-deviations api-control-days-setpoints", day)
    yield from form("explain-control-day", "api-control-days-explain", ("fsp",), day, {"explanation": "A fault"})
    setpoints = [{"time": m.gap["start"].isoformat(), "setpoint_kw": "5"}]
    yield from post("api-setpoints-list", buyers, body={"fsp": PARTIES["fsp"], "setpoints": setpoints})
    yield from show("prequalification-test prequalification-report prequalification-samples", test)
    yield from show(
        " ".join(f"api-prequalification-tests-{name}" for name in ("detail", "deviations", "report", "samples")), test
    )
    body = {"fsp": PARTIES["fsp"], "name": "New"} | {name: moment.isoformat() for name, moment in m.gap.items()}
    yield from open_form(
        "new-prequalification-test", "api-prequalification-tests-list", (*FSPS, *buyers), ("fsp", *buyers), row(), body
    )


def grow(m, days):
    number, site = next(numbers), m.fast
    again(GatewayModel.objects.earliest("pk"))
    again(site.gateway, gid=new_gid())
    again(Certificate.objects.earliest("pk"), serial=str(number), revoked_at=m.now)
    again(site.endpoint, sid=new_sid(), ean=make.ean(number))
    again(link := site.endpoint.links.earliest("pk"), until=link.since)
    again(site.endpoint.fallbacks.earliest("pk"))
    again(GatewayError.objects.earliest("pk"), digest=str(number))
    GatewayDay.objects.create(gateway=site.gateway, day=days.lower)
    again(m.control_day, day=days.lower)
    again(m.prequalification)
