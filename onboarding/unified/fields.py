"""The fields of a request: how each is read, under which headings, and for which types and products it counts."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from datetime import date

from django.utils.translation import gettext_lazy as _

from foundation.identifiers import clean_ean
from foundation.pages.parts import Text
from foundation.tables import cells
from foundation.tables.cells import Cell, Style
from foundation.tables.text import shown
from onboarding.products import PRODUCT_BY_CODE
from onboarding.unified.types import ACTIVE, INACTIVE, Part, RequestType
from registry.terms import Baseline, Direction, Product

_product_named = cells.chooser(Product, PRODUCT_BY_CODE)


def _or_as_written(read: Cell) -> Cell:
    """For a name that the market has a code for: one that makes no sense is judged as unknown, not as unreadable."""

    def parse(written: str, style: Style) -> str:
        with suppress(ValueError):
            return str(read.parse(written, style))
        return shown(written)

    return Cell(parse)


def _power(written: str, style: Style) -> int:
    if (watts := int(cells.KILO.parse(written, style))) < 0:
        raise ValueError(_("This power cannot be negative."))
    return watts


def _end(written: str, style: Style) -> date | None:
    return None if written.strip() in ("31/12/9999", "9999-12-31") else style.dates.parse_day(written)


def why_no_ean(text: str) -> str:
    try:
        clean_ean(text)
    except ValueError as cause:
        return str(cause)
    return ""


POWER, END, EAN = Cell(_power, "numbers"), Cell(_end, "dates"), _or_as_written(cells.EAN)
PARTY = _or_as_written(cells.ENTERPRISE_NUMBER)
DIRECTION = cells.choice(
    Direction,
    dict.fromkeys(["BR3", "afname"], Direction.OFFTAKE)
    | dict.fromkeys(["BR4", "injectie"], Direction.INJECTION)
    | dict.fromkeys(["E19", "gecombineerd"], Direction.COMBINED),
)
STATUS = cells.choice(
    [ACTIVE, INACTIVE], {"active": ACTIVE, "actief": ACTIVE, "inactive": INACTIVE, "inactief": INACTIVE}
)
_BASELINE = cells.choice(Baseline, {"Last QH": Baseline.LAST_QUARTER, "High X of Y": Baseline.HIGH_X_OF_Y})
_PRODUCT = _or_as_written(cells.parsed(_product_named))
_NAME, _INFO, _YES_NO = cells.text(200), cells.text(1000), cells.YES_NO


@dataclass(frozen=True)
class Field:
    """Without `parts` it counts for every type, and without `products` for every product."""

    name: str
    cell: Cell
    label: Text
    hint: Text
    headings: str  # annex 9's, in English and Dutch, with bars between them
    parts: Collection[Part] = ()
    products: Collection[Product] = ()

    @property
    def aliases(self) -> list[str]:
        return [heading for heading in self.headings.split("|") if heading]

    @property
    def attribute(self) -> str:
        """A power is held in watts."""
        return self.name.replace("_kw", "_w").replace("_kva", "_va")

    def counts_for(self, parts: Collection[Part], product: str) -> bool:
        fits_type = not self.parts or any(part in parts for part in self.parts)
        return fits_type and (not self.products or product in self.products)


_HEAD, _SERVICE, _GROUP = [Part.HEAD], [Part.SERVICE], [Part.GROUP]
_ASKS = [Part.HEAD, Part.SERVICE]
_CRM, _AFRR = [Product.CRM], [Product.AFRR]

# fmt: off
_TABLE = [
    Field("request_type", cells.choice(RequestType.values), _("Type of request"),
          _("RT001 head point, RT002 service, RT003 group, RT004 the first two, RT005 all three, RT006 the last two."),
          "Type aanvraag|Aanvraagtype|Type verzoek"),
    Field("start_date", cells.DAY, _("Start date"), _("Such as 01/02/2027 or 2027-02-01."), "Begindatum|Startdatum"),
    Field("end_date", END, _("End date"), _("The last day. Empty for no end."), "Einddatum"),
    Field("head_point", EAN, _("Head point"), _("The connection's EAN."),
          "Headpoint EAN|EAN Headpoint|Hoofdpunt EAN|EAN Hoofdpunt|Hoofdpunt"),
    Field("delivery_point", EAN, _("Delivery point"), _("At low voltage, the head point's EAN."),
          "Delivery Point EAN|EAN Delivery Point|Leveringspunt EAN|EAN Leveringspunt|Leveringspunt"),
    Field("direction", DIRECTION, _("Direction"), _("BR3 offtake, BR4 injection or E19 combined, the default."),
          "Richting", _SERVICE),
    Field("system_operator", PARTY, _("Grid operator"), _("Its enterprise number."), "Netbeheerder|Systeembeheerder"),
    Field("submetered", _YES_NO, _("Measured on a submeter"), _("Only for FCR and aFRR."),
          "Submetered (Y/N)|Submeter|Submeter (J/N)", _SERVICE),
    Field("contractual_offtake_kva", POWER, _("Contractual offtake"), _("For the record: the register's value counts."),
          "Contractual Offtake power (kVA)|Contractual Offtake power|Contractueel afnamevermogen (kVA)", _HEAD),
    Field("contractual_injection_kva", POWER, _("Contractual injection"),
          _("For the record: the register's value counts."),
          "Contractual Injection power (kVA)|Contractual Injection power|Contractueel injectievermogen (kVA)", _HEAD),
    Field("max_allowed", _YES_NO, _("Ask for the connection's capacity"), _("In place of the powers."),
          "Maximaal toegelaten", _ASKS),
    Field("requested_up_kw", POWER, _("Power to qualify, up"), _("Less offtake or more injection."),
          "Requested Flex power UP|Gevraagd flexibel vermogen opwaarts", _HEAD),
    Field("requested_down_kw", POWER, _("Power to qualify, down"), _("More offtake or less injection."),
          "Requested Flex power DOWN|Gevraagd flexibel vermogen neerwaarts", _HEAD),
    Field("product", _PRODUCT, _("Product"), _("P0001 FCR, P0002 aFRR, P0003 mFRR or P0004 CRM."),
          "Flexibility Product|Flexibiliteitsproduct", [Part.SERVICE, Part.GROUP]),
    Field("max_up_kw", POWER, _("Maximum up"), _("At most the qualified power."), "Max up|Max opwaarts", _SERVICE),
    Field("max_down_kw", POWER, _("Maximum down"), _("At most the qualified power."), "Max down|Max neerwaarts",
          _SERVICE),
    Field("flexible_power_kw", POWER, _("Flexible power"), _("For FCR: the maximum in both directions."),
          "Flexible power|Flexibel vermogen", _SERVICE, [Product.FCR]),
    Field("contribution_up_kw", POWER, _("Contribution up"), _("At most the maximum up."),
          "Contribution up|Bijdrage opwaarts", _SERVICE),
    Field("contribution_down_kw", POWER, _("Contribution down"), _("At most the maximum down."),
          "Contribution down|Bijdrage neerwaarts", _SERVICE),
    Field("realtime_baseline", _YES_NO, _("Real-time baseline"), _("Only if the FRP has allowed it."), "", _SERVICE),
    Field("baseline", _BASELINE, _("Baseline"), _("For mFRR: BL01 last quarter, the default, or BL02 high X of Y."),
          "", _SERVICE, [Product.MFRR]),
    Field("nrp_kw", POWER, _("Expected or declared reference power"), _("For CRM."),
          "Expected/Declared NRP|Verwacht/Opgegeven NRP|NRP", _SERVICE, _CRM),
    Field("existing", _YES_NO, _("Existing point"), _("For CRM: no if it is yet to be built."), "Bestaand",
          _SERVICE, _CRM),
    Field("technology", _NAME, _("Technology"), _("For CRM: a code from the hub operator's list."), "Technologie",
          _SERVICE, _CRM),
    Field("co2_compliant", _YES_NO, _("Complies with the CO2 limits"), _("CRM needs this statement."),
          "Comply with CO2-emissions|Voldoet aan CO2-emissies", _SERVICE, _CRM),
    Field("nrp_injection_only", _YES_NO, _("Reference power from injection only"), _("For CRM."),
          "NRP based on injection only|NRP uitsluitend gebaseerd op injectie", _SERVICE, _CRM),
    Field("unsheddable_margin_kw", POWER, _("Unsheddable margin"), _("For CRM."),
          "Unsheddable margin|Onafschakelbare marge", _SERVICE, _CRM),
    Field("device", _NAME, _("Device"), _("For aFRR: a code from the hub operator's list."), "Toestel",
          _SERVICE, _AFRR),
    Field("group", EAN, _("Group"), _("The EAN that the FRP gave it."), "DPG identifier|DPG|DPG EAN|Groep", _GROUP),
    Field("customer_name", _NAME, _("Customer's name"), _("As on the mandate."), "Name|Naam|Klantnaam", _ASKS),
    Field("customer_info", _INFO, _("About the customer"), _("Your own note."), "Klantinfo", _ASKS),
    Field("delivery_point_info", _INFO, _("About the delivery point"), _("Your own note."),
          "Customer info Delivery Point|Klantinfo Leveringspunt", _SERVICE),
    Field("fsp", PARTY, _("FSP"), _("Your own enterprise number."), "FSP identifier|identifier|Ondernemingsnummer"),
    Field("contract_status", STATUS, _("Contract status"),
          _("CS01, the default, starts or changes a service. CS02 ends it the day before the start date."),
          "Contractstatus"),
    Field("mandate_signed_on", cells.DAY, _("Mandate signed on"), _("Of an attached mandate. Empty for today."),
          "Mandaat getekend op", _ASKS),
    Field("mandate_end_date", END, _("Mandate's last day"), _("Of an attached mandate. Empty for no end."),
          "Einddatum mandaat", _ASKS),
]
# fmt: on
FIELDS = {field.name: field for field in _TABLE}
