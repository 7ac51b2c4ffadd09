"""Why a point's volume differs between two runs. The values are stored, so they never change."""

from enum import IntFlag

from django.utils.translation import gettext_lazy as _


class Why(IntFlag):
    METER_DATA = 1
    SUPPLIER = 2
    BRP = 4
    REGIME = 8
    LIMITS = 16
    BASELINE_METHOD = 32
    METERING = 64
    NOTICE = 128
    ORDER = 256
    EXCLUDED_DAY = 512
    EXCLUDED_POINT = 1024
    ZERO_COUNT = 2048
    COMBINED = 4096
    RESCALED = 8192
    BRP_FSP = 16384
    UNEXPLAINED = 32768
    FOUR_SECOND_DATA = 65536

    @property
    def code(self) -> str:
        return str(self.name).lower()


LABELS = {
    Why.METER_DATA: _("Meter data corrected"),
    Why.FOUR_SECOND_DATA: _("Four-second data came later"),
    Why.SUPPLIER: _("Another supplier"),
    Why.BRP: _("Another BRPsource"),
    Why.REGIME: _("Another regime"),
    Why.LIMITS: _("Maximum power changed"),
    Why.BASELINE_METHOD: _("Baseline method changed"),
    Why.METERING: _("Direction or split changed"),
    Why.NOTICE: _("Final notice or group changed"),
    Why.ORDER: _("Order changed"),
    # One cause for both, or an FSP would learn of another's activation.
    Why.EXCLUDED_DAY: _("Excluded days changed"),
    Why.EXCLUDED_POINT: _("Exclusion of the point changed"),
    Why.ZERO_COUNT: _("Zero count changed"),
    Why.COMBINED: _("A combined activation changed"),
    Why.RESCALED: _("Rescaled"),
    Why.BRP_FSP: _("Another BRPfsp"),
    Why.UNEXPLAINED: _("No change found in the inputs"),
}
CHOICES = [(why.code, label) for why, label in LABELS.items()]


def codes_of(causes: int) -> list[str]:
    return [why.code for why in Why(causes)]


def in_words(causes: int) -> str:
    return "; ".join(str(LABELS[why]) for why in Why(causes))
