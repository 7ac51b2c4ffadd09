"""A low-voltage register with one service behind each head point, and the people who look at it."""

from datetime import date
from typing import Any

from django.db import connection, models

from foundation.identifiers import enterprise_number_from, with_check_digit
from foundation.periods import period
from registry.access import COMMAND_LINE
from registry.audit.recording import change
from registry.models import (
    Agreement,
    Assignment,
    ConnectionTerms,
    DeliveryPoint,
    Group,
    HeadPoint,
    Membership,
    Party,
    Service,
    SupplyContract,
    User,
)
from registry.terms import AgreementKind, Baseline, Product, Region, Role, SupplyDirection, Voltage

FSPS, SUPPLIERS, BRPS = 4, 11, 5
_SINCE = period(date(2020, 1, 1))
_FIRST_NAMES = ["Anna", "Chloé", "Daan", "Elise", "Jules", "Lotte", "Noël"]
_SYLLABLES = ["ber", "cla", "dé", "gen", "hou", "lam", "mer", "pee", "ros", "ten", "vin", "wal", "zee"]


def ean_of(number: int) -> str:
    return with_check_digit(f"5499998{number:010}")


def _word(number: int) -> str:
    return "".join(_SYLLABLES[number // len(_SYLLABLES) ** place % len(_SYLLABLES)] for place in range(3)).title()


def surname_of(number: int) -> str:
    return f"{_word(number)}s"


def street_of(number: int) -> str:
    return f"{_word(number // 60)}straat"


def numbers_seen_by(membership: Membership) -> list[int]:
    return list(Service.visible_to(membership.actor).order_by("pk").values_list("pk", flat=True))


def make(size: int) -> list[Membership]:
    """Points are numbered from 1, and that number is the id of each of their rows. Gives the eight users."""
    with change(COMMAND_LINE, "Made the market"):
        tso, regulator = _party(Role.TSO, Role.FRP), _party(Role.REGULATOR)
        dsos = [_party(Role.DSO) for _ in Region]
        fsps = [_party(Role.FSP) for _ in range(FSPS)]
        suppliers = [_party(Role.SUPPLIER) for _ in range(SUPPLIERS)]
        brps = [_party(Role.BRP) for _ in range(BRPS)]
        groups = []
        for place, fsp in enumerate(fsps):
            own = {"fsp": fsp, "brp_fsp": brps[place], "period": _SINCE}
            Agreement.objects.create(kind=AgreementKind.BRP_DESIGNATION, **own)
            Agreement.objects.create(kind=AgreementKind.OPT_OUT, supplier=suppliers[0], brp_source=brps[0], **own)
            ean = with_check_digit(f"5499997{place:010}")
            groups.append(Group.objects.create(fsp=fsp, ean=ean, name="Homes", product=Product.MFRR, period=_SINCE))
        seats = [(fsp, Role.FSP) for fsp in fsps[:3]] + [(dso, Role.DSO) for dso in dsos]
        seats += [(tso, Role.FRP), (regulator, Role.REGULATOR)]
        users = [
            Membership.objects.create(
                user=User.objects.create(email=f"user{place}@example.org"), party=party, role=role, level="editor"
            )
            for place, (party, role) in enumerate(seats)
        ]

    numbers = range(1, size + 1)

    def among(rows: list[Any], every: int = 0) -> list[Any]:
        return [rows[(number % every if every else number) % len(rows)] for number in numbers]

    def keys(rows: list[Any], every: int = 0) -> list[int]:
        return among([row.pk for row in rows], every)

    ids, eans = list(numbers), [ean_of(number) for number in numbers]
    addresses = [f"{street_of(number)} {number % 60 + 1}, {1000 + number // 600 * 10}" for number in numbers]
    names = [f"{first} {surname_of(number)}" for number, first in zip(numbers, among(_FIRST_NAMES), strict=True)]
    grid: dict[str, list[Any]] = {"ean": eans, "dso": keys(dsos), "address": addresses}
    grid["region"] = among([str(region) for region in Region])
    supply = {"head_point": ids, "supplier": keys(suppliers), "brp": keys(brps, SUPPLIERS)}
    up, down = [1000 + number * 37 % 4000 for number in numbers], [500 + number * 53 % 2000 for number in numbers]
    powers = {"max_up_w": up, "qualified_up_w": up, "max_down_w": down, "qualified_down_w": down}
    service = {"period": _SINCE, "product": Product.MFRR, "baseline": Baseline.HIGH_X_OF_Y}
    home = {"period": _SINCE, "offtake_va": 9200, "injection_va": 9200}
    with change(COMMAND_LINE, "Made the register"), connection.cursor() as cursor:
        # No checks across rows: they are not what is timed, and would take minutes.
        cursor.execute("SET LOCAL session_replication_role = replica")
        _insert(HeadPoint, {"id": ids, **grid}, voltage=Voltage.LV)
        _insert(DeliveryPoint, {"id": ids, "ean": eans, "head_point": ids})
        _insert(ConnectionTerms, {"id": ids, "head_point": ids, "grid_user": names}, **home)
        _insert(SupplyContract, {"id": ids, **supply}, period=_SINCE, direction=SupplyDirection.BOTH)
        _insert(Service, {"id": ids, "delivery_point": ids, "fsp": keys(fsps), **powers}, **service)
        _insert(Assignment, {"id": ids, "service": ids, "group": keys(groups)}, period=_SINCE)
    with connection.cursor() as cursor:
        cursor.execute("VACUUM ANALYZE")  # as autovacuum would have done
        cursor.execute("CHECKPOINT")
    return users


def _insert(model: Any, each: dict[str, list[Any]], **same: Any) -> None:
    """The rows, and the first version of each in the history."""
    fields: list[models.Field[Any, Any]] = [f for f in model._meta.concrete_fields if f.name not in each]
    values = [field.get_db_prep_save(same.get(field.name, field.get_default()), connection) for field in fields]
    columns = ", ".join(f'"{field.column}"' for field in (*fields, *map(model._meta.get_field, each)))
    arrays = ", ".join("%s::text[]" if isinstance(some[0], str) else "%s::bigint[]" for some in each.values())
    table, versions = model._meta.db_table, model.pgh_event_model._meta.db_table
    with connection.cursor() as cursor:
        cursor.execute(
            f"INSERT INTO {table} ({columns}) SELECT {'%s, ' * len(fields)} * FROM unnest({arrays})",
            [*values, *each.values()],
        )
        cursor.execute(
            f"WITH batch AS MATERIALIZED (SELECT * FROM history_add_batch(%s, 'insert', %s))"
            f" INSERT INTO {versions} ({columns}, pgh_obj_id, pgh_label, pgh_batch_id, pgh_context_id, pgh_created_at)"
            f" SELECT made.*, made.id, batch.label, batch.id, batch.context_id, batch.created_at"
            f" FROM (SELECT {columns} FROM {table}) AS made, batch",
            [table, len(each["id"])],
        )


def _party(*roles: Role) -> Party:
    number = Party.objects.count() + 1
    named = {"enterprise_number": enterprise_number_from(f"097{number:05}"), "name": f"Party {number}"}
    return Party.objects.create(roles=[str(role) for role in roles], **named)
