"""Ordering, downloading and revoking a gateway's certificate. A renewal is a new one beside the old."""

import secrets
from collections import Counter
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from hashlib import sha256
from urllib.parse import urlsplit

from cryptography import x509
from cryptography.hazmat.primitives.asymmetric import rsa
from django.conf import settings
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import constant_time_compare
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop, ngettext

from foundation.addresses import absolute_url
from foundation.calendar import BRUSSELS
from foundation.daily import first_time
from foundation.outbox.operations import mail_arrives
from foundation.pages import formats
from foundation.problems import Refused
from metering.gateways import rules
from metering.gateways.authority import Signer, pem_of, signer
from metering.gateways.kit import Kit, Stream
from metering.gateways.models import Certificate, Gateway, Voucher, new_code, valid_certificates
from metering.gateways.operations import in_service, own_gateway
from metering.realtime.contacts import call_soon
from metering.realtime.line import USUAL_PORT
from metering.realtime.messages import PRODUCTS
from registry.access import Actor
from registry.accounts.mailing import Wording, write_to
from registry.audit.recording import change
from registry.models import Party, Service
from registry.notifications.operations import notify
from registry.terms import Product, Role

VOUCHER_LASTS = timedelta(hours=24)
RENEW_BEFORE = timedelta(days=60)
# The one in use, and its renewal.
MOST_VALID = 2
REVOKERS = (Role.FSP, Role.OPERATOR)


@dataclass(frozen=True)
class Order:
    code: str
    mailed_to: str
    token: str  # only on a hub that sends no mail
    expires_at: datetime


def broker_url() -> str:
    host = urlsplit(settings.BASE_URL).hostname or ""
    return (
        str(settings.MQTT_URL) or f"mqtts://{f'[{host}]' if ':' in host else host}:{settings.MQTT_PORT or USUAL_PORT}"
    )


def _digest(token: str, code: str) -> str:
    return sha256(
        f"{token.strip()} {''.join(code.upper().replace('-', ' ').split())}".encode(errors="replace")
    ).hexdigest()


def _check_room(gateway: Gateway, now: datetime) -> None:
    in_service(gateway)
    if valid_certificates(now).filter(gateway=gateway).count() >= MOST_VALID:
        raise Refused(_("This gateway has two valid certificates. Revoke the one that it no longer uses."))


def order_certificate(*, actor: Actor, gateway: Gateway, now: datetime) -> Order:
    """It takes the place of an earlier order."""
    with change(actor, gettext_noop("Ordered a certificate")):
        gateway = own_gateway(actor, gateway)
        _check_room(gateway, now)
        token, code, expires_at = secrets.token_urlsafe(24), new_code(2, 4), now + VOUCHER_LASTS
        values = {"digest": _digest(token, code), "expires_at": expires_at}
        Voucher.objects.update_or_create(gateway=gateway, defaults=values)
        if not mail_arrives():
            return Order(code, "", token, expires_at)
        if not (address := actor.user.email if actor.user else gateway.fsp.email):
            raise Refused(_("There is no e-mail address to send the token to. Add one to your party."))
        write_to(
            address,
            actor.user.language if actor.user else "",
            lambda: _("The token for the certificate of gateway %s") % gateway.gid,
            lambda: _("Enter this token with the code that the portal showed, before %s:") % formats.moment(expires_at),
            lambda: token,
            lambda: absolute_url(reverse("fetch-certificate", args=[gateway.pk])),
        )
        return Order(code, address, "", expires_at)


def fetch_certificate(*, actor: Actor, gateway: Gateway, token: str, code: str, now: datetime) -> Kit:
    """Works once."""
    with change(actor, gettext_noop("Downloaded a certificate")):
        gateway = own_gateway(actor, gateway)
        if not (voucher := Voucher.objects.filter(gateway=gateway, expires_at__gt=now).first()):
            raise Refused(
                _("No certificate is waiting: it has been downloaded, or its time has passed. Order a new one.")
            )
        if not constant_time_compare(voucher.digest, _digest(token, code)):
            raise Refused(_("The token and the code are not those of the last order."), field="code")
        _check_room(gateway, now)
        voucher.delete()
        _tell(gateway, lambda: _("A certificate was downloaded for gateway %s") % gateway)
        return new_kit(gateway, now)


def new_kit(gateway: Gateway, now: datetime) -> Kit:
    """Call it inside a `change`."""
    authority, key = signer(now), rsa.generate_private_key(65537, 2048)
    certificate = issue(gateway, key.public_key(), authority, now)
    return Kit(gateway.gid, broker_url(), _streams(gateway, now), authority.pem, certificate, key)


def issue(gateway: Gateway, key: rsa.RSAPublicKey, authority: Signer, now: datetime) -> x509.Certificate:
    """Call it inside a `change`."""
    end = datetime.combine(rules.years_later(now.date(), rules.CERTIFICATE_YEARS), now.timetz()).replace(microsecond=0)
    certificate = authority.for_gateway(gateway.gid, key, now, end)
    serial = f"{certificate.serial_number:040x}"
    Certificate.objects.create(gateway=gateway, serial=serial, pem=pem_of(certificate), issued_at=now, expires_at=end)
    call_soon(gateway, now, key_held=0)
    return certificate


def _streams(gateway: Gateway, now: datetime) -> list[Stream]:
    sids = dict(gateway.links.filter(until=None).values_list("endpoint__ean", "endpoint__sid"))
    services = Service.objects.filter(fsp=gateway.fsp, product__in=PRODUCTS.values(), delivery_point__ean__in=sids)
    services = services.filter(Q(period__endswith__gt=timezone.localdate(now)) | Q(period__upper_inf=True))
    found = set(services.values_list("delivery_point__ean", "product"))
    return [Stream(sids[ean], ean, Product(product)) for ean, product in sorted(found)]


def revoke_certificate(*, actor: Actor, certificate: Certificate, reason: str, now: datetime) -> None:
    actor.must_be(*REVOKERS)
    with change(actor, gettext_noop("Revoked a certificate"), why=reason):
        own = Certificate.visible_to(actor).filter(pk=certificate.pk, revoked_at=None, expires_at__gt=now)
        if not own.update(revoked_at=now):
            raise Refused(_("This certificate is already expired or revoked."))
        _tell(certificate.gateway, lambda: _("A certificate of gateway %s was revoked") % certificate.gateway, reason)


def _tell(gateway: Gateway, title: Wording, text: str = "") -> None:
    notify(gateway.fsp, Role.FSP, title, lambda: text, path=reverse("gateway", args=[gateway.pk]))


def running_out(day: date) -> QuerySet[Certificate]:
    """Those that need a renewal and have none."""
    start = datetime.combine(day, time(), BRUSSELS)
    later = valid_certificates(start).filter(gateway=OuterRef("gateway"), expires_at__gt=OuterRef("expires_at"))
    return valid_certificates(start).filter(~Exists(later), expires_at__lt=start + RENEW_BEFORE)


def warn_of_certificates(day: date) -> int:
    """Once for each certificate, in one notice for each FSP."""
    rows = running_out(day).values_list("pk", "gateway__fsp")
    counts = Counter(fsp for key, fsp in rows if first_time(f"gateway certificate {key} ends"))
    for fsp in Party.objects.filter(pk__in=counts):
        _warn(fsp, counts[fsp.pk])
    return counts.total()


def _warn(fsp: Party, count: int) -> None:
    def title() -> str:
        return ngettext("Renew the certificate of %d gateway", "Renew the certificates of %d gateways", count) % count

    notify(fsp, Role.FSP, title, path=reverse("gateways", query={"renew": "true"}))
