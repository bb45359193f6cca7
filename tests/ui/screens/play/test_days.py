"""Missed days, and the morning after a daily."""

from datetime import date, timedelta

import pytest

from pulsar_tui.cli.arguments import parse_play
from pulsar_tui.cli.main import main
from pulsar_tui.cli.play import launch_of
from pulsar_tui.logic.generator import daily
from pulsar_tui.store.store import STORE_NAME
from tests.support.pilot import playing
from tests.ui.screens.play.test_records import win

MONDAY = date(2026, 12, 14)
TUESDAY = MONDAY + timedelta(1)
READY = "Today's daily is ready"


@pytest.fixture
def opened(home, monkeypatch):
    def opened(options, today=TUESDAY, window=(80, 24)):
        monkeypatch.setattr("pulsar_tui.cli.play.utc_today", lambda: today)
        return playing(options, window, home / STORE_NAME, today=lambda: today)

    return opened


async def test_a_missed_day_counts_as_any_other(opened):
    async with opened("--daily") as player:
        await win(player, 5)
        assert player.shows("Daily streak: 1.")
        assert not player.shows(READY)
    async with opened("--daily 2026-12-14") as player:
        assert player.session.game.puzzle == daily(MONDAY)
        await win(player, 5)
        assert player.shows("Daily streak: 2.")
        assert await player.app.store.dailies() == {MONDAY, TUESDAY}
        assert not player.shows(READY)
        await player.press("n", "enter")
        assert player.session.game.daily is None


@pytest.mark.parametrize(
    ("text", "day"),
    [
        *((text, date(2026, 1, 5)) for text in ("2026-1-5", "2026/01/5", "20260105")),
        ("2026/12/14", MONDAY),
        ("Today", TUESDAY),
    ],
)
def test_a_day_is_read_as_people_write_it(text, day, monkeypatch):
    monkeypatch.setattr("pulsar_tui.cli.play.utc_today", lambda: TUESDAY)
    assert launch_of(parse_play(["--daily", text])).daily == day


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        *((text, "a date from 1900-01-01 to 2026-12-15") for text in ("2026-12-16", "0001-01-01")),
        *(
            (text, "a real date, written as YYYY-MM-DD")
            for text in ("14/12/2026", "2026-02-30", "", "\x1b")
        ),
    ],
)
def test_a_day_to_come_or_no_date_is_refused_in_one_line(text, wanted, capsys, monkeypatch):
    monkeypatch.setattr("pulsar_tui.cli.play.utc_today", lambda: TUESDAY)
    assert main(["--daily", text]) == 2
    [line] = capsys.readouterr().err.splitlines()
    assert f"--daily takes {wanted}" in line
    assert line.isprintable()


async def test_the_morning_after_a_win_says_that_todays_is_ready_and_n_opens_on_it(opened):
    async with opened("--daily", today=MONDAY) as player:
        await win(player, 5)
    async with opened("") as player:
        assert player.shows(READY)
        await player.press("n")
        assert player.shows("Daily, 2026-12-15 6x6 easy or past days; streak 1")
        await player.press("left")
        assert player.shows("Daily, 2026-12-14 5x5 easy ✓ or past days")
        await player.press("right", "right", "enter")
        assert (player.session.game.daily, player.session.game.puzzle) == (TUESDAY, daily(TUESDAY))


@pytest.mark.parametrize("window", [(40, 12), (45, 30), (80, 24)])
async def test_the_buttons_change_the_day_on_the_dailys_row_and_the_size_elsewhere(opened, window):
    async with opened("--size 7", window=window) as player:
        await player.press("n")
        await player.click_on("‹")
        assert player.shows("Size ‹ 6 ›")
        for _ in range(5):
            await player.click_on("↓ Down")
        await player.click_on("‹")
        assert player.shows("Day ‹ 14 ›")
        await player.press("up")
        assert player.shows("Size ‹ 6 ›")
        await player.click_on("Daily, 2026-12-14")
        assert player.session.game.daily == MONDAY


@pytest.mark.parametrize("width", [40, 46, 56, 60, 79, 80])
async def test_the_title_and_the_unfinished_list_give_a_dailys_day_in_any_width(opened, width):
    async with opened("--daily 2026-12-13", window=(width, 30)) as player:
        await player.press("m", "i", "i", "space")
        assert "2026-12-13" in player.text.splitlines()[0]
        await player.press("n")
        assert "Hard 9x9 daily of 2026-12-13" in player.words


async def test_n_opens_on_the_daily_only_once_another_days_is_solved(opened):
    async with opened("--daily 2026-12-14") as player:
        await player.press("n")
        assert player.shows("Size ‹ 5 ›")
