from django.db import models
from django.db.models import Exists, OuterRef, Q
from django.utils.translation import gettext_lazy as _

from onboarding.requests.models import Particulars, Request
from onboarding.unified.types import RequestType, Status
from registry import labels
from registry.access import Actor, Grants, Guarded
from registry.uploads.models import Upload


class UnifiedRequest(Particulars):
    """What was sent never changes, so only the request itself stands in the audit trail."""

    request_type = models.CharField(_("type"), max_length=5, blank=True, choices=RequestType)
    # As it was written, which need not be an EAN.
    head_ean = models.CharField(_("head point"), max_length=40, blank=True)
    values = models.JSONField(_("values"))
    fingerprint = models.CharField(_("fingerprint"), max_length=64)
    errors = models.JSONField(_("reasons"), default=list)
    # The start date, unless the decision came after it.
    first_day = models.DateField(_("with effect from"), null=True)
    # With `max_allowed` and the defaults worked out.
    up_w = models.PositiveIntegerField(_("up"), null=True)
    down_w = models.PositiveIntegerField(_("down"), null=True)
    requested_up_w = models.PositiveIntegerField(_("requested up"), null=True)
    requested_down_w = models.PositiveIntegerField(_("requested down"), null=True)
    # Whether it counts as an NFS request when it is not approved.
    asked_for_nfs = models.BooleanField(_("NFS asked for"), default=False)

    class Meta:
        verbose_name = _("unified request")


class WaitingMandate(Particulars):
    """The scan of a request that waits. It becomes a mandate when the request is approved."""

    content = models.BinaryField(_("scan"))

    class Meta:
        verbose_name = _("attached mandate")


class AnswerRow(Guarded):
    """The answer to one row of an upload. Until the upload is stored it is a forecast, and names no new request."""

    upload = models.ForeignKey(Upload, models.CASCADE, "+", verbose_name=_("upload"))
    row = models.PositiveIntegerField(_("row"))
    request = models.ForeignKey(Request, models.PROTECT, "+", null=True, verbose_name=_("request"))
    repeated = models.BooleanField(_("sent before"))
    request_type = models.CharField(_("type"), max_length=5, blank=True, choices=RequestType)
    head_point = models.CharField(_("head point"), max_length=40, blank=True)
    delivery_point = models.CharField(_("delivery point"), max_length=40, blank=True)
    product = models.CharField(_("product"), max_length=4, blank=True, choices=labels.PRODUCTS)
    first_day = models.DateField(_("start date"), null=True)
    up_w = models.PositiveIntegerField(_("up"), null=True)
    down_w = models.PositiveIntegerField(_("down"), null=True)
    # No foreign key, because a change can replace the service's row.
    service = models.BigIntegerField(_("service"), null=True)
    status = models.CharField(_("status"), max_length=8, choices=Status)
    date = models.DateField(_("date"))
    errors = models.JSONField(_("reasons"))
    endpoint = models.CharField(_("endpoint id"), max_length=20, null=True)  # noqa: DJ001  (null in the API)

    class Meta:
        verbose_name = _("answer")

    def __str__(self) -> str:
        return self.get_status_display()

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return {actor.role: Q(Exists(Upload.visible_to(actor).filter(pk=OuterRef("upload"))))}
