import io
from datetime import date, timedelta
from zipfile import ZipFile

import pytest
from cryptography import x509
from django.urls import reverse
from django.utils import timezone

from foundation.outbox.models import Mail
from foundation.problems import Refused
from metering.gateways import certificates, endpoints, operations, rules
from metering.gateways.kit import Kit, Stream
from metering.gateways.models import Authority, Certificate, Endpoint, Gateway, GatewayModel
from metering.realtime import broker
from registry.notifications.models import Notification
from tests.support import factories as make
from tests.support.api import api_for
from tests.support.portal import client_for, rows, texts
from tests.support.realtime import EXAMPLE, EXAMPLE_KEY, PAPER, Site, at, device, new_endpoint, new_gateway

pytestmark = pytest.mark.django_db
NOW = at("2025-06-17 15:00")
TODAY, DAY = NOW.date(), timedelta(days=1)


def paper():
    file = io.BytesIO(PAPER)
    file.name = "paper.pdf"
    return file


def test_the_whole_set_up_by_the_api(tmp_path):
    service = make.service(product="aFRR", baseline="")
    point, today = service.delivery_point, timezone.localdate()
    fsp, dso, operator = api_for("FSP", service.fsp), api_for("DSO", point.head_point.dso), api_for("operator")

    def post(client, path, expected=200, **body):
        answer = client.post(f"/api/v1/{path}/", body, format="multipart")
        assert answer.status_code == expected, answer.content
        return answer.json() if "json" in answer["Content-Type"] else answer.content

    model = post(fsp, "gateway-models", 201, manufacturer="Maker", name="One", papers=paper())["id"]
    assert "approved gateway models" in str(post(fsp, "gateways", 400, model=model, name="Roof"))
    assert operator.get(f"/api/v1/gateway-models/{model}/papers/").content == PAPER
    assert post(operator, f"gateway-models/{model}/approve")["state"] == "approved"
    post(operator, f"gateway-models/{model}/refuse", 409, reason="Too late")
    gateway = post(fsp, "gateways", 201, model=model, name="Roof")
    measuring = {"process_kva": "50", "meter_class": "2%", "checked_on": today}
    endpoint = post(fsp, "endpoints", 201, ean=point.ean, designation=paper(), **measuring)
    own, box = f"endpoints/{endpoint['id']}", f"gateways/{gateway['id']}"
    post(fsp, f"{own}/link", 409, gateway=gateway["id"])
    post(dso, f"{own}/approve")
    assert post(fsp, f"{own}/link", gateway=gateway["id"])["gid"] == gateway["gid"]

    order = post(fsp, f"{box}/order-certificate")
    (zipped := tmp_path / "kit.zip").write_bytes(
        post(fsp, f"{box}/fetch-certificate", token=order["token"], code=order["code"])
    )
    kit = Kit.read(zipped)
    assert "gateway.pfx" in ZipFile(zipped).namelist()
    assert (kit.gid, kit.streams) == (gateway["gid"], [Stream(endpoint["sid"], point.ean, "aFRR")])
    kit.certificate.verify_directly_issued_by(x509.load_pem_x509_certificate(kit.authority.encode()))
    assert post(fsp, f"{box}/retire")["connection"] == "retired"
    assert [one["state"] for one in fsp.get("/api/v1/gateway-certificates/").json()["results"]] == ["revoked"]
    assert fsp.get(f"/api/v1/{own}/").json()["gid"] is None


def test_a_certificate_is_downloaded_once_with_the_mailed_token_and_the_code_within_a_day(mail_arrives):
    site = Site.make(NOW)
    actor = make.member("FSP", site.fsp.party).actor

    def fetch(token, code, now=NOW):
        return certificates.fetch_certificate(actor=actor, gateway=site.gateway, token=token, code=code, now=now)

    order = certificates.order_certificate(actor=actor, gateway=site.gateway, now=NOW)
    mail = Mail.objects.latest("pk")
    [token] = (word for word in mail.body.split() if len(word) == 32)
    assert (order.token, order.mailed_to) == ("", actor.user.email)
    assert order.code not in mail.body
    for wrong in ((token, "AAAA-AAAA"), ("", order.code), (token, order.code, NOW + DAY)):
        with pytest.raises(Refused):
            fetch(*wrong)
    kit = fetch(f" {token} ", order.code.lower().replace("-", " "))
    assert kit.certificate.not_valid_after_utc == at("2027-06-17 15:00")
    with pytest.raises(Refused, match="No certificate is waiting"):
        fetch(token, order.code)
    assert not [row for model in (Authority, Certificate) for row in model.objects.values() if "PRIVATE" in str(row)]


def test_a_renewal_stands_beside_the_old_certificate_until_that_is_revoked():
    site = Site.make(NOW)
    site.kit(NOW)
    assert [certificates.warn_of_certificates(date(2027, 4, day)) for day in (18, 19, 20)] == [0, 1, 0]
    later = at("2027-05-01 12:00")
    site.kit(later)
    assert not certificates.running_out(later.date()).exists()
    with pytest.raises(Refused, match="two valid certificates"):
        site.kit(later)
    old, new = Certificate.objects.order_by("pk")
    mark = broker.access_mark(later)
    certificates.revoke_certificate(actor=site.fsp, certificate=old, reason="Renewed", now=later)
    files = broker.access_files(certificates.signer(later), later)
    assert (old.serial in files["access.list"], new.serial in files["access.list"]) == (False, True)
    assert [one.serial_number for one in x509.load_pem_x509_crl(files["revoked.pem"].encode())] == [int(old.serial, 16)]
    assert broker.access_mark(later) != mark


