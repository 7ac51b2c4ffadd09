"""The run's stored results, in the form and order in which `flexhub settle` writes them."""

from collections.abc import Iterator
from tempfile import TemporaryFile
from typing import IO

from django.db import connection

from flexhub.bundle.scope import Scope
from foundation.bulk import composed
from foundation.calendar import format_quarter
from foundation.power import format_kw
from foundation.tables.writing import guarded
from settlement.activations.models import Activation
from settlement.runs.results import Correction

_ROWS = """
    COPY (
        SELECT %(activation)s::text, v.ean, (%(starts)s::text[])[v.first_quarter - %(first)s + q.place],
            CASE WHEN w.ean IS NULL THEN q.baseline * 0.001 END, CASE WHEN w.ean IS NULL THEN q.measured * 0.001 END,
            q.delivered * 0.001 {more}
        FROM ({rows}) v (ean, first_quarter, baseline_w, measured_w, limited_w, delivered_w)
        LEFT JOIN unnest(%(withheld)s::bigint[]) w (ean) ON w.ean = v.ean::bigint,
        unnest(v.baseline_w, v.measured_w, v.limited_w, v.delivered_w)
            WITH ORDINALITY q (baseline, measured, limited, delivered, place)
        ORDER BY v.ean, v.first_quarter, q.place
    ) TO STDOUT WITH (FORMAT csv)
"""
_FIELDS = ("delivery_point__ean", "first_quarter", "baseline_w", "measured_w", "limited_w", "delivered_w")
_PIECE = 1 << 20


def pieces_of(file: IO[bytes]) -> Iterator[bytes]:
    file.seek(0)
    return iter(lambda: file.read(_PIECE), b"")


def volumes(scope: Scope) -> Iterator[bytes]:
    """Without the orders nothing can be scaled, so such a bundle also has the volumes before scaling."""
    more, heading = ("", "") if scope.has_orders else (", q.limited * 0.001", ",limited_kw")
    yield f"activation,delivery_point,start,baseline_kw,measured_kw,delivered_kw{heading}\n".encode()
    by_name = Activation.objects.filter(pk__in=scope.orders).order_by("reference")
    for activation in sorted(by_name, key=lambda each: scope.orders[each.pk].quarters.start):
        quarters = scope.orders[activation.pk].quarters
        rows = composed(*scope.volumes(activation.pk).values_list(*_FIELDS).query.sql_with_params())
        values = {"activation": guarded(activation.reference), "withheld": scope.withheld.tolist()}
        values |= {"first": quarters.start, "starts": list(map(format_quarter, quarters))}
        # By way of a file, so that a slow reader never holds a query open.
        with TemporaryFile() as file:
            statement = composed(_ROWS.format(rows=rows.replace("%", "%%"), more=more), values)
            with connection.cursor() as cursor, cursor.copy(statement) as copy:
                file.writelines(copy)
            yield from pieces_of(file)


def corrections(scope: Scope) -> Iterator[bytes]:
    yield b"brp,role,start,correction_kw\n"
    found = Correction.visible_to(scope.actor).filter(run=scope.run).select_related("brp")
    for series in found.order_by("brp__enterprise_number", "role"):
        yield "".join(
            f"{series.brp.enterprise_number},{series.role},{format_quarter(quarter)},{format_kw(watts)}\n"
            for quarter, watts in zip(series.quarters, series.watts, strict=True)
        ).encode()
