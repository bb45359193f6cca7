"""What holds for every dialog, and the smaller dialogs one by one."""

from typing import ClassVar

import pytest
from textual.widgets import Checkbox, TextArea

import pulsar_tui as pulsar
from pulsar_tui.game.game import Aid
from pulsar_tui.terminal.capabilities import Depth
from pulsar_tui.ui.dialogs.base import Dialog
from pulsar_tui.ui.parts.bindings import back
from tests.support.dialogs import ROUTES, every_dialog
from tests.support.effort import pairs, some
from tests.support.pilot import playing
from tests.support.waiting import turns_until

SMALLEST = (40, 12)
EASY = "--random easy --size 4 --seed 1"


async def pages(player, key):
    """All the text that is shown while a key is pressed until it changes nothing."""
    seen = []
    for _ in turns_until(lambda: player.text in seen):
        seen.append(player.text)
        await player.press(key)
    return "\n".join(seen)


@every_dialog
async def test_a_dialog_keeps_digits_from_the_board_until_escape_closes_it(route):
    async with playing() as player:
        await player.press(*route.keys, "3", "escape", "right", "5")
        assert player.screen_name == "PlayScreen"
        assert player.digits[:2] == [0, 5]


@every_dialog
async def test_clicks_and_the_wheel_in_a_dialog_never_reach_the_board(route):
    async with playing() as player:
        await player.press(*route.keys)
        assert player.screen_name == route.screen_name
        async with player.burst():
            await player.wheel(1, at=(6, 9))
            await player.drag((6, 9), (6, 12))
        if player.screen_name == route.screen_name:  # A click outside the card closes it.
            await player.press("escape")
        await player.press("5")
        assert player.digits == [5] + [0] * 48


@pytest.mark.parametrize(
    ("keys", "label"), [(["e"], "No, go back"), (["n"], "Spiral  "), (["ctrl+p"], "Check entries")]
)
async def test_the_click_that_closes_a_dialog_selects_nothing_on_the_board(keys, label):
    async with playing() as player:
        await player.press(*keys)
        await player.click_on(label)
        await player.press("5")
        assert player.digits == [5] + [0] * 48


async def test_a_drag_that_began_in_a_dialog_selects_nothing_once_it_has_closed():
    async with playing() as player:
        await player.press("ctrl+p")
        await player.drag((6, 9), (13, 9), (13, 12))
        await player.press("escape", "5")
        assert player.digits == [5] + [0] * 48


@every_dialog
async def test_the_smallest_window_reaches_the_end_of_a_dialog_in_pure_ascii(route):
    last_words = {
        "NewGameDialog": "Daily",
        "QuestionDialog": "No, go back",
        "HelpDialog": "Stats and streak",
        "StatsDialog": "answer.",
        "BreakDialog": "b starts it again.",
        "Palette": "Tour of the paper",
        "CopyDialog": None,
        "WhatNextDialog": "The tour",
    }
    async with playing("--size 7 --ascii") as player:
        await player.press(*route.keys)
        assert player.text.isascii()
        await player.resize(*SMALLEST)
        assert route.words in player.text
        text = await pages(player, "pagedown")
        assert text.isascii()
        assert "??" not in text, "a glyph has no ASCII stand-in"
        last = last_words.get(route.screen_name, route.words) or player.app.clipboard[-8:]
        assert last in text.replace("\n", "")


async def test_the_smallest_window_shows_every_column_of_the_stats():
    async with playing("--size 2", SMALLEST) as player:
        await player.wait(42)
        await player.fill(pulsar.solution(2))
        await player.press("s")
        assert "spiral 2 1 1 00:42" in " ".join((await pages(player, "pagedown")).split())


async def test_the_smallest_window_shows_every_word_of_the_keys_in_help():
    async with playing(window=SMALLEST) as player:
        tooltips = " ".join(key.tooltip for key in player.app.top.offered_keys() if key.key)
        await player.press("?")
        text = await pages(player, "space")
        assert [word for word in tooltips.split() if word not in text] == []


async def test_end_and_home_go_to_the_ends_of_help():
    async with playing() as player:
        await player.press("?")
        top = player.text
        await player.press("end")
        assert "Stats and streak" in player.text
        assert "Fill the grid" not in player.text
        await player.press("home")
        assert player.text == top


@pytest.mark.parametrize("keys", [["space", "space"], ["pagedown", "end"], ["pagedown", "home"]])
async def test_keys_typed_ahead_scroll_help_as_far_as_keys_typed_slowly(keys):
    async with playing(window=SMALLEST) as player:
        await player.press("?")
        for key in keys:
            await player.press(key)
        slowly = player.app.focused.scroll_y
        await player.press("escape", "?", *keys)
        assert player.app.focused.scroll_y == slowly


async def test_the_wheel_and_the_letters_scroll_help_as_the_arrows_do():
    async with playing() as player:
        await player.press("?")
        page = player.app.focused
        await player.press("j", "j", "down", "k")
        assert page.scroll_y == 2
        await player.wheel(1, at=(20, 10))
        assert page.scroll_y > 2


@pytest.mark.parametrize(
    ("keys", "aid"),
    [
        (["enter"], Aid.ANSWER_SEEN),
        (["right", "enter"], Aid.NONE),
        (["right", "left", "enter"], Aid.ANSWER_SEEN),
        (["escape"], Aid.NONE),
    ],
)
async def test_a_question_is_answered_by_keys_typed_ahead(keys, aid):
    async with playing() as player:
        await player.press("e", *keys)
        assert player.screen_name != "QuestionDialog"
        assert player.session.game.aid == aid


