from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from foundation.history import tracked
from onboarding.requests.models import Particulars, Request, with_the_request
from registry.access import Actor, Grants, Guarded
from registry.agreements.models import NEVER_CHANGES
from registry.models import DeliveryPoint, Group
from registry.terms import Role


class Occasion(models.TextChoices):
    PREQUALIFICATION = "prequalification", _("Prequalification")
    PRE_DELIVERY = "pre-delivery", _("Check before delivery")


class Method(models.TextChoices):
    HISTORY = "history", _("Existing: method 1, from history")
    TEST = "test", _("Existing: method 2, from a test")
    DECLARED = "declared", _("Additional: the declared value")


class Standing(models.TextChoices):
    PROVISIONAL = "provisional", _("Provisional")
    CONTESTED = "contested", _("Contested")
    FINAL = "final", _("Final")


@tracked()
class NrpRequest(Particulars):
    """Annex 8 of the Market Guide. The candidate, the grid operator and the EAN stand on the request."""

    delivery_point = models.ForeignKey(
        DeliveryPoint, models.PROTECT, "+", null=True, blank=True, verbose_name=_("delivery point")
    )
    group = models.ForeignKey(Group, models.PROTECT, "+", null=True, blank=True, verbose_name=_("group"))
    occasion = models.CharField(_("purpose"), max_length=20, choices=Occasion, default=Occasion.PREQUALIFICATION)
    point_id = models.CharField(_("the FRP's ID of the point"), max_length=100, blank=True)
    cmu_id = models.CharField(_("CMU or fast-track ID"), max_length=100)
    delivery_period = models.CharField(_("delivery period"), max_length=9)
    method = models.CharField(_("method"), max_length=10, choices=Method)
    expected_w = models.BigIntegerField(_("expected or declared power"), null=True, blank=True)
    injection_only = models.BooleanField(_("from injection only"), default=False)
    unsheddable_margin_w = models.BigIntegerField(_("unsheddable margin"), null=True, blank=True)
    first_day = models.DateField(_("first day of the history"), null=True, blank=True)
    last_day = models.DateField(_("last day of the history"), null=True, blank=True)
    excluded_days = ArrayField(models.DateField(), default=list, blank=True, verbose_name=_("days left out"))
    test_start = models.DateTimeField(_("start of the test"), null=True, blank=True)
    test_end = models.DateTimeField(_("end of the test"), null=True, blank=True)
    submitted_on = models.DateField(_("file submitted"), null=True, blank=True)
    answer_by = models.DateField(_("answer wanted by"), null=True, blank=True)
    contacts = models.TextField(_("contact persons"), blank=True)

    class Meta:
        verbose_name = _("request for a reference power")
        verbose_name_plural = _("requests for a reference power")
        constraints = [
            models.CheckConstraint(name="nrp_point_or_group", condition=Q(delivery_point=None) ^ Q(group=None))
        ]


@tracked()
class NrpResult(Guarded):
    """One determination. A contested one is followed by another, which is final."""

    request = models.ForeignKey(Request, models.PROTECT, "nrp_results", verbose_name=_("request"))
    standing = models.CharField(_("state"), max_length=12, choices=Standing)
    nrp_w = models.BigIntegerField(_("nominal reference power"))
    # Empty for a declared value, and where there was no meter data.
    computed_w = models.BigIntegerField(_("computed power"), null=True, blank=True)
    deciding_day = models.DateField(_("deciding day"), null=True, blank=True)
    reason = models.TextField(_("reason"), blank=True)
    sent_on = models.DateField(_("sent"))
    contest_by = models.DateField(_("last day to contest"), null=True, blank=True)
    objection = models.TextField(_("objection"), blank=True)

    class Meta:
        verbose_name = _("reference power")
        indexes = [models.Index(name="nrp_provisional", fields=["contest_by"], condition=Q(standing="provisional"))]

    def __str__(self) -> str:
        return str(self.request)

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return with_the_request(actor)


class NrpWorking(Guarded):
    """What a result was computed from, kept so that later meter data cannot change its explanation."""

    result = models.OneToOneField(NrpResult, models.PROTECT, related_name="+")
    meter_import = models.BigIntegerField()
    eans = ArrayField(models.CharField(max_length=18))
    declared_w = models.BigIntegerField()  # of a group's additional members
    first_quarter = models.BigIntegerField(null=True)
    net_w = ArrayField(models.BigIntegerField(null=True))
    gaps = models.JSONField()

    class Meta:
        triggers = [NEVER_CHANGES]

    def __str__(self) -> str:
        return str(self.result)

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        """It holds meter data, so for an FSP see `queries.working_for`."""
        return {} if actor.role is Role.FSP else with_the_request(actor, "result__request")
