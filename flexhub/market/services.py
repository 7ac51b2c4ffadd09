"""Loads groups, delivery points and services."""

from datetime import date

import pandas as pd
from django.utils.translation import gettext as _

from flexhub.market.context import Load
from foundation.periods import describe
from foundation.upsert import upsert
from registry.loading.points import PERIOD, ean_in_use
from registry.loading.rows import Rows
from registry.models import Assignment, DeliveryPoint, Group, MeterCombination, Service
from registry.services.conflicts import EXPLANATIONS, find_conflicts
from registry.terms import Product, Role


def load_meter_combinations(load: Load) -> None:
    rows = load["meter_combinations"]
    load.resolve_head_point(rows)
    load.resolve_party(rows, "fsp", Role.FSP)
    rows.check_period()
    rows.keep_once(["head_point", "fsp", "first_day"])
    key = ["head_point_id", "fsp_id", "first_day"]
    rows.store(MeterCombination, key, *key, "last_day")


def load_groups(load: Load) -> None:
    rows = load["groups"]
    load.resolve_party(rows, "fsp", Role.FSP)
    rows.check_period()
    rows.keep_once(["ean"])
    good = rows.good
    points = set(DeliveryPoint.objects.filter(ean__in=good.ean.tolist()).values_list("ean", flat=True))
    stored = Group.objects.in_bulk(good.ean.tolist(), field_name="ean")
    taken = [
        ean in points
        or ean in load.head_points
        or ean in load.injection_eans
        or (ean in stored and (stored[ean].fsp_id, stored[ean].product) != (fsp, product))
        for ean, fsp, product in zip(good.ean, good.fsp_id, good["product"], strict=True)
    ]
    rows.reject(pd.Series(taken, good.index, bool), "ean", ean_in_use())
    rows.store(Group, ["ean"], "ean", "name", "fsp_id", "product", *PERIOD)


def load_services(load: Load) -> None:
    rows = load["services"]
    load.resolve_head_point(rows)
    load.resolve_party(rows, "fsp", Role.FSP)
    groups = {ean: group.pk for ean, group in load.groups.items()}
    rows.resolve("group", groups, (load["groups"], "ean"), _("There is no group %s."))
    rows.check_period()
    rows.check_not_negative("max_up_kw", "max_down_kw")
    unchosen = rows.frame["product"].isin([Product.MFRR, Product.DAID]) & (rows.frame.baseline == "")
    rows.reject(unchosen, "baseline", _("This product needs a baseline: BL01 or BL02."))
    _check_groups(load, rows)
    _store_delivery_points(load, rows)
    rule = _("A delivery point cannot have two services for one product, nor a service two groups, on one day.")
    rows.keep_once(["delivery_point", "fsp", "product", "first_day"], message=f"{rule} " + _("See row %(row)d."))

    key = ["delivery_point_id", "fsp_id", "product", "first_day"]
    powers = {f"{limit}_{way}_w": f"max_{way}_kw" for limit in ("max", "qualified") for way in ("up", "down")}
    ids = rows.store(Service, key, *key, "last_day", "baseline", "monday_category", "direction", **powers)
    _store_assignments(load, rows, ids)
    _report_conflicts(load, rows, ids)


def _check_groups(load: Load, rows: Rows) -> None:
    grouped = rows.good.dropna(subset="group")
    unfit, apart = [], []
    for row in grouped.itertuples():
        group = load.groups[row.group]
        first, last = _common_days(row.first_day, row.last_day, group)
        unfit.append((group.fsp_id, group.product) != (row.fsp_id, row.product))
        apart.append(last is not None and last < first)
    rows.reject(pd.Series(unfit, grouped.index, bool), "group", _("This group is for another FSP or product."))
    rows.reject(
        pd.Series(apart, grouped.index, bool),
        "group",
        lambda row: (
            _("The service has no day in common with its group, which runs %s.")
            % describe(load.groups[row.group].period)
        ),
    )


def _common_days(first_day: date, last_day: date | None, group: Group) -> tuple[date, date | None]:
    return max(first_day, group.first_day or first_day), min(filter(None, [last_day, group.last_day]), default=None)


def _store_delivery_points(load: Load, rows: Rows) -> None:
    if not rows.frame.empty:
        heads = dict(DeliveryPoint.objects.values_list("ean", "head_point__ean").iterator(20_000))
        good = rows.good
        points = list(zip(good.delivery_point, good.head_point, strict=True))
        taken = [
            point != head and (point in load.head_points or point in load.injection_eans or point in load.groups)
            for point, head in points
        ]
        elsewhere = [heads.setdefault(point, head) != head for point, head in points]
        rows.reject(pd.Series(taken, good.index, bool), "delivery_point", ean_in_use())
        rows.reject(
            pd.Series(elsewhere, good.index, bool) & rows.frame.ok[good.index],
            "head_point",
            lambda row: _("This delivery point lies behind head point %s.") % heads[row.delivery_point],
        )
    new = rows.good.drop_duplicates("delivery_point").rename(columns={"delivery_point": "ean"})
    upsert(DeliveryPoint, new[["ean", "head_point_id"]], ["ean"])
    found = map(load.delivery_points.get, rows.frame.delivery_point)
    rows.frame["delivery_point_id"] = pd.Series(found, rows.frame.index, object)


def _store_assignments(load: Load, rows: Rows, ids: pd.Series) -> None:
    """A row is the whole truth about its service, so an assignment that it no longer names is removed."""
    grouped = rows.good.dropna(subset="group")
    wanted = [
        (service, row.group_id, *_common_days(row.first_day, row.last_day, load.groups[row.group]))
        for service, row in zip(ids[grouped.index].tolist(), grouped.itertuples(), strict=True)
    ]
    before = dict(Assignment.objects.values_list("pk", "service_id").iterator(20_000)) if len(ids) else {}
    frame = pd.DataFrame(wanted, columns=["service_id", "group_id", *PERIOD], dtype=object)
    done = upsert(Assignment, frame, ["service_id", "first_day"])
    services, kept = set(ids.tolist()), set(done.ids.tolist())
    stale = [assignment for assignment, service in before.items() if service in services and assignment not in kept]
    Assignment.objects.filter(pk__in=stale).delete()
    rows.count.changed += done.changed + len(stale) + max(done.added - rows.count.added, 0)


def _report_conflicts(load: Load, rows: Rows, ids: pd.Series) -> None:
    """Also those that a changed voltage or combination causes among services that were stored before."""
    tables = [load[name] for name in ("services", "head_points", "meter_combinations")]
    conflicts = find_conflicts({head for table in tables for head in table.good.head_point_id})
    own_rows = rows.rows_by_id(ids) if conflicts else {}
    pairs = []
    for conflict in conflicts:
        rule = str(EXPLANATIONS[conflict.rule])
        if conflict.other_id and (conflict.service_id in own_rows or conflict.other_id in own_rows):
            pairs.append((rule, "delivery_point", conflict.service_id, conflict.other_id))
        elif conflict.service_id in own_rows:
            rows.report(own_rows[conflict.service_id], "delivery_point", rule)
        else:
            service = Service.objects.select_related("delivery_point").get(pk=conflict.service_id)
            cause, column = (tables[2], "last_day") if conflict.other_id else (tables[1], "voltage")
            at_fault = cause.good.row[cause.good.head_point_id == service.delivery_point.head_point_id]
            what = {"what": service, "period": describe(service.period)}
            held = _("The register already holds: %(what)s, %(period)s.") % what
            cause.report(at_fault.iloc[0], column, f"{rule} {held}")
    rows.report_pairs(Service, own_rows, pairs)
