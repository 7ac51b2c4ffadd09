"""A TSO and three providers that are qualified for everything."""

from datetime import UTC, date, datetime, timedelta
from decimal import Decimal

from django.core.files.base import ContentFile

from balancing.dutch import capacity, rules
from balancing.dutch.bidding import bid_energy
from balancing.dutch.dispatching import send_signal
from balancing.dutch.models import DutchQualification
from foundation.calendar import BRUSSELS, quarter_of
from registry.uploads.kinds import kinds
from registry.uploads.operations import receive
from tests.support import factories as make
from tests.support import uploads

MW = 1_000_000
SECOND = timedelta(seconds=1)
TUESDAY = date(2025, 6, 17)


def at(text):
    """In Amsterdam, unless it has an offset."""
    moment = datetime.fromisoformat(text)
    return moment.replace(tzinfo=moment.tzinfo or BRUSSELS).astimezone(UTC)


NOON = quarter_of(at("2025-06-17 12:00"))


class Market:
    def __init__(self):
        self.now, self.tso = at("2025-06-16 08:00"), make.actor("TSO")
        self.a, self.b, self.c = (make.actor("FSP") for _number in range(3))
        for actor in (self.a, self.b, self.c):
            days = {"first_day": date(2025, 1, 1), "last_day": date(2029, 12, 31)}
            DutchQualification.objects.create(fsp=actor.party, contracted=True, **days)

    def by(self, actor):
        return {"actor": actor, "now": self.now}

    def announce(self, day=TUESDAY, up=(0, 0), down=(0, 0)):
        """The aFRR minimum and the total."""
        needs = {"afrr_up_mw": up[0], "total_up_mw": up[1], "afrr_down_mw": down[0], "total_down_mw": down[1]}
        return capacity.announce_auction(**self.by(self.tso), day=day, **needs)

    def offer(self, actor, auction, mw, price=5, **more):
        usual = {"reference": "Bid", "product": "aFRR", "direction": "up"}
        capacity.bid_capacity(**self.by(actor), auction=auction, mw=mw, price=Decimal(price), **usual | more)

    def won(self, day=TUESDAY, mw=10, direction="up"):
        """An auction that the first provider has won."""
        self.now = rules.auction_at(day) - SECOND
        auction = self.announce(day, **{direction: (mw, mw)})
        self.offer(self.a, auction, mw, direction=direction)
        self.now += SECOND
        capacity.hold_auction(**self.by(self.tso), auction=auction)
        auction.refresh_from_db()
        return auction

    def transfer(self, auction, mw, giver=None, taker=None):
        taker = (taker or self.b).party
        capacity.offer_transfer(**self.by(giver or self.a), auction=auction, taker=taker, direction="up", mw=mw)
        return auction.transfers.latest("pk")

    def bid(self, actor, mw=10, price=50, quarters=range(NOON, NOON + 1), **more):
        usual = {"reference": "Bid", "direction": "up", "start": quarters.start, "end": quarters.stop}
        bid_energy(**self.by(actor), mw=mw, prices=[Decimal(price)], **usual | more)

    def signal(self, start, megawatts):
        send_signal(**self.by(self.tso), start=at(start), imbalance_w=[mw * MW for mw in megawatts])

    def upload(self, actor, kind, *lines):
        """Returns the row and column of each problem. Without any, it is stored."""
        file = ContentFile("\n".join([*lines, ""]).encode(), "a.csv")
        upload = uploads.processed(receive(**self.by(actor), kind=kinds()[kind], file=file))
        if upload.state == "ready":
            assert uploads.confirmed(actor, upload).state == "stored"
            return []
        assert uploads.findings(upload)
        return [finding[:2] for finding in uploads.findings(upload)]