@pytest.mark.parametrize(("label", "aid"), [("Yes", Aid.ANSWER_SEEN), ("No, go", Aid.NONE)])
async def test_a_question_is_answered_by_a_click(label, aid):
    async with playing() as player:
        await player.press("e")
        await player.click_on(label)
        assert player.screen_name != "QuestionDialog"
        assert player.session.game.aid == aid


async def test_a_click_chooses_its_own_row_of_what_to_play_next():
    async with playing() as player:
        player.app.input.add(player.app.action_what_next)
        await player.settle()
        await player.click_on("An easy 5x5")
        assert player.session.game.puzzle.level == "easy"


async def test_keys_typed_after_a_click_on_the_key_bar_go_to_the_dialog_that_it_opens():
    async with playing() as player:
        async with player.burst():
            await player.click_on("Help")
            await player.press("3", "escape", "right", "5")
        assert player.screen_name == "PlayScreen"
        assert player.digits[:2] == [0, 5]


async def test_keys_typed_after_a_click_on_a_dialogs_key_bar_go_to_the_board():
    async with playing() as player:
        await player.press("s")
        async with player.burst():
            await player.click_on("Back")
            await player.press("5")
        assert player.digits[0] == 5


async def test_a_toast_lasts_until_the_next_key():
    async with playing() as player:
        await player.press("y")
        assert "needs no id" in player.text
        await player.press("right")
        assert "needs no id" not in player.text


async def test_a_toast_is_pure_ascii_on_request():
    async with playing("--ascii", SMALLEST) as player:
        await player.press("y")
        assert "needs no id" in player.text
        assert player.text.isascii()


async def test_a_toasts_text_is_never_markup():
    async with playing() as player:
        player.app.notify("[b]bold[/b]")
        await player.settle()
        assert "[b]bold[/b]" in player.text


@pytest.mark.parametrize("depth", Depth)
async def test_the_board_is_dimmed_under_a_dialog_and_bright_again_after_it(depth):
    async with playing(depth=depth) as player:
        x, y = player.where("Pulsar")
        letter, bright = player.cells[y][x]
        await player.press("e")
        letter_under, style_under = player.cells[y][x]
        assert letter_under == letter
        assert style_under != bright
        await player.press("escape")
        assert player.cells[y][x] == (letter, bright)


@pytest.mark.parametrize("theme", ["dark", "light", "terminal"])
async def test_a_disc_stays_filled_under_a_dialog_in_sixteen_colours(theme):
    async with playing(f"--size 7 --theme {theme}", depth=Depth.SIXTEEN) as player:
        x, y = player.centre_of(3)
        plain_x, plain_y = player.centre_of(42)
        await player.press("n")
        assert player.cells[y][x][1].reverse
        assert not player.cells[plain_y][plain_x][1].reverse


@pytest.mark.parametrize(("route", "window"), some(pairs(ROUTES, [(4, 23), (80, 2)]), one_in=3))
async def test_a_dialog_takes_its_keys_in_a_window_with_no_room_for_its_rows(route, window):
    async with playing() as player:
        await player.press(*route.keys[:-1])
        await player.resize(*window)
        await player.press(route.keys[-1], "pagedown", "pageup", "end", "home", "down")
        assert player.screen_name == route.screen_name


@every_dialog
async def test_a_click_outside_the_card_closes_a_dialog_and_goes_no_further(route):
    async with playing(window=(120, 50)) as player:
        await player.press(*route.keys)
        card = player.app.screen.query_one("#card, #--container").region
        await player.click(118, 49)  # The empty end of the key bar.
        assert player.screen_name == route.screen_name
        cells = map(player.centre_of, range(1, 49))
        await player.click(*next(at for at in cells if at not in card))
        assert player.screen_name == "PlayScreen"
        assert player.session.cursor == 0
        assert player.session.game.aid == Aid.NONE


@pytest.mark.parametrize(
    ("key", "words", "screen_name"),
    [("b", "The clock", "PlayScreen"), ("b", "Break", "PlayScreen"), ("s", "Mo", "StatsDialog")],
)
async def test_a_click_on_the_card_closes_only_the_break(key, words, screen_name):
    async with playing() as player:
        await player.press(key)
        await player.click_on(words)
        assert player.screen_name == screen_name
        assert player.session.cursor == 0


async def test_each_toast_is_on_the_title_bar_in_place_of_the_last():
    async with playing("--size 9") as player:
        for keys in ("t", "t", "ttt", "tsst"):
            await player.press(*keys)
            assert player.where("Theme: ")[1] == 0
            assert len(player.app.screen.query("ToastHolder")) == 1


class Form(Dialog[None]):
    """A contributor's dialog, with bindings of its own."""

    BINDINGS: ClassVar = [back("f2")]

    def content(self):
        yield Checkbox("One", id="one")
        yield Checkbox("Two", id="two")
        yield TextArea(id="text")


async def test_tab_moves_the_focus_in_a_new_dialog_and_text_arrives_unchanged():
    async with playing() as player:
        player.app.call_later(player.app.push_screen, Form())
        await player.settle()
        for key, focused in (("tab", "two"), ("shift+tab", "one"), ("shift+tab", "text")):
            await player.press(key)
            assert player.app.focused.id == focused
        await player.type("Hello World, Привет ５")
        assert player.app.focused.text == "Hello World, Привет ５"
