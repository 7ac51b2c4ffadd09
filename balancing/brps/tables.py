from django.utils.translation import gettext_lazy as _
from django_tables2.utils import A

from balancing.shared import columns as own
from foundation.pages import columns
from foundation.pages.listing import Table
from foundation.pages.parts import Badge, Empty, Tone
from registry.portal.columns import PartyColumn

_CHOOSE = _("Choose another day, or a BRP.")


class PriceTable(Table):
    start = own.QuarterColumn(_("Quarter"))
    system_imbalance_w = own.MwColumn(_("System imbalance"), orderable=False)
    marginal = own.PriceColumn(_("MIP or MDP"), orderable=False)
    alpha = own.PriceColumn(_("Alpha"), orderable=False)
    price = own.PriceColumn(_("Imbalance price"), orderable=False)
    loss_percent = own.PercentColumn(_("Losses"), orderable=False)

    empty = Empty(_("No prices for this day"), icon="scale")


class ImbalanceTable(Table):
    start = own.QuarterColumn(_("Quarter"))
    injection_w = columns.KwColumn(_("Injection"))
    offtake_w = columns.KwColumn(_("Offtake"))
    bought_w = own.MwColumn(_("Bought"))
    sold_w = own.MwColumn(_("Sold"))
    losses_w = columns.KwColumn(_("Losses"))
    correction_w = columns.KwColumn(_("Corrections"))
    imbalance_w = columns.KwColumn(_("Imbalance"))
    mismatch_w = own.MwColumn(_("Mismatch"), visible=False)
    price = own.PriceColumn(_("Price"), visible=False)
    amount_cents = own.CentsColumn(_("To pay"), orderable=False)

    empty = Empty(_("Nothing to show"), _CHOOSE)


class TradeTable(Table):
    day = columns.DayColumn(_("Day"))
    intraday = columns.YesNoColumn(_("Intraday"))
    seller = PartyColumn(_("Seller"))
    buyer = PartyColumn(_("Buyer"))
    sold_w = own.MwColumn(_("Sold"), many=True)
    bought_w = own.MwColumn(_("Bought"), many=True)
    quarters_apart = columns.NumberColumn(_("Quarter-hours that differ"))
    matches = columns.ChoiceColumn(
        _("State"), shown={True: Badge(_("Matched"), Tone.GOOD), False: Badge(_("Mismatch"), Tone.BAD)}
    )

    empty = ImbalanceTable.empty


class _Contracts(Table):
    first_day = columns.DayColumn()
    last_day = columns.DayColumn()
    signed_at = columns.MomentColumn()
    guarantee_cents = own.CentsColumn()
    raise_by = columns.DayColumn()


class ContractTable(_Contracts):
    name = columns.Column(_("BRP"), accessor="brp__name", search=True, linkify=("brp-contract", [A("pk")]))

    class Meta:
        order_by = "name"
        sequence = ("name", "...")


class ContractDetails(_Contracts):
    position_w = own.MwColumn()
    is_ccp = columns.YesNoColumn()
    day_ahead_percent = columns.NumberColumn()
    barred_until = columns.DayColumn()
    brp = own.owner_column()


class ExcessTable(Table):
    day = columns.DayColumn()
    imbalance_w = own.MwColumn()
    limit_w = own.MwColumn()

    empty = Empty(_("No such days"), icon="check-circle")

    class Meta:
        order_by = "-day"


class PoolingDetails(Table):
    first_day = columns.DayColumn()
    last_day = columns.DayColumn()
    brp = PartyColumn()
    head = PartyColumn()
    accepted_at = columns.MomentColumn()


class PoolingTable(PoolingDetails):
    first_day = columns.DayColumn(linkify=("pooling", [A("pk")]))

    class Meta:
        order_by = "-first_day"


class NominationDetails(Table):
    day = columns.DayColumn()
    brp = own.owner_column()
    flow = columns.Column()
    intraday = columns.YesNoColumn()
    counterparty = PartyColumn()
    power_w = own.MwColumn(many=True)


class NominationTable(NominationDetails):
    day = columns.DayColumn(linkify=("nomination", [A("pk")]))

    filterset_class = own.ByDay

    class Meta:
        order_by = "-day"


class AllocationTable(Table):
    day = columns.DayColumn()
    brp = PartyColumn(search=True)
    sender = PartyColumn()
    source = columns.Column()
    version = columns.NumberColumn()
    injection_w = own.MwColumn(many=True)
    offtake_w = own.MwColumn(many=True)

    filterset_class = own.ByDay

    class Meta:
        order_by = "-day"


class _Statements(Table):
    first_day = columns.DayColumn()
    last_day = columns.DayColumn()
    brp = own.owner_column()
    amount_cents = own.CentsColumn()
    due_on = columns.DayColumn()
    paid_on = columns.DayColumn()
    provisional = columns.YesNoColumn()


class StatementTable(_Statements):
    span = columns.Column(linkify=("imbalance-statement", [A("pk")]))

    class Meta:
        order_by = "-last_day"
        sequence = ("span", "...")


class StatementDetails(_Statements):
    span = columns.Column()
    imbalance_cents = own.CentsColumn()
    mismatch_cents = own.CentsColumn()
    earlier_cents = own.CentsColumn()
    unstated = columns.NumberColumn()
    sent_on = columns.DayColumn()


class PeriodTable(Table):
    first_day = columns.DayColumn(_("First day"))
    long = columns.MwhColumn(_("Surplus"))
    short = columns.MwhColumn(_("Shortage"))
    correction = columns.MwhColumn(_("Corrections"))
    imbalance_cents = own.CentsColumn(_("For imbalance"))
    mismatch_cents = own.CentsColumn(_("For mismatched trades"))
