"""What the search box finds in the register."""

from collections.abc import Iterator
from typing import Any

from django.db.models import F, Q
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from foundation.identifiers import format_enterprise_number
from registry.agreements.wording import summary
from registry.models import Agreement, DeliveryPoint, Group, HeadPoint, Party
from registry.points.finding import shortlist
from registry.points.queries import connection_terms, head_points
from registry.searching.queries import Hit, Query, Searcher
from registry.terms import Role

_LONGEST_ID = 18


def _joined(*texts: Any) -> str:
    return " · ".join(str(text) for text in texts if text)


def _head_points(query: Query, limit: int) -> Iterator[Hit]:
    actor = query.actor
    visible = head_points(actor, query.today)
    if actor.role is Role.SUPPLIER:
        for ean in visible.filter(query.ean("ean")).order_by("ean").values_list("ean", flat=True)[:limit]:
            yield Hit(ean, ean, f"{reverse('customers')}?q={ean}", exact=ean == query.digits)
        return

    def first(rows: Any, key: str = "pk") -> list[int]:
        # Unsorted, the choice would shift with changes that the actor may not know of.
        return list(rows.order_by(key).values_list(key, flat=True)[:limit])

    if query.digits:
        likely = shortlist(actor, query.digits, names=False)
        keys = first(visible.filter(likely, query.ean("ean", "seen_injection_ean")))
    else:
        likely = shortlist(actor, query.text, eans=False)
        terms = connection_terms(actor)
        terms = terms.filter(head_point__in=HeadPoint.objects.filter(likely)) if likely else terms
        keys = first(query.words(terms, "seen_grid_user"), "head_point_id")
        keys += first(query.words(visible.filter(likely), "seen_address"))
    shown = ["ean", "seen_injection_ean", "seen_grid_user", "seen_address"]
    for ean, injection_ean, grid_user, address in visible.filter(pk__in=keys).order_by("ean").values_list(*shown):
        exact = query.digits in (ean, injection_ean or ean) or query.says(grid_user or "")
        injection = injection_ean and _("Injection EAN %s") % injection_ean
        yield Hit(ean, ean, reverse("head-point", args=[ean]), _joined(grid_user, address, injection), exact)


def _submeters(query: Query, limit: int) -> Iterator[Hit]:
    """A head meter has the EAN of its head point, and is found as that."""
    points = DeliveryPoint.visible_to(query.actor).filter(query.ean("ean")).exclude(ean=F("head_point__ean"))
    for ean, head in points.order_by("ean").values_list("ean", "head_point__ean")[:limit]:
        yield Hit(
            ean, ean, reverse("delivery-point", args=[ean]), _("Behind head point %s") % head, ean == query.digits
        )


def _groups(query: Query, limit: int) -> Iterator[Hit]:
    visible = Group.visible_to(query.actor).select_related("fsp").order_by("name", "pk")
    for group in (visible.filter(query.ean("ean")) if query.digits else query.words(visible, "name"))[:limit]:
        text, exact = _joined(group.ean, group.fsp, group.get_product_display()), query.says(group.name)
        yield Hit(group.ean, group.name, reverse("group", args=[group.ean]), text, exact or group.ean == query.digits)


def _parties(query: Query, limit: int) -> Iterator[Hit]:
    visible = Party.visible_to(query.actor).order_by("name", "pk")
    coded = Q(enterprise_number=query.enterprise_number) | Q(gln=query.digits or None) | Q(eic=query.text.upper())
    by_code = list(visible.filter(coded)[:limit])
    for party in by_code or query.words(visible, "name")[:limit]:
        number, exact = party.enterprise_number, bool(by_code) or query.says(party.name)
        yield Hit(number, party.name, reverse("party", args=[number]), format_enterprise_number(number), exact)


def _agreements(query: Query, limit: int) -> Iterator[Hit]:
    if 0 < len(query.digits) < _LONGEST_ID:
        for agreement in Agreement.visible_to(query.actor).filter(pk=int(query.digits)):
            title = _("%(kind)s number %(number)d") % {"kind": agreement.get_kind_display(), "number": agreement.pk}
            path, exact = reverse("agreement", args=[agreement.pk]), str(agreement.pk) == query.digits
            yield Hit(str(agreement.pk), title, path, summary(agreement), exact)


SEARCHERS = [
    Searcher("head-points", _("Head points"), _head_points, place=10),
    Searcher("delivery-points", _("Submeters"), _submeters, place=20),
    Searcher("groups", _("Groups"), _groups, place=30),
    Searcher("parties", _("Market parties"), _parties, place=40),
    Searcher("agreements", _("Agreements"), _agreements, place=50),
]
