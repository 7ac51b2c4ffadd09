import secrets
from datetime import date, datetime

from django.db import models
from django.db.models import F, Q, QuerySet
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from foundation.constraints import among, digits
from foundation.history import tracked
from metering.gateways import rules
from registry.access import EVERYTHING, Actor, Grants, Guarded, grid_overseers, market_overseers
from registry.models import HeadPoint, Party
from registry.terms import Role

MAX_NAME_LENGTH = 100
# Without those that look like another.
_LETTERS = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"


def new_code(groups: int, length: int) -> str:
    return "-".join("".join(secrets.choice(_LETTERS) for _letter in range(length)) for _group in range(groups))


def new_gid() -> str:
    return f"GW-{new_code(2, 5)}"


def new_sid() -> str:
    return new_code(3, 4)


class Approval(models.TextChoices):
    PENDING = "pending", _("Waiting for a decision")
    APPROVED = "approved", _("Approved")
    REFUSED = "refused", _("Refused")
    ENDED = "ended", _("Ended")


LIVE = (Approval.PENDING, Approval.APPROVED)


def _own_or_above(actor: Actor, fsp: str) -> Grants:
    return market_overseers(actor) | {Role.FSP: Q(**{fsp: actor.party})}


@tracked()
class GatewayModel(Guarded):
    fsp = models.ForeignKey(Party, models.PROTECT, "+", verbose_name=_("FSP"))
    manufacturer = models.CharField(_("manufacturer"), max_length=MAX_NAME_LENGTH)
    name = models.CharField(_("name"), max_length=MAX_NAME_LENGTH)
    state = models.CharField(_("state"), max_length=8, choices=Approval, default=Approval.PENDING)
    reason = models.TextField(_("reason"), blank=True)

    class Meta:
        verbose_name = _("gateway model")
        verbose_name_plural = _("gateway models")
        constraints = [among("gateway_model_state", "state", Approval.values)]

    def __str__(self) -> str:
        return f"{self.manufacturer} {self.name}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return _own_or_above(actor, "fsp") | {Role.OPERATOR: EVERYTHING}


@tracked()
class Gateway(Guarded):
    gid = models.CharField(_("gateway id"), max_length=20, unique=True, default=new_gid)
    fsp = models.ForeignKey(Party, models.PROTECT, "+", verbose_name=_("FSP"))
    model = models.ForeignKey(GatewayModel, models.PROTECT, "gateways", verbose_name=_("gateway model"))
    name = models.CharField(_("name"), max_length=MAX_NAME_LENGTH)
    central = models.BooleanField(_("central gateway"), default=False)
    retired_at = models.DateTimeField(_("retired"), null=True, blank=True)

    class Meta:
        verbose_name = _("gateway")
        verbose_name_plural = _("gateways")
        # The id goes into topics and the broker's access list.
        constraints = [models.CheckConstraint(name="gateway_id_is_plain", condition=Q(gid__regex=r"^[A-Z0-9-]+$"))]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return _own_or_above(actor, "fsp") | {Role.OPERATOR: EVERYTHING}


