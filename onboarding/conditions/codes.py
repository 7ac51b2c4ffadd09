"""The market's error codes."""

from django.db import models
from django.utils.translation import gettext_lazy as _


class Code(models.IntegerChoices):
    UNDEFINED = 400000, _("Undefined error")
    PERIOD = 400001, _("Incorrect period")
    TOO_EARLY = 400002, _("Start date too early")
    TOO_LATE = 400003, _("End date too late")
    TIME_GAP = 400004, _("Time gap")
    UNKNOWN_EAN = 400005, _("EAN does not exist")
    WRONG_DSO = 400006, _("Incorrect DSO")
    NOT_ACTIVE = 400007, _("EAN not active")
    GAS = 400008, _("Incorrect energy type")
    VOLTAGE = 400009, _("Incorrect voltage level")
    NFS_NOT_APPROVED = 400010, _("NFS not approved")
    ABOVE_CAPACITY = 400011, _("Requested power too high")
    NO_FRP_CONTRACT = 400012, _("No FSP-FRP contract")
    NO_OPT_OUT = 400013, _("No opt-out contract")
    METER = 400014, _("Meter or meter regime not allowed for this product")
    NO_MANDATE = 400015, _("Missing mandate")
    FRP_CONTRACT_IN_PART = 400016, _("FSP-FRP contract missing for part of the delivery period")
    PRODUCT_AT_VOLTAGE = 400017, _("Product not allowed at this voltage level")
    MAX_UP = 400018, _("Maximum up too high")
    MAX_DOWN = 400019, _("Maximum down too high")
    CONTRIBUTION_UP = 400020, _("Contribution up too high")
    CONTRIBUTION_DOWN = 400021, _("Contribution down too high")
    PRODUCT = 400022, _("Incorrect product")
    WRONG_FSP = 400023, _("Incorrect FSP")
    CUSTOMER_SWITCH = 400024, _("Customer switch")
    OPT_OUT_IN_PART = 400025, _("No opt-out contract for the full period")
    SERVICE_PERIOD = 400026, _("Outside the service's period")
    GROUP_PERIOD = 400027, _("Outside the group's period")
    WRONG_SERVICE = 400028, _("Incorrect service")
    WRONG_GROUP = 400029, _("Incorrect group")
    NEAR_ITS_END = 400030, _("Service too close to its end date")
    NO_NFS = 400031, _("NFS is missing")
    CO2 = 400032, _("Need to comply with CO2 emissions")
    TECHNOLOGY = 400033, _("Technology not allowed")
    DEVICE = 400034, _("Device not homologated")
    NO_DSO_CONTRACT = 400035, _("No FSP-DSO contract")
    REALTIME_BASELINE = 400036, _("No real-time baseline allowed")
    NOT_EXISTING = 400037, _("Type is not existing")


# The meter does not fit, or energy is shared under transfer of energy.
METER_CODES = frozenset({Code.METER})
# The regime lacks its agreement, on all days or on some.
REGIME_CODES = frozenset({Code.NO_OPT_OUT, Code.OPT_OUT_IN_PART})
