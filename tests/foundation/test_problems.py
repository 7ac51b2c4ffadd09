from foundation.problems import KEPT_PER_COLUMN, Problems


def test_a_given_number_to_keep_replaces_the_limit_per_column_and_all_are_still_counted():
    problems, keep = Problems(keep=KEPT_PER_COLUMN + 5), KEPT_PER_COLUMN + 5
    for row in range(1, keep + 3):
        problems.add("Wrong.", row=row, column="ean")
    assert (len(problems), len(problems.kept)) == (keep + 2, keep)
    assert list(problems)[-1].message == "and 2 more problems"
