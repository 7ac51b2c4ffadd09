from django.utils.translation import gettext_lazy as _
from django_tables2.utils import A

from balancing.shared import columns as own
from balancing.shared.access import OVERSEERS
from foundation.pages import columns
from foundation.pages.listing import Table
from foundation.pages.parts import Empty
from registry.portal.columns import PartyColumn


class MarketTable(Table):
    start = own.QuarterColumn(_("Quarter"))
    up_wh = own.WhColumn(_("Requested up"))
    up_price = own.PriceColumn(_("Price up"), orderable=False)
    down_wh = own.WhColumn(_("Requested down"))
    down_price = own.PriceColumn(_("Price down"), orderable=False)
    day_ahead = own.PriceColumn(_("Day-ahead"), orderable=False)

    empty = Empty(_("Nothing was dispatched on this day"), icon="arrows-up-down")


class SetpointTable(Table):
    time = columns.InstantColumn(_("Time"))
    up_mw = columns.NumberColumn(_("Up, MW"))
    down_mw = columns.NumberColumn(_("Down, MW"))

    empty = Empty(_("Nothing to show"), _("Choose another moment, or an FSP."))


class QualificationDetails(Table):
    fsp = own.owner_column()
    first_day = columns.DayColumn()
    last_day = columns.DayColumn()
    contracted = columns.YesNoColumn()


class QualificationTable(QualificationDetails):
    first_day = columns.DayColumn(linkify=("dutch-qualification", [A("pk")]))

    class Meta:
        order_by = "-first_day"


class AuctionDetails(Table):
    day = columns.DayColumn()
    afrr_up_mw = columns.NumberColumn()
    total_up_mw = columns.NumberColumn()
    afrr_down_mw = columns.NumberColumn()
    total_down_mw = columns.NumberColumn()
    held_at = columns.MomentColumn()


class AuctionTable(AuctionDetails):
    day = columns.DayColumn(linkify=("auction", [A("pk")]))

    filterset_class = own.ByDay

    class Meta:
        order_by = "-day"


class OutcomeTable(Table):
    direction = own.direction_column()
    afrr_mw = columns.NumberColumn(_("aFRR bought, MW"))
    total_mw = columns.NumberColumn(_("Total bought, MW"))
    short_mw = columns.NumberColumn(_("Too little offered, MW"))

    empty = Empty(_("The auction has not been held yet"))


class CapacityTable(Table):
    reference = columns.Column()
    fsp = PartyColumn(roles=OVERSEERS)
    product = columns.Column()
    direction = own.direction_column()
    mw = columns.NumberColumn()
    price = own.CapacityPriceColumn()
    awarded = columns.YesNoColumn()
    payment_cents = own.CentsColumn(_("To the FSP"), orderable=False)

    empty = Empty(_("No bids"))

    class Meta:
        order_by = ("-direction", "price")


class ObligationTable(Table):
    fsp = PartyColumn(_("FSP"), roles=OVERSEERS)
    direction = own.direction_column()
    mw = columns.NumberColumn("MW")
    quarters_short = columns.NumberColumn(_("Quarter-hours with too few bids"))


class TransferDetails(Table):
    day = columns.DayColumn(_("Day"), accessor="auction__day", linkify=("auction", [A("auction_id")]))
    fsp = PartyColumn()
    taker = PartyColumn()
    direction = own.direction_column()
    mw = columns.NumberColumn()
    accepted_at = columns.MomentColumn()


class TransferTable(TransferDetails):
    day = columns.DayColumn(_("Day"), accessor="auction__day", linkify=("obligation-transfer", [A("pk")]))

    class Meta:
        order_by = "-day"


class EnergyBidTable(Table):
    start = own.QuarterColumn(_("Quarter"), accessor="quarter")
    fsp = own.owner_column()
    reference = columns.Column(search=True)
    direction = own.direction_column()
    mw = columns.NumberColumn()
    price = own.PriceColumn()
    ramp = columns.NumberColumn()
    object_name = columns.Column()
    on_behalf = columns.YesNoColumn()

    filterset_class = own.ByQuarter
    empty = CapacityTable.empty

    class Meta:
        order_by = "-start"


class PoolTable(Table):
    ean = columns.EanColumn(search=True)
    fsp = own.owner_column()
    first_day = columns.DayColumn()
    brp = PartyColumn()

    class Meta:
        order_by = ("ean", "first_day")


class ConfirmationDetails(Table):
    day = columns.DayColumn()
    fsp = own.owner_column()
    version = columns.NumberColumn(accessor="number")
    energy_cents = own.CentsColumn()
    capacity_cents = own.CentsColumn()


class ConfirmationTable(ConfirmationDetails):
    day = columns.DayColumn(linkify=("confirmation", [A("pk")]))

    filterset_class = own.ByDay

    class Meta:
        order_by = ("-day", "-version")


class LineTable(Table):
    start = own.QuarterColumn(_("Quarter"))
    direction = own.direction_column()
    requested_wh = own.WhColumn(_("Asked by the TSO"))
    reported_wh = own.WhColumn(_("Reported"))
    paid_wh = own.WhColumn(_("Paid for"))
    price = own.PriceColumn(_("Price"), orderable=False)
    amount_cents = own.CentsColumn(_("To the FSP"))


class AdjustmentTable(Table):
    start = own.QuarterColumn(_("Quarter"), accessor="quarter")
    brp = own.owner_column()
    energy_wh = own.WhColumn()
    adjustment_wh = own.WhColumn(_("Added to its perimeter"), orderable=False)

    filterset_class = own.ByQuarter

    class Meta:
        order_by = "-start"
