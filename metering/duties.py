"""What falls due for meter data by the passing of a day."""

from datetime import date

from foundation.daily import Duty
from metering.completeness.reminders import remind_of_meter_data
from metering.gateways.certificates import warn_of_certificates
from metering.gateways.endpoints import remind_of_checks
from metering.net_offtake.rule import apply_net_offtake_rule
from metering.operations import rework_virtual_submeters
from metering.realtime.fallbacks import remind_of_fallbacks
from metering.realtime.retention import delete_old_samples, fold_past_days
from metering.summaries import catch_up


def keep_meter_data_current(day: date) -> int:
    return catch_up() + rework_virtual_submeters()


DUTIES: list[Duty] = [
    keep_meter_data_current,
    remind_of_meter_data,
    apply_net_offtake_rule,
    warn_of_certificates,
    remind_of_checks,
    remind_of_fallbacks,
    fold_past_days,
    delete_old_samples,
]
