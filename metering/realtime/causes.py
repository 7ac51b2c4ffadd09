"""Why a message or a sample is on the error list. The values are stored, so they never change."""

from django.db import models
from django.utils.translation import gettext_lazy as _


class Cause(models.TextChoices):
    TOO_LARGE = "too-large", _("The message is too large")
    NOT_JSON = "not-json", _("This is not valid JSON")
    UNKNOWN_TYPE = "unknown-type", _("The message type is not known")
    MISSING_FIELD = "missing-field", _("A field is missing")
    WRONG_FIELD = "wrong-field", _("A field has the wrong type or value")
    UNKNOWN_KEY = "unknown-key", _("There is no key with this version")
    NOT_DECRYPTED = "not-decrypted", _("The body does not decrypt with this key")
    OFF_STEP = "off-step", _("The time of measurement is not a multiple of 4 seconds")
    CREATED_EARLY = "created-early", _("The message was made more than 2 seconds before the measurement")
    TOO_MANY = "too-many", _("A message holds 1 to 15 samples")
    OTHER_GATEWAY = "other-gateway", _("The message names another gateway")
    IN_THE_FUTURE = "in-the-future", _("The time of measurement lies in the future")
    TOO_OLD = "too-old", _("The time of measurement is more than 180 days ago")
    NOT_LINKED = "not-linked", _("The endpoint was not linked to this gateway at that time")
    OTHER_POINT = "other-point", _("The endpoint is for another delivery point")
    NO_SERVICE = "no-service", _("You had no such service on this point at that time")
    CENTRAL_ENDED = "central-ended", _("Central gateways are allowed until 31 December 2027")
    STORED_ALREADY = "stored-already", _("A sample for this time is stored already")
    TOO_FAST = "too-fast", _("More than one message a second; the samples are stored")
    UNREADABLE = "unreadable", _("The hub could not read this message")


class Faulty(Exception):
    """`detail` names the place in the message's own terms, such as `Body[2].MTS: 1001`, in no language."""

    def __init__(self, cause: Cause, detail: str = "") -> None:
        super().__init__(cause, detail)
        self.cause, self.detail = cause, detail

    def __str__(self) -> str:
        return f"{self.cause.label}{f' ({self.detail})' if self.detail else ''}."
