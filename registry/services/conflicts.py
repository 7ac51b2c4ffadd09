"""The rules across the services behind one head point.

One query states them. Triggers run it so that no code path can store a conflict, and operations run it to explain one.
"""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

import pgtrigger
from django.db import connection
from django.utils.translation import gettext_lazy as _


class Rule(StrEnum):
    SAME_PRODUCT = "same_product"
    TWO_POOLS = "two_pools"
    HEAD_METER_SHARED = "head_meter_shared"
    HEAD_AND_SUBMETER = "head_and_submeter"
    LV_SUBMETER = "lv_submeter"


EXPLANATIONS = {
    Rule.SAME_PRODUCT: _("A delivery point cannot have two services for one product on one day."),
    Rule.TWO_POOLS: _("A delivery point cannot be in two FSPs' pools on one day."),
    Rule.HEAD_METER_SHARED: _("With several FSPs behind one head point, no service may be on the head meter."),
    Rule.HEAD_AND_SUBMETER: _(
        "An FSP cannot have services on both the head meter and a submeter, unless the FRP allows that combination."
    ),
    Rule.LV_SUBMETER: _("A low-voltage service must stand under the head point's own EAN."),
}

# Taken before the query, so that of two racing transactions the second sees what the first stored.
_LOCK = "FROM registry_headpoint WHERE id IN ({heads}) ORDER BY id FOR NO KEY UPDATE"
_CONFLICTS = """
    WITH placed AS MATERIALIZED (
        SELECT s.id, s.fsp_id, s.product, s.period, d.id AS point, h.id AS head, h.voltage, d.ean = h.ean AS on_head
        FROM registry_headpoint h
        JOIN registry_deliverypoint d ON d.head_point_id = h.id
        JOIN registry_service s ON s.delivery_point_id = d.id
        WHERE h.id IN ({heads})
    )
    SELECT rule, service, other FROM (
        SELECT a.id AS service, b.id AS other, CASE
            WHEN a.point = b.point AND a.fsp_id <> b.fsp_id THEN 'two_pools'
            WHEN a.point = b.point AND a.product = b.product THEN 'same_product'
            WHEN a.on_head = b.on_head THEN NULL
            WHEN a.fsp_id <> b.fsp_id THEN 'head_meter_shared'
            WHEN NOT coalesce((
                SELECT range_agg(c.period) @> (a.period * b.period) FROM registry_metercombination c
                WHERE c.head_point_id = a.head AND c.fsp_id = a.fsp_id
            ), false) THEN 'head_and_submeter'
        END AS rule
        FROM placed a JOIN placed b ON a.head = b.head AND a.id > b.id AND a.period && b.period
    ) pairs WHERE rule IS NOT NULL
    UNION ALL
    SELECT 'lv_submeter', id, NULL FROM placed WHERE voltage = 'LV' AND NOT on_head
"""
_GUARDS = [
    "registry.HeadPoint:check_services_on_update",
    "registry.Service:check_services_on_insert",
    "registry.Service:check_services_on_update",
    "registry.MeterCombination:check_services_on_update",
    "registry.MeterCombination:check_services_on_delete",
]


@dataclass(frozen=True)
class Conflict:
    rule: Rule
    service_id: int
    other_id: int | None


def guard(name: str, operation: pgtrigger.Operation, heads: str, *, old_rows: bool = False) -> pgtrigger.Trigger:
    """A trigger that refuses a statement if it leaves a conflict. `heads` selects head point ids from `changed`."""
    # EXECUTE plans afresh; a cached plan for one row would crawl on a million.
    body = f"""
        EXECUTE $sql$ SELECT {_LOCK} $sql$;
        EXECUTE $sql$ {_CONFLICTS} $sql$ INTO found_conflict;
        IF found_conflict.rule IS NOT NULL THEN
            RAISE EXCEPTION USING ERRCODE = 'exclusion_violation', CONSTRAINT = found_conflict.rule,
                MESSAGE = 'service ' || found_conflict.service || ' breaks the rule ' || found_conflict.rule;
        END IF;
        RETURN NULL;
    """
    return pgtrigger.Trigger(
        name=name,
        operation=operation,
        when=pgtrigger.After,
        level=pgtrigger.Statement,
        referencing=pgtrigger.Referencing(old="changed") if old_rows else pgtrigger.Referencing(new="changed"),
        declare=[("found_conflict", "record")],
        func=" ".join(body.format(heads=heads).split()),
    )


def _on_heads(query: str, head_point_ids: Collection[int]) -> list[Any]:
    with connection.cursor() as cursor:
        ids = "{" + ",".join(map(str, head_point_ids)) + "}"
        cursor.execute(query.format(heads="SELECT unnest(%s::bigint[])"), [ids])
        return list(cursor.fetchall())


def lock_head_points(head_point_ids: Collection[int]) -> None:
    """Until the transaction ends. Do so before checking anything that a change to their services rests on."""
    _on_heads(f"SELECT count(*) FROM (SELECT {_LOCK}) locked", head_point_ids)


def find_conflicts(head_point_ids: Collection[int]) -> list[Conflict]:
    """Lock these head points, and list every conflict behind them."""
    lock_head_points(head_point_ids)
    return [Conflict(Rule(rule), service, other) for rule, service, other in _on_heads(_CONFLICTS, head_point_ids)]


@contextmanager
def guards_lifted() -> Iterator[None]:
    """Let conflicts be written, to list them all. The caller must run `find_conflicts` and roll back on any."""
    with pgtrigger.ignore(*_GUARDS):
        yield
