import pytest
from django.db import IntegrityError, transaction

from foundation.inserting import insert_all
from foundation.periods import period
from registry.models import Agreement
from registry.terms import AgreementKind
from tests.support import factories as make


def test_rows_come_back_as_they_went_in_and_a_constraint_still_refuses(db):
    usual = {"kind": AgreementKind.LICENCE, "fsp": make.party("FSP")}
    rows = [
        Agreement(period=days, reference=text, **usual)
        for days, text in [(period(None), "a\tb\n\\N é"), (make.SINCE, "")]
    ]
    insert_all(rows)
    stored = Agreement.objects.order_by("pk").values_list("pk", "kind", "period", "reference", "dso")
    assert list(stored) == [(row.pk, "licence", row.period, row.reference, None) for row in rows]
    with pytest.raises(IntegrityError, match="agreement_names_its_parties"), transaction.atomic():
        insert_all([Agreement(kind="licence", period=make.SINCE)])
