from tests.metering.samples import A


def lines(header, *rows):
    return "\n".join([header, *(f"{A};{row}" for row in rows)])


def test_a_point_that_may_stand_between_thousands_is_not_taken_for_a_decimal_one(read):
    def kw(*values):
        return read(lines("ean;start;net_kw", *(f"2025-06-17 1{hour}:00;{kw}" for hour, kw in enumerate(values))))

    assert "'30.000' is ambiguous" in kw("500", "30.000").problems[0]
    assert [value for _time, value in kw("500.000", "30.000", "0").values] == [500, 30, 0]
    assert [value for _time, value in kw("500", "30.125").values] == [500, 30.125]
    assert [value for _time, value in kw("500", "30.000", "0.5").values] == [500, 30, 0.5]


def test_dates_that_look_american_are_refused_and_belgian_ones_are_read(read):
    def days(*starts):
        found = read(lines("ean;start;net_kw", *(f"{start};1" for start in starts)))
        return "ambiguous" if "month first" in "".join(found.problems) else [row[1][:10] for row in found.rows]

    assert days("6/3/2025 10:00", "6/4/2025 10:00") == days("6/3/2025 1:00 PM") == "ambiguous"
    assert days("3/6/2025 10:00", "4/6/2025 10:00") == ["2025-06-03", "2025-06-04"]
    assert days("3/6/2025 10:00") == ["2025-06-03"]
    assert days("6/12/2025 1:00 PM", "6/13/2025 1:00 PM") == ["2025-06-12", "2025-06-13"]
    assert days("13/6/2025 10:00", "13/7/2025 10:00") == ["2025-06-13", "2025-07-13"]
