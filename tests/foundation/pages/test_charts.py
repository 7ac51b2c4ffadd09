import gzip
from datetime import date

import numpy as np
import pytest
from django.urls import reverse

from foundation.calendar import quarters_of, start_of
from foundation.pages.charts import Chart, Line, Marker, Span

NIGHT = quarters_of(date(2025, 10, 26))[11:14]


def test_a_chart_counts_elapsed_quarters_through_the_doubled_hour():
    series = [Line("A", [1001, None, 0]), Line("B", np.array([1, 2, -3], np.int32))]
    chart = Chart("T", NIGHT, series, span=Span("S", NIGHT[1:]), marker=Marker("M", start_of(NIGHT[1])))
    data = chart.data()
    assert (data["span"], data["marker"]) == ([1, 3], 1)
    assert [line["kw"] for line in data["series"]] == [[1.001, None, 0], [0.001, 0.002, -0.003]]
    assert data["series"][0]["pattern"] != data["series"][1]["pattern"]
    assert list(chart.rows())[:2] == [
        ("26 Oct 2025, 02:45 (UTC+2)", ["1.001", "0.001"]),
        ("26 Oct 2025, 02:00 (UTC+1)", ["—", "0.002"]),
    ]


def test_a_series_of_the_wrong_length_is_an_error():
    with pytest.raises(ValueError, match="one value per quarter"):
        Chart("T", NIGHT, [Line("A", [1, 2])])


def test_plotly_is_sent_compressed_to_those_who_can_take_it(client):
    packed = client.get(reverse("plotly-script"), headers={"Accept-Encoding": "gzip, br"})
    whole = client.get(reverse("plotly-script"))
    assert b"plotly.js" in whole.content[:100]
    assert gzip.decompress(packed.content) == whole.content
    assert "immutable" in packed["Cache-Control"]
