from datetime import date

from django.db import models
from django.db.models import Exists, OuterRef, Q
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from foundation.constraints import among
from foundation.history import tracked
from registry import labels
from registry.access import EVERYTHING, Actor, Grants, Guarded
from registry.agreements.models import NEVER_CHANGES
from registry.audit.past import Past, PastGrants
from registry.models import HeadPoint, Party, User
from registry.terms import GRID_ROLES, Role


class RequestKind(models.TextChoices):
    CCC = "ccc", _("Connection contract check")
    NFS = "nfs", _("Network flexibility study")
    SUBMETER = "submeter", _("Submeter")
    START = "start", _("Start of a service")
    CHANGE = "change", _("Change of a service")
    END = "end", _("End of a service")
    SUSPICION = "suspicion", _("Suspicion")
    TEST = "test", _("Test by the FRP")
    COMBINATION = "combination", _("Head meter and submeter together")
    UNIFIED = "unified", _("Unified request")
    GROUP = "group", _("Group")
    NRP = "nrp", _("Nominal reference power")
    RECONSIDERATION = "reconsideration", _("Reconsideration")
    EXCLUSION = "exclusion", _("Exclusion of a day")


class State(models.TextChoices):
    DRAFT = "draft", pgettext_lazy("state of a request", "Draft")
    PENDING = "pending", _("Waiting for a decision")
    QUESTIONED = "questioned", _("Waiting for an answer")
    APPROVED = "approved", _("Approved")
    LIMITED = "limited", _("Approved with limits")
    REJECTED = "rejected", pgettext_lazy("state of a request", "Refused")
    WITHDRAWN = "withdrawn", pgettext_lazy("state of a request", "Withdrawn")


OPEN = (State.PENDING, State.QUESTIONED)
GRANTED = (State.APPROVED, State.LIMITED)
DECIDED = (*GRANTED, State.REJECTED)


@tracked()
class Request(Guarded):
    """Something that one party asks and another decides. Each kind keeps its own values in a table beside this."""

    kind = models.CharField(_("kind"), max_length=20, choices=RequestKind)
    state = models.CharField(_("state"), max_length=12, choices=State, default=State.DRAFT)
    # Empty for a grid user's own request, which the grid operator's staff enter.
    fsp = models.ForeignKey(Party, models.PROTECT, "+", null=True, blank=True, verbose_name=_("FSP"))
    asker = models.ForeignKey(Party, models.PROTECT, "+", verbose_name=_("requested by"))
    asker_role = models.CharField(_("role of who asks"), max_length=10, choices=labels.ROLES)
    # Empty for a request that was refused because it names no known grid.
    decider = models.ForeignKey(Party, models.PROTECT, "+", null=True, blank=True, verbose_name=_("decided by"))
    decider_role = models.CharField(_("role of who decides"), max_length=10, blank=True, choices=labels.ROLES)
    head_point = models.ForeignKey(
        HeadPoint, models.PROTECT, "requests", null=True, blank=True, verbose_name=_("head point")
    )
    # Of the delivery point, head point or group, as it was named.
    ean = models.CharField(_("EAN"), max_length=18, blank=True, db_index=True)
    product = models.CharField(_("product"), max_length=4, blank=True, choices=labels.PRODUCTS)
    # The request that this one reconsiders or replaces.
    follows = models.ForeignKey("self", models.PROTECT, "+", null=True, blank=True, verbose_name=_("follows"))

    received_on = models.DateField(_("received"), null=True, blank=True)
    due_on = models.DateField(_("deadline"), null=True, blank=True)
    assignee = models.ForeignKey(User, models.PROTECT, "+", null=True, blank=True, verbose_name=_("assigned to"))
    decided_on = models.DateField(_("decided"), null=True, blank=True)
    reason = models.TextField(_("reason"), blank=True)

    class Meta:
        verbose_name = _("request")
        verbose_name_plural = _("requests")
        constraints = [
            among("request_state", "state", State),
            models.CheckConstraint(name="request_has_a_decider", condition=~Q(state__in=OPEN, decider=None)),
        ]
        indexes = [models.Index(name="request_queue", fields=["decider", "due_on"], condition=Q(state__in=OPEN))]

    def __str__(self) -> str:
        return _("%(kind)s, request %(number)d") % {"kind": self.get_kind_display(), "number": self.pk or 0}

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        """A draft is its author's alone until it is sent."""
        party, sent = actor.party, Q(received_on__isnull=False)
        own = Q(asker=party, asker_role=actor.role)
        to_decide = Q(decider=party, decider_role=actor.role)
        in_region = Q(head_point__region=actor.region) | Q(head_point=None, decider__region=actor.region)
        # Not a join, so that it is looked up only for the few requests that another party decides.
        on_its_grid = Q(Exists(HeadPoint.objects.filter(pk=OuterRef("head_point"), dso=party)))
        return dict.fromkeys(GRID_ROLES, own | (sent & (to_decide | on_its_grid))) | {
            Role.FSP: own | (sent & Q(fsp=party)),
            Role.FRP: own | (sent & (to_decide | Q(kind=RequestKind.TEST))),
            Role.REGULATOR: sent & (in_region if actor.region else EVERYTHING),
        }

    @classmethod
    def past_grants(cls, actor: Actor) -> PastGrants:
        """Who handles a request is for the party that decides it."""
        decides = {"decider_id": actor.party and actor.party.pk, "decider_role": actor.role}
        deciders = dict.fromkeys([Role.FRP, *GRID_ROLES], Past(private=["assignee"], ours=decides))
        return deciders | {Role.FSP: Past(without=["assignee"])}

    @property
    def answerer(self) -> tuple[int, str]:
        """A party's id and role: whoever asked, unless that party also decides, as with a suspicion: then the FSP."""
        if self.fsp_id and (self.asker_id, self.asker_role) == (self.decider_id, self.decider_role):
            return self.fsp_id, Role.FSP
        return self.asker_id, self.asker_role

    def is_overdue(self, today: date) -> bool:
        return self.state in OPEN and self.due_on is not None and self.due_on < today

    def is_asked_by(self, actor: Actor) -> bool:
        return actor.party is not None and (self.asker_id, self.asker_role) == (actor.party.pk, actor.role)

    def is_decided_by(self, actor: Actor) -> bool:
        return actor.party is not None and (self.decider_id, self.decider_role) == (actor.party.pk, actor.role)

    def is_answered_by(self, actor: Actor) -> bool:
        return actor.party is not None and self.answerer == (actor.party.pk, actor.role)


