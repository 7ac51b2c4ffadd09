"""The operator's lists: technologies for CRM, homologated devices for aFRR, and whether SDR is open."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.locks import lock
from foundation.problems import Refused
from onboarding.conditions.candidates import Unmet
from onboarding.conditions.codes import Code
from onboarding.conditions.models import Listed, ListName, SdrSwitch
from registry.access import Actor
from registry.audit.recording import change
from registry.terms import Product, Role


def choices(name: ListName) -> list[tuple[str, str]]:
    return [(one.code, str(one)) for one in Listed.objects.filter(list=name, allowed=True).order_by("name")]


class Lists:
    """Read once, for any number of services. The case of a code does not matter."""

    def __init__(self) -> None:
        self._allowed = {(one.list, one.code.upper()) for one in Listed.objects.filter(allowed=True)}

    def unmet(self, product: str, *, technology: str, device: str, co2_compliant: bool) -> Iterator[Unmet]:
        if product == Product.CRM and not co2_compliant:
            yield Unmet(Code.CO2, _("CRM needs the statement that the point complies with the CO2 limits."))
        if product == Product.CRM and (ListName.TECHNOLOGY, technology.upper()) not in self._allowed:
            text = _("CRM needs a technology from the hub operator's list.")
            yield Unmet(Code.TECHNOLOGY, f"{text} {self._advice(ListName.TECHNOLOGY)}")
        if product == Product.AFRR and (ListName.DEVICE, device.upper()) not in self._allowed:
            text = _("aFRR needs a device from the hub operator's list.")
            yield Unmet(Code.DEVICE, f"{text} {self._advice(ListName.DEVICE)}")

    def is_empty(self, name: ListName) -> bool:
        return all(listed != name for listed, _code in self._allowed)

    def _advice(self, name: ListName) -> str:
        if self.is_empty(name):
            return _("That list is still empty. Ask the hub operator to add yours, and send this again.")
        return _("Use its code from “Technologies and devices”, or ask the hub operator to add yours.")


def put_on_list(*, actor: Actor, list: str, code: str, name: str, allowed: bool = True) -> Listed:
    """Adds an entry, or changes the one with this code. Services that run already are not affected."""
    actor.must_be(Role.OPERATOR)
    if not (code := code.strip()):
        raise Refused(_("This field is required."), field="code")
    with change(actor, gettext_noop("Changed the list of technologies and devices")):
        lock("technologies and devices")
        entry = Listed.objects.filter(list=list, code__iexact=code).first() or Listed(list=list, code=code)
        entry.name, entry.allowed = name.strip() or code, allowed
        entry.save()
    return entry


def switch_sdr(*, actor: Actor, is_on: bool) -> None:
    actor.must_be(Role.OPERATOR)
    with change(actor, gettext_noop("Switched SDR on or off")):
        SdrSwitch.objects.update_or_create(pk=1, defaults={"is_on": is_on})
