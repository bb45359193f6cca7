"""A whole visit by clicks alone, as on a phone."""

import pytest

from pulsar_tui import solution
from pulsar_tui.game.questions import PARTS, Ask
from tests.support.pilot import playing

WINDOWS = pytest.mark.parametrize("window", [(40, 12), (45, 30), (80, 24)])


async def tap_digit(player, digit):
    """Tap the lowest button that has this digit."""
    role = player.app.canvas.scheme.roles["button"]
    places = [
        (x, y)
        for y, row in enumerate(player.cells[:-1])
        for x, (char, style) in enumerate(row)
        if char == str(digit) and (style.bgcolor, style.bold) == (role.bgcolor, True)
    ]
    await player.click(*places[-1])


async def tap_in_lesson(player, row, column):
    layout = player.app.screen._layout(player.app.size.region.shrink((1, 0, 1, 0)))
    scrolled_to = player.app.canvas._painters[""].corner
    cell = 5 * (row - 1) + column - 1
    await player.click(*(layout.corner + layout.board.centre_of(scrolled_to, cell)))


async def tap_command(player, words):
    """Tap Help, Commands and a command, turning the pages until that is in view."""
    await player.click_on("? Help")
    await player.click_on(": Commands")
    for _ in range(10):
        if words in player.text:
            break
        await player.click_on("pgdn More")
    await player.click_on(words)


@WINDOWS
async def test_the_first_lesson_to_its_end(window):
    async with playing(window=window) as player:
        await tap_command(player, "Guided first game")
        await tap_digit(player, 2)
        if window == (40, 12):
            await player.click_on("Space shows the question.")
        for question in PARTS[0].questions:
            assert player.shows(question.text)
            if question.ask == Ask.PLACE:
                await tap_in_lesson(player, *question.cell)
            await tap_digit(player, question.answer)
            assert player.shows(f"Right. {question.why}")
            await player.click_on("space Go on")
        await player.click_on("An easy 5x5")
        assert player.session.game.puzzle.level == "easy"


@WINDOWS
async def test_a_check_a_hint_a_win_and_a_new_game(window):
    async with playing("--size 3 --no-animation", window) as player:
        await tap_digit(player, 1)
        await tap_command(player, "Check entries")
        assert player.shows("1 wrong digit")
        await tap_command(player, "Hint; again for more")
        await player.click_on("[i: why]")
        await player.click_on("[i: do it]")
        assert not any(player.digits)
        await tap_digit(player, 3)
        for cell, digit in enumerate(digit for row in solution(3) for digit in row):
            if cell:
                await player.click(*player.centre_of(cell))
                await tap_digit(player, digit)
        assert player.shows("Solved in")
        await tap_command(player, "New game, or resume one")
        await player.click_on("›")
        await player.click_on("Random, easy")
        assert (player.screen_name, player.session.game.puzzle.level) == ("PlayScreen", "easy")


@pytest.mark.parametrize("options", ["--size 7", "--explore", "--tour", "--reveal", "--lesson"])
async def test_two_taps_list_the_commands_of_any_screen_in_the_smallest_window(options):
    async with playing(options, (40, 12)) as player:
        beneath = player.app.screen
        await player.click_on("? Help")
        await player.click_on(": Commands")
        assert (player.screen_name, player.app.screen_stack[-2]) == ("Palette", beneath)


async def test_the_smallest_explore_changes_lens_and_size_by_taps():
    async with playing("--explore", (40, 12)) as player:
        await tap_command(player, "Smaller size")
        await tap_command(player, "Lens: Nesting")
        assert player.words.startswith("Pulsar 6x6 Explore 6 Nesting")


@pytest.mark.parametrize("options", ["--size 7", "--random easy --size 9 --seed 1"])
async def test_the_keys_beside_and_under_the_board_and_the_colours_are_buttons(options):
    async with playing(options) as player:
        await player.press("m")
        for colour, words in ((4, "pink"), (0, "0  none")):
            await player.press("escape")
            await player.click_on("Colour")
            await player.click_on(words)
            assert player.session.state.cells[0].colour == colour
        await player.click_on("Rule out")
        assert player.shows("Rule out which digit?")
        await player.press("escape")
        await player.click_on("n New")
        assert player.screen_name == "NewGameDialog"


async def test_the_space_after_a_line_of_keys_is_no_button():
    async with playing("--size 7", (130, 14)) as player:
        await player.press("7")
        x, y = player.where("o Colour")
        await player.click(x + 14, y)
        assert not player.session.typing.prompt


async def test_helps_own_words_open_the_lesson():
    async with playing(window=(45, 30)) as player:
        await player.click_on("? Help")
        await player.click_on("Press g")
        assert player.screen_name == "LessonScreen"