def with_the_request(actor: Actor, path: str = "request") -> Grants:
    """For rows that are seen by whoever sees their request."""
    if actor.role not in Request.grants(actor):
        return {}
    return {actor.role: Q(Exists(Request.visible_to(actor).filter(pk=OuterRef(path))))}


class Particulars(Guarded):
    """The base of each kind's own values."""

    request = models.OneToOneField(Request, models.PROTECT, related_name="%(class)s", verbose_name=_("request"))

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return str(self.request)

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        return with_the_request(actor)


class AboutAService(Particulars):
    """With a delivery point of its own, such a row names a service in all its periods."""

    class Meta:
        abstract = True

    @property
    def product(self) -> str:
        return self.request.product

    @property
    def fsp_id(self) -> int | None:
        return self.request.fsp_id


class Purpose(models.TextChoices):
    COMMENT = "comment", _("Comment")
    INTERNAL = "internal", _("Internal comment")
    QUESTION = "question", _("Question")
    ANSWER = "answer", _("Answer")
    GROUNDS = "grounds", _("Grounds")


@tracked()
class Comment(Guarded):
    request = models.ForeignKey(Request, models.PROTECT, "comments", verbose_name=_("request"))
    purpose = models.CharField(_("purpose"), max_length=10, choices=Purpose)
    party = models.ForeignKey(Party, models.PROTECT, "+", verbose_name=_("party"))
    role = models.CharField(_("role"), max_length=10, choices=labels.ROLES)
    author = models.CharField(_("author"), max_length=300, blank=True)
    text = models.TextField(_("text"))
    written_at = models.DateTimeField(_("written"))

    class Meta:
        verbose_name = _("comment")
        triggers = [NEVER_CHANGES]

    def __str__(self) -> str:
        return self.get_purpose_display()

    def author_for(self, actor: Actor) -> str:
        """Other parties learn only which party wrote it."""
        own = actor.party is not None and (self.party_id, self.role) == (actor.party.pk, actor.role)
        return self.author if own or actor.role is Role.REGULATOR else ""

    @classmethod
    def past_grants(cls, actor: Actor) -> PastGrants:
        return dict.fromkeys([Role.FSP, Role.FRP, *GRID_ROLES], Past(without=["author"]))

    @classmethod
    def grants(cls, actor: Actor) -> Grants:
        """An internal comment is for its own party in its own role, and for regulators."""
        shared = ~Q(purpose=Purpose.INTERNAL) | Q(party=actor.party, role=actor.role)
        return {
            role: seen if role is Role.REGULATOR else seen & shared for role, seen in with_the_request(actor).items()
        }
