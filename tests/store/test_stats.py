"""Streaks and the table of results."""

from datetime import date, timedelta

import pytest

from pulsar_tui.store.records import Summary
from pulsar_tui.store.stats import stats_table, streak, streak_line

TODAY = date(2027, 1, 2)


def solved(*days_ago):
    return frozenset(TODAY - timedelta(days) for days in days_ago)


@pytest.mark.parametrize(
    ("days_ago", "days"), [([], 0), ([0, 1, 2], 3), ([1, 2], 2), ([2, 3], 0), ([0, 2], 1)]
)
def test_a_streak_runs_to_today_or_to_yesterday(days_ago, days):
    assert streak(solved(*days_ago), TODAY) == days


def test_the_longest_streak_may_be_an_old_one():
    assert streak_line(solved(0, 5, 6, 7), TODAY) == "Daily streak: 1 day (longest 3, 4 solved)"


def test_the_table_has_no_best_time_where_every_solve_was_assisted():
    _, spiral, hard = stats_table([Summary(7, None, 3, 2, 61.0), Summary(9, "hard", 1, 0, None)])
    assert spiral.split() == ["spiral", "7", "3", "2", "01:01"]
    assert hard.split() == ["hard", "9", "1", "0", "-"]
