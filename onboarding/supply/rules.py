"""What each type of change states, and what it does."""

from dataclasses import dataclass

from onboarding.supply.models import ChangeType

PARTIES = ("supplier", "brp")
METER = ("quarter_hourly", "mid_meter")
TECHNICAL = (*METER, "offtake_kva", "injection_kva", "phases")
VALUES = ("grid_user", "address", "direction", *PARTIES, *TECHNICAL)


@dataclass(frozen=True)
class Rule:
    needs: tuple[str, ...] = ()
    may_state: tuple[str, ...] = ()
    needs_any: bool = False
    ends_services: bool = False
    # The grid user's mandates, choices, CCC and qualification go with it.
    customer_goes: bool = False
    ends_supply: bool = False
    sharing: bool | None = None

    @property
    def takes(self) -> tuple[str, ...]:
        return *self.needs, *self.may_state


RULES: dict[str, Rule] = {
    ChangeType.CUSTOMER_SWITCH: Rule(("grid_user",), ends_services=True, customer_goes=True),
    ChangeType.COMBINED_SWITCH: Rule(("grid_user", *PARTIES), ("direction",), ends_services=True, customer_goes=True),
    ChangeType.LEAVING_CUSTOMER: Rule(ends_services=True, customer_goes=True),
    ChangeType.MOVE_OUT: Rule(ends_services=True, customer_goes=True, ends_supply=True),
    ChangeType.STOP_ACCESS: Rule(ends_services=True, ends_supply=True),
    ChangeType.SUPPLIER_SWITCH: Rule(PARTIES, ("direction",)),
    ChangeType.BRP_UPDATE: Rule(("brp",), ("direction",)),
    ChangeType.METERING: Rule(may_state=METER, needs_any=True),
    ChangeType.TECHNICAL: Rule(may_state=TECHNICAL, needs_any=True),
    ChangeType.SHARING_STARTS: Rule(sharing=True),
    ChangeType.SHARING_STOPS: Rule(sharing=False),
    ChangeType.MOVE_IN: Rule(may_state=("grid_user", "direction", *PARTIES)),
    ChangeType.BUSINESS: Rule(may_state=("grid_user", "address")),
    ChangeType.ACCESS_UPDATE: Rule(),
    ChangeType.PRESWITCHING: Rule(),
}
