"""Quarter-hour exports from Mijn Fluvius, in Dutch or English."""

from collections.abc import Iterator

import numpy as np
from django.utils.translation import gettext as _

from foundation.tables import cells
from foundation.tables.headings import Heading, Layout
from foundation.tables.sheets import Batch, Sheet
from foundation.tables.text import key, shown
from metering.block import MISSING
from metering.files.points import Points
from metering.files.reader import EAN, INVALID, watts_per
from metering.files.statements import Register, Source, Statements
from metering.files.timed import TIME_HEADINGS, TimedReader
from metering.values import Quality

_DIRECTIONS = {"OFFTAKE": ("afname", "offtake"), "INJECTION": ("injectie", "injection")}
_TARIFFS = {"": ("", "actief", "active"), "_DAY": ("dag", "day"), "_NIGHT": ("nacht", "night")}
_REGISTERS = {
    word + suffix: Register[direction + tariff]
    for direction, words in _DIRECTIONS.items()
    for tariff, suffixes in _TARIFFS.items()
    for word in words
    for suffix in suffixes
}
_OTHER_REGISTERS = ("reacti", "capaciti", "inducti", "producti", "hulpverbruik", "auxiliary")

_NO_CONSUMPTION, _NO_DATA = 10, 11
_STATUSES = {
    **dict.fromkeys(["Gevalideerd", "Validated", "Uitgelezen", "Read"], Quality.VALIDATED),
    **dict.fromkeys(["Geschat", "Estimated"], Quality.ESTIMATED),
    **dict.fromkeys(["Ongevalideerd", "Niet gevalideerd", "Unvalidated", "Not validated"], Quality.UNVALIDATED),
    **dict.fromkeys(["Geen verbruik", "No consumption"], _NO_CONSUMPTION),
    **dict.fromkeys(["Geen gegevens", "No data"], _NO_DATA),
}
_status = cells.chooser(_STATUSES)


def _register(text: str) -> int:
    name = key(text)
    if name in _REGISTERS:
        return _REGISTERS[name]
    if any(word in name for word in _OTHER_REGISTERS):
        return INVALID
    raise ValueError(_("'%s' is not a register of quarter-hour offtake or injection.") % shown(text))


class FluviusReader(TimedReader):
    format = "fluvius"
    layout = Layout(
        [
            EAN,
            *TIME_HEADINGS,
            Heading("Register"),
            Heading("Volume", numeric=True),
            Heading("Unit", ("Eenheid",)),
            Heading("Validation status", ("Validatiestatus", "Status")),
        ],
        needs=[("ean",), ("date", "start"), ("Register",), ("Volume",), ("Unit",), ("Validation status",)],
    )

    def __init__(self, sheet: Sheet, points: Points) -> None:
        super().__init__(sheet, points)
        self.numbers.separator = ";"  # it has a decimal comma, however it was saved since

    def tell_assumptions(self) -> None:
        if self.sheet.header.separator != ";":  # as exported, its dates and numbers are known
            super().tell_assumptions()

    def source(self) -> Source:
        return Source(self.sheet.name, self.time_column(), dict.fromkeys(Register, self.sheet.header.written("Volume")))

    def statements(self, batch: Batch) -> Iterator[Statements]:
        registers = self.words(batch, "Register", _register)
        batch, registers = batch.only(registers != INVALID), registers[registers != INVALID]
        if not len(batch):
            return
        places = self.places(batch)
        per_unit = self.words(batch, "Unit", watts_per)
        statuses = self.words(
            batch,
            "Validation status",
            lambda text: _STATUSES[_status(text)] if text else Quality.UNVALIDATED,
            may_be_empty=True,
        )
        watts = self.watts(batch, "Volume", np.maximum(per_unit, 0), signed=False)
        no_consumption, no_data = statuses == _NO_CONSUMPTION, statuses == _NO_DATA
        message = _("This row has a volume, but its status says that there is no data.")
        self.sheet.report({1: message}, no_data & (watts > 0), batch.rows, "Volume")
        watts[no_consumption & (watts == MISSING)] = 0
        watts[no_data | (per_unit == INVALID)] = MISSING
        yield places.statements(registers, watts, np.where(no_consumption | no_data, Quality.VALIDATED, statuses))