@tracked()
class Endpoint(Guarded):
    """An FSP's right to send a delivery point's data. It names an EAN, since it may come before the first service."""

    sid = models.CharField(_("endpoint id"), max_length=20, unique=True, default=new_sid)
    fsp = models.ForeignKey(Party, models.PROTECT, "+", verbose_name=_("FSP"))
    ean = models.CharField(_("delivery point"), max_length=18, db_index=True)
    head_point = models.ForeignKey(HeadPoint, models.PROTECT, "+", verbose_name=_("head point"))
    state = models.CharField(_("state"), max_length=8, choices=Approval, default=Approval.PENDING)
    reason = models.TextField(_("reason"), blank=True)
    # The measuring device. An endpoint that came with a unified request has none on record at first.
    process_va = models.PositiveIntegerField(_("power of the measured process"), null=True, blank=True)
    meter_class = models.CharField(_("class of the meter"), max_length=4, blank=True)
    current_class = models.CharField(_("class of the current transformers"), max_length=4, blank=True)
    voltage_class = models.CharField(_("class of the voltage transformers"), max_length=4, blank=True)
    checked_on = models.DateField(_("accuracy checked"), null=True, blank=True)

    class Meta:
        verbose_name = _("endpoint")
        verbose_name_plural = _("endpoints")
        constraints = [
            digits("endpoint_ean", "ean", 18),
            among("endpoint_state", "state", Approval.values),
            models.UniqueConstraint(
                name="endpoint_once", fields=["fsp", "ean"], condition=Q(state__in=list(map(str, LIVE)))
            ),
        ]
        indexes = [models.Index(name="endpoint_pending", fields=["head_point"], condition=Q(state="pending"))]

    def __str__(self) -> str:
        return self.sid

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return grid_overseers(actor, "head_point__") | {Role.FSP: Q(fsp=actor.party)}

    @property
    def check_due_on(self) -> date | None:
        return self.checked_on and rules.years_later(self.checked_on, rules.CHECK_YEARS)


class Paper(models.Model):
    """A model's security papers, or an endpoint's designation. Whoever sees that row may read it."""

    model = models.OneToOneField(GatewayModel, models.CASCADE, null=True, related_name="paper")
    endpoint = models.OneToOneField(Endpoint, models.CASCADE, null=True, related_name="paper")
    content = models.BinaryField()
    media_type = models.CharField(max_length=50)

    def __str__(self) -> str:
        return str(self.model or self.endpoint)


@tracked()
class Link(Guarded):
    """The time during which an endpoint's data comes through a gateway."""

    endpoint = models.ForeignKey(Endpoint, models.PROTECT, "links", verbose_name=_("endpoint"))
    gateway = models.ForeignKey(Gateway, models.PROTECT, "links", verbose_name=_("gateway"))
    since = models.DateTimeField(_("linked"))
    until = models.DateTimeField(_("unlinked"), null=True, blank=True)

    class Meta:
        verbose_name = _("link to a gateway")
        verbose_name_plural = _("links to gateways")
        constraints = [
            models.UniqueConstraint(name="link_open_once", fields=["endpoint"], condition=Q(until=None)),
            models.CheckConstraint(name="link_in_order", condition=Q(since__lte=F("until"))),
        ]

    def __str__(self) -> str:
        return f"{self.endpoint}, {self.gateway}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return _own_or_above(actor, "endpoint__fsp")


class Authority(models.Model):
    """The hub's certificate authority. Its private key is encrypted with the hub's secret key."""

    pem = models.TextField()
    encrypted = models.TextField()

    def __str__(self) -> str:
        return f"authority {self.pk}"


@tracked(exclude=["pem"])
class Certificate(Guarded):
    """The hub keeps no private key: that is made at the download, and only goes into the file."""

    gateway = models.ForeignKey(Gateway, models.PROTECT, "certificates", verbose_name=_("gateway"))
    serial = models.CharField(_("serial number"), max_length=40, unique=True)
    pem = models.TextField()
    issued_at = models.DateTimeField(_("issued"))
    expires_at = models.DateTimeField(_("expires"))
    revoked_at = models.DateTimeField(_("revoked"), null=True, blank=True)

    class Meta:
        verbose_name = _("certificate")
        verbose_name_plural = _("certificates")

    def __str__(self) -> str:
        return gettext("Certificate %s") % self.serial[:8]

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return _own_or_above(actor, "gateway__fsp") | {Role.OPERATOR: EVERYTHING}

    def standing(self, now: datetime) -> str:
        return "revoked" if self.revoked_at else "expired" if self.expires_at <= now else "valid"


def valid_certificates(now: datetime) -> QuerySet[Certificate]:
    return Certificate.objects.filter(revoked_at=None, expires_at__gt=now)


class Voucher(models.Model):
    """The right to download one certificate, for whoever has both the mailed token and the code from the portal."""

    gateway = models.OneToOneField(Gateway, models.CASCADE, primary_key=True, related_name="voucher")
    digest = models.CharField(max_length=64)
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return str(self.gateway)
