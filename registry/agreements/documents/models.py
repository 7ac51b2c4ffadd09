from django.db import models
from django.utils.translation import gettext_lazy as _

from foundation.history import tracked
from registry.access import Actor, Grants, Guarded
from registry.agreements.models import NEVER_CHANGES, Agreement, where_no_price_shows
from registry.agreements.seats import SEATS
from registry.parties.models import Party


class _WithoutContent(models.Manager["Document"]):
    def get_queryset(self) -> models.QuerySet["Document"]:
        return super().get_queryset().defer("content", "source")


@tracked(exclude=["content", "source"])
class Document(Guarded):
    """A text put up for signing, or a scan. An agreement's latest text is the one that counts."""

    agreement = models.ForeignKey(Agreement, models.PROTECT, "+", verbose_name=_("agreement"))
    is_scan = models.BooleanField(_("scan"), default=False)
    media_type = models.CharField(_("file type"), max_length=30)
    content = models.BinaryField()
    # A text's HTML, from which the signed copy is made.
    source = models.TextField(blank=True)
    size = models.PositiveIntegerField(_("size"))
    fingerprint = models.CharField(_("fingerprint"), max_length=64)
    added_at = models.DateTimeField(_("added"))

    objects = _WithoutContent()

    class Meta:
        verbose_name = _("document")
        triggers = [NEVER_CHANGES]

    def __str__(self) -> str:
        return str(_("Scan") if self.is_scan else _("Text for signing"))

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return where_no_price_shows(actor)


@tracked()
class Signature(Guarded):
    """Of one text, in one seat. With a scan, the grid user signed elsewhere and `party` handed that in."""

    agreement = models.ForeignKey(Agreement, models.PROTECT, "+", verbose_name=_("agreement"))
    text = models.ForeignKey(Document, models.PROTECT, "+", verbose_name=_("text"))
    fingerprint = models.CharField(_("fingerprint"), max_length=64)
    seat = models.CharField(_("signed as"), max_length=10, choices=SEATS)
    party = models.ForeignKey(Party, models.PROTECT, "+", null=True, verbose_name=_("party"))
    # Names as they were then.
    signer = models.CharField(_("signed by"), max_length=300)
    on_behalf_of = models.CharField(_("on behalf of"), max_length=200)
    scan = models.ForeignKey(Document, models.PROTECT, "+", null=True, verbose_name=_("scan"))
    signed_at = models.DateTimeField(_("signed"))

    class Meta:
        verbose_name = _("signature")
        constraints = [models.UniqueConstraint(name="signature_once", fields=["text", "seat"])]
        triggers = [NEVER_CHANGES]

    def __str__(self) -> str:
        return f"{self.on_behalf_of}, {self.get_seat_display()}"

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return where_no_price_shows(actor)