@pytest.mark.parametrize(
    ("kva", "enough", "too_coarse"),
    [
        (4, "6%", "10%"),
        (11, "3.5%", "6%"),
        (32, "2%", "3.5%"),
        (100, "1", "2%"),
        (1000, "0.5", "1"),
        (5000, "0.5S", "0.5"),
        (10_000, "0.2S", "0.5S"),
    ],
)
def test_the_meters_class_follows_table_1(kva, enough, too_coarse):
    device(TODAY, process_va=1000 * kva, meter_class=enough).check(TODAY)
    device(TODAY, process_va=1000 * kva - 1, meter_class=too_coarse).check(TODAY)
    with pytest.raises(Refused, match=f"class {enough}"):
        device(TODAY, process_va=1000 * kva, meter_class=too_coarse).check(TODAY)


def test_the_accuracy_is_checked_every_five_years_with_one_reminder():
    device(date(2020, 6, 17)).check(TODAY)
    for day in (date(2020, 6, 16), TODAY + DAY):
        with pytest.raises(Refused, match="past five years"):
            device(day).check(TODAY)
    site = Site.make(NOW)
    assert site.endpoint.check_due_on == date(2030, 6, 17)
    assert [endpoints.remind_of_checks(date(2030, 4, day)) for day in (17, 18, 19)] == [0, 1, 0]


def test_a_local_gateway_serves_one_head_point_and_a_central_one_several_until_2027():
    site = Site.make(NOW)
    beside = make.service(make.head_meter(), site.fsp.party, product="FCR", baseline="")
    other, central = new_endpoint(site.fsp, beside, NOW), new_gateway(site.fsp, NOW, central=True)
    with pytest.raises(Refused, match="one head point"):
        endpoints.link_endpoint(actor=site.fsp, endpoint=other, gateway=site.gateway, now=NOW)
    last = at(f"{rules.LAST_CENTRAL_DAY} 23:59")
    endpoints.link_endpoint(actor=site.fsp, endpoint=other, gateway=central, now=last)
    with pytest.raises(Refused, match="31 December 2027"):
        endpoints.link_endpoint(actor=site.fsp, endpoint=site.endpoint, gateway=central, now=last + DAY)
    endpoints.link_endpoint(actor=site.fsp, endpoint=site.endpoint, gateway=central, now=last)
    assert central.links.count() == 2
    with pytest.raises(Refused, match="31 December 2027"):
        operations.register_gateway(actor=site.fsp, model=central.model, name="Late", central=True, now=last + DAY)


def test_an_endpoint_needs_a_service_or_a_mandate_and_tells_nothing_of_other_points():
    site, said = Site.make(NOW), set()
    for ean in (make.service(product="aFRR", baseline="").delivery_point.ean, make.ean(404), site.ean):
        with pytest.raises(Refused) as raised:
            endpoints.register_endpoint(actor=site.fsp, ean=ean, designation=paper(), device=device(TODAY), today=TODAY)
        said.add(raised.value.message)
    assert len(said) == 2
    assert Endpoint.objects.count() == 1


def test_the_portal_leads_from_a_model_to_a_download_and_shows_each_decider_its_to_do():
    service = make.service(product="aFRR", baseline="")
    fsp, operator = client_for(make.member("FSP", service.fsp)), client_for(make.member("operator"))
    dso = client_for(make.member("DSO", service.delivery_point.head_point.dso))
    fsp.post(reverse("new-gateway-model"), {"manufacturer": "Maker", "name": "One", "papers": paper()})
    measuring = {"process_va": "50", "meter_class": "1", "checked_on": timezone.localdate()}
    fsp.post(reverse("new-endpoint"), {"ean": service.delivery_point.ean, "designation": paper(), **measuring})
    assert "Decide on gateway models" in operator.get("/").text
    assert "Check the designations of endpoints" in dso.get("/").text
    model, endpoint = GatewayModel.objects.get(), Endpoint.objects.get()
    operator.post(reverse("approve-gateway-model", args=[model.pk]))
    dso.post(reverse("approve-endpoint", args=[endpoint.pk]))
    assert Notification.objects.filter(role="FSP").count() == 2
    fsp.post(reverse("new-gateway"), {"model": model.pk, "name": "Roof"})
    gateway = Gateway.objects.get()
    fsp.post(reverse("link-endpoint", args=[endpoint.pk]), {"gateway": gateway.pk})
    assert rows(fsp.get(reverse("endpoints")))[0][2] == gateway.gid

    shown = fsp.post(reverse("order-certificate", args=[gateway.pk]))
    voucher = {"code": texts(shown, "//*[@id='secret']")[0], "token": shown.text.split("token too: ")[1][:32]}
    first, second = (fsp.post(reverse("fetch-certificate", args=[gateway.pk]), voucher) for _try in range(2))
    assert first["Content-Disposition"] == f'attachment; filename="{gateway.gid}.zip"'
    assert "No certificate is waiting" in second.text


def test_a_message_is_checked_on_a_page_and_by_the_api():
    page, sent = client_for(make.member("FSP", level="reader")), {"message": EXAMPLE, "key": EXAMPLE_KEY}
    [row] = rows(page.post(reverse("check-message"), sent), "samples")
    assert row[1:] == ["1 Jan 2019, 01:00:00", "Yes", "123.000", "987.000", "0.000"]
    assert "Give its key" in page.post(reverse("check-message"), sent | {"key": ""}).text
    assert "This is not valid JSON (@1:2)" in page.post(reverse("check-message"), {"message": "{"}).text
    assert api_for("FSP").post("/api/v1/samples/check/", sent).json()["samples"][0]["measured_kw"] == "123.000"
