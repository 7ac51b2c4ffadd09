"""What must never be stored is refused by the database itself."""

import threading
from contextlib import contextmanager
from datetime import date

import pytest
from django.db import DatabaseError, IntegrityError, connection, transaction

from foundation.periods import period
from registry.models import Assignment, HeadPoint, MeterCombination, Service
from tests.support import factories as make

pytestmark = pytest.mark.django_db

JUNE = period(date(2025, 6, 1), date(2025, 6, 30))
FROM_JUNE_30 = period(date(2025, 6, 30))
FROM_JULY = period(date(2025, 7, 1))


@contextmanager
def refused(rule, error=IntegrityError):
    with pytest.raises(error, match=rule), transaction.atomic():
        yield


def test_a_point_is_in_one_pool_a_day_whatever_the_product():
    point = make.service(period=JUNE).delivery_point
    with refused("two_pools"):
        make.service(point, product="FCR", period=FROM_JUNE_30)
    make.service(point, product="FCR", period=FROM_JULY)


def test_a_point_has_one_service_per_product_a_day():
    first = make.service(period=JUNE)
    with refused("service_once_a_day"):
        make.service(first.delivery_point, first.fsp, period=FROM_JUNE_30)
    make.service(first.delivery_point, first.fsp, period=FROM_JULY)
    make.service(first.delivery_point, first.fsp, product="DAID", period=JUNE)


def test_prolonging_a_service_into_another_pool_is_refused():
    first = make.service(period=JUNE)
    make.service(first.delivery_point, product="DAID", period=FROM_JULY)
    with refused("two_pools"):
        Service.objects.filter(pk=first.pk).update(period=period(date(2025, 6, 1), date(2025, 7, 1)))


def test_several_fsps_share_a_head_point_on_submeters_only():
    head = make.head_point()
    make.service(make.submeter(head), period=JUNE)
    make.service(make.submeter(head), period=JUNE)
    with refused("head_meter_shared"):
        make.service(make.head_meter(head), period=FROM_JUNE_30)
    make.service(make.head_meter(head), period=FROM_JULY)
    with refused("head_meter_shared"):
        make.service(make.submeter(head), period=FROM_JULY)


def test_head_meter_and_submeter_need_the_frps_leave_for_every_shared_day():
    head = make.head_point()
    fsp = make.service(make.head_meter(head)).fsp
    submeter = make.submeter(head)
    MeterCombination.objects.create(head_point=head, fsp=fsp, period=period(date(2025, 6, 1), date(2025, 6, 29)))
    with refused("head_and_submeter"):
        make.service(submeter, fsp, period=JUNE)
    last_day = MeterCombination.objects.create(head_point=head, fsp=fsp, period=FROM_JUNE_30)
    make.service(submeter, fsp, period=JUNE)
    with refused("head_and_submeter"):
        MeterCombination.objects.filter(pk=last_day.pk).update(period=FROM_JULY)
    with refused("head_and_submeter"):
        last_day.delete()


def test_a_low_voltage_service_stands_under_the_head_point():
    home = make.head_point(voltage="LV")
    with refused("lv_submeter"):
        make.service(make.submeter(home))
    make.service(make.head_meter(home))

    factory = make.head_point(voltage="MV")
    make.service(make.submeter(factory))
    with refused("lv_submeter"):
        HeadPoint.objects.filter(pk=factory.pk).update(voltage="LV")


def test_a_delivery_point_cannot_move_to_another_head_point():
    point = make.submeter(make.head_point())
    point.head_point = make.head_point()
    with refused("Cannot update", DatabaseError):
        point.save()


@pytest.mark.parametrize(
    ("first", "second", "allowed"),
    [
        ("offtake", "injection", True),
        ("offtake", "offtake", False),
        ("injection", "injection", False),
        ("both", "offtake", False),
        ("injection", "both", False),
        ("both", "both", False),
    ],
)
def test_a_direction_has_one_supply_contract_a_day(first, second, allowed):
    head = make.head_point()
    make.supply(head, direction=first, period=JUNE)
    if not allowed:
        with refused("supply_once_a_day"):
            make.supply(head, direction=second, period=FROM_JUNE_30)
    make.supply(head, direction=second, period=FROM_JUNE_30 if allowed else FROM_JULY)
    assert head.supply_contracts.count() == 2


def test_an_fsp_has_one_brp_a_day():
    fsp = make.party("FSP")
    make.agreement("brp-designation", fsp=fsp, brp_fsp=make.party("BRP"), period=JUNE)
    with refused("one_brp_fsp_a_day"):
        make.agreement("brp-designation", fsp=fsp, brp_fsp=make.party("BRP"), period=FROM_JUNE_30)
    make.agreement("brp-designation", fsp=fsp, brp_fsp=make.party("BRP"), period=FROM_JULY)
    make.agreement("transfer-price", fsp=fsp, supplier=make.party("supplier"), period=JUNE)


def test_a_service_is_in_one_group_a_day():
    service = make.service()
    Assignment.objects.create(service=service, group=make.group(service.fsp), period=JUNE)
    with refused("assignment_once_a_day"):
        Assignment.objects.create(service=service, group=make.group(service.fsp), period=FROM_JUNE_30)
    Assignment.objects.create(service=service, group=make.group(service.fsp), period=FROM_JULY)


def test_a_period_holds_at_least_one_day():
    with refused("service_has_days"):
        make.service(period=period(date(2025, 6, 2), date(2025, 6, 1)))
    assert make.service(period=period(date(2025, 6, 1), date(2025, 6, 1))).last_day == date(2025, 6, 1)


def test_history_keeps_every_state_and_cannot_be_altered():
    service = make.service(max_up_w=1)
    Service.objects.update(max_up_w=2)
    events = Service.pgh_event_model.objects.filter(pgh_obj_id=service.pk)
    service.delete()
    assert list(events.order_by("pgh_id").values_list("pgh_label", "max_up_w")) == [
        ("insert", 1),
        ("update", 2),
        ("delete", 2),
    ]
    with refused("Cannot update or delete", DatabaseError):
        events.update(max_up_w=3)
    with refused("Cannot update or delete", DatabaseError):
        events.delete()


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("rival_meter", ["the same", "a submeter"])
def test_two_transactions_racing_for_one_head_point_cannot_both_win(rival_meter):
    head = make.head_point()
    point = make.head_meter(head)
    rival_point = point if rival_meter == "the same" else make.submeter(head)
    fsp, rival = make.party("FSP"), make.party("FSP")
    outcome = []

    def race():
        try:
            outcome.append(make.service(rival_point, rival, product="FCR"))
        except IntegrityError as error:
            outcome.append(error)
        finally:
            connection.close()

    thread = threading.Thread(target=race)
    with transaction.atomic(), connection.cursor() as cursor:
        make.service(point, fsp)
        thread.start()
        waiting = False
        while thread.is_alive() and not waiting:
            cursor.execute("SELECT EXISTS (SELECT FROM pg_locks WHERE NOT granted)")
            [waiting] = cursor.fetchone()
    thread.join()

    assert waiting
    assert isinstance(outcome[0], IntegrityError)
    assert list(Service.objects.values_list("fsp", flat=True)) == [fsp.pk]
