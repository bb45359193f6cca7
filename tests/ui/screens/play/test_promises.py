"""What a player by touch is promised, held over seeded random play in any window."""

import re
from contextlib import asynccontextmanager
from random import Random

import pytest
from textual.geometry import Offset, Size

from pulsar_tui.core.grid import members
from pulsar_tui.ui.parts.canvas import Canvas
from pulsar_tui.ui.screens.play.bindings import PLAY_BINDINGS
from tests.support.effort import examples, pairs
from tests.support.pilot import playing
from tests.support.random_play import lasting_parts

GAMES = ("--size 7", "--daily 2026-12-13", "--random expert --size 8 --seed a1")
WINDOWS = ((40, 12), (45, 30), (46, 44), (56, 12), (62, 15), (90, 16), (80, 24), (160, 50))
CASES = [(game, window, 0) for game in GAMES for window in WINDOWS]
for seed in range(1, examples(4, 10)):
    chance = Random(seed)
    game = chance.choice((*GAMES, "--size 4", "--size 9", "--size 12", "--daily 2026-12-18"))
    CASES.append((game, (chance.randint(40, 160), chance.randint(12, 50)), seed))
cases = pytest.mark.parametrize(("game", "window", "seed"), CASES, ids=str)

MOVES = ("left", "right", "up", "down", "shift+right", "shift+down", "escape", "space", "backspace")
KEYS = (*MOVES, *MOVES, *"1234567", *"--++aamiiiucfop#")
OPEN_A_SCREEN = {*"nre", "colon", "question_mark"}
"""These are slow, so each is tapped once in a game."""
NAMED = {
    r"\bEsc\b": "escape",
    r"\b[Bb]ackspace\b": "backspace",
    r"\bSpace\b": "space",
    r"(?<=Press )-|-(?= to | Rule)": "minus",
    r"(?<=Press )\+|(?<=then )\+|\+(?= pins| to | Pin)": "plus",
    r"(?<=Press )#|#(?= to | Count)": "number_sign",
    r"(?<=Press )\?": "question_mark",
    r'(?<="),(?=")': "comma",
    r'(?<=")\.(?=")': "full_stop",
    r":(?= Commands)": "colon",
    r"a(?= Same)": "a",
    r"(?<![\w'])[cefgimnopruwyz](?![\w'(])|\bd(?= jumps)": None,
}
"""How the screen names each key. A letter that stands alone names itself."""
TOOL = re.compile(r"\S (Check|Hint|New|Marks|Rule out|Pin|Same kind|Count|Colour|Find|Commands)\b")


def rows_of(player):
    """The lines of the body, at their places on the screen."""
    canvas = player.app.canvas
    body = range(1, canvas.size.height - 1)
    return [(y, "".join(segment.text for segment in canvas.line(y))) for y in body]


def named_keys(player):
    return [
        (key or found[0], Offset(found.start(), y))
        for y, row in rows_of(player)
        for pattern, key in NAMED.items()
        for found in re.finditer(pattern, row)
        if not board_of(player).contains(found.start(), y)
    ]


def board_of(player):
    """The area of the board, which is the last to take clicks."""
    area, _ = player.app.canvas._clickable[-1]
    return area


def tools_of(player):
    return {
        found[0]: Offset(found.start(), y)
        for y, row in rows_of(player)
        for found in TOOL.finditer(row)
        if player.app.canvas.tap_at(Offset(found.start() + 3, y)) and not found[0][0].isdigit()
    }


async def close_any_screen(player):
    while player.screen_name != "PlayScreen":
        await player.press("escape")


@asynccontextmanager
async def under_way(game, window):
    """A game in which the player has moved, so that the screen is no longer the first."""
    async with playing(game, window) as player:
        await player.press("space", "end", "1", "home", "1", "down", "1", "space", "escape")
        yield player


def outcome(player):
    session = player.session
    return (
        lasting_parts(session.game),
        session.typing,
        session.selection,
        rows_of(player),
        player.screen_name,
    )


@cases
async def test_every_key_that_is_named_can_be_tapped_and_does_what_the_key_does(game, window, seed):
    chance = Random(f"{game}{window}{seed}")
    steps = []
    async with playing(game, window) as player:
        for _ in range(25):
            named = named_keys(player)
            for key, at in named:
                assert player.app.canvas.tap_at(at) == key, f"{key} at {at} in\n{player.text}"
            tried = {key for key, _ in steps}
            fresh = [(key, at) for key, at in named if key not in OPEN_A_SCREEN & tried]
            key, at = chance.choice(fresh) if fresh and chance.random() < 0.5 else (None, None)
            key = key or chance.choice(KEYS)
            await (player.click(*at) if at else player.press(key))
            steps.append((key, outcome(player)))
            await close_any_screen(player)
    async with playing(game, window) as player:
        for key, after_tap in steps:
            await player.press(key)
            assert outcome(player) == after_tap, key
            await close_any_screen(player)


def assert_tools_stay(player, resting):
    now = tools_of(player)
    rows = dict(rows_of(player))
    assert now.items() <= resting.items(), player.text
    for name, (_, y) in resting.items():
        left = min(at.x for at in resting.values())
        has_words = any(rows[each][left:].strip() for each in (y, y - 1))
        assert name in now or has_words, f"{name} is gone from\n{player.text}"
        assert name in now or not any(at.y <= y for at in now.values())


def assert_the_cursors_notes_are_in_full(player):
    session = player.session
    marks = "".join(map(str, members(session.state.cells[session.cursor].marks)))
    pins = "".join(map(str, members(session.state.pins_in_force(session.cursor))))
    area = board_of(player)
    rows = rows_of(player)
    beside = (row[area.right :] if y in area.line_range else row for y, row in rows)
    off_the_board = "".join(beside).replace(" ", "")
    assert not pins or f"Pins{pins}" in off_the_board, player.text
    if marks and f"Marks{marks}" not in off_the_board:
        x, y = player.app.canvas.cursor
        width, height = ((area.width - 3) // session.size, (area.height - 1) // session.size)
        top = y - (height - 1) // 2
        cell = [row[x - width // 2 :][:width] for _, row in rows[top - 1 :][:height]]
        assert "".join(filter(str.isdigit, "".join(cell))) == marks, player.text


@cases
async def test_tools_stay_put_and_the_cursors_notes_can_be_read(game, window, seed):
    chance = Random(f"{game}{window}{seed}")
    async with under_way(game, window) as player:
        resting = tools_of(player)
        assert resting
        for _ in range(40):
            await player.press(chance.choice(KEYS))
            session = player.session
            if session.state.solved:
                break
            assert_tools_stay(player, resting)
            if session.size <= 9 and not session.hint:
                assert_the_cursors_notes_are_in_full(player)
                assert set(range(1, session.size + 1)) <= taps_of(player.app.canvas), player.text


def taps_of(canvas):
    """All that can be tapped between the two bars."""
    written = canvas._written.items()
    body = (lines[: area.height] for area, lines in written if area.y < canvas.size.height - 1)
    return {tap for lines in body for line in lines for span in line for tap in span[2:]}


@pytest.mark.parametrize("game", GAMES)
@pytest.mark.parametrize("window", [(80, 24), (45, 30), (46, 44)])
@pytest.mark.parametrize("keys", [["shift+right"], "a", "a-", "a-1", "a+", "a+1", "a1", "i", "c"])
async def test_in_the_usual_windows_no_note_hides_a_tool(game, window, keys):
    async with under_way(game, window) as player:
        resting = tools_of(player)
        await player.press(*keys)
        assert player.session.hint or tools_of(player) == resting


def place_of(player, cell):
    """Where a cell is, found by the numbers in the margins. It is None if it is out of view."""
    area = board_of(player)
    row, column = (str(each + 1) for each in divmod(cell, player.session.size))
    lines = dict(rows_of(player))
    ruler = lines[area.y][: area.right]
    xs = [found.end() - 1 for found in re.finditer(r"\d+", ruler) if found[0] == column]
    margin = slice(area.x, area.x + len(str(player.session.size)) + 1)
    ys = [y for y in area.line_range[1:] if lines[y][margin].strip(" ↑↓") == row]
    return xs and xs[0], ys and ys[0]


@pytest.mark.parametrize(
    ("game", "window", "seed"),
    [*CASES, ("--size 12", (48, 30), 0), ("--size 9", (90, 12), 0), ("--size 30", (40, 12), 0)],
    ids=str,
)
async def test_every_cell_can_be_reached_by_left_clicks(game, window, seed):
    chance = Random(f"{game}{window}{seed}")
    async with under_way(game, window) as player:
        session = player.session
        size = session.size
        corners = [size**2 - 1, 0, size - 1, size**2 - size]
        for cell in corners + chance.sample(range(size**2), 3):
            for _ in range(2 * size):
                x, y = place_of(player, cell)
                if x and y:
                    break
                is_down = cell // size > session.cursor // size
                is_right = cell % size > session.cursor % size
                await player.click_on("‹›"[is_right] if y else "↑↓"[is_down])
            await player.click(x, y)
            assert session.cursor == cell


@pytest.mark.parametrize(("game", "window"), pairs(GAMES, WINDOWS), ids=str)
async def test_every_command_can_be_reached_by_left_clicks(game, window):
    async with playing(game, window) as player:
        offered = player.app.top.offered_keys()
        unseen = {key.tooltip for key in PLAY_BINDINGS if key in offered and not key.system} - {""}
        await player.click_on("? Help")
        await player.click_on(": Commands")
        first_page = player.text
        for _ in range(10):
            unseen = {command for command in unseen if command not in player.text}
            await player.click_on("pgdn More")
            if player.text == first_page:
                break
        assert (unseen, player.text) == (set(), first_page)


@pytest.mark.parametrize("game", ["--random expert --size 7 --seed a1", "--size 7", *GAMES[1:]])
@pytest.mark.parametrize("window", [(45, 30), (80, 24)])
async def test_the_cells_keep_their_shape_and_place_through_hints(game, window):
    async with playing(game, window) as player:
        board = board_of(player)
        await player.press("m")
        for _ in range(25):
            await player.press("i")
            assert board_of(player).size == board.size
            assert player.session.state.solved or re.search(r"\[i: |again", player.text)


@pytest.mark.parametrize(("size", "window"), [(7, (45, 30)), (8, (46, 44)), (9, (50, 40))])
async def test_a_narrow_window_that_is_tall_enough_shows_every_mark(size, window):
    async with playing(f"--size {size}", window) as player:
        await player.press("m")
        every_mark = "123456789"[:size]
        for rows in player.board:
            assert "".join(filter(str.isdigit, "".join(rows))) == every_mark


@pytest.mark.parametrize(("size", "window"), [(7, (56, 14)), (8, (60, 16)), (9, (66, 18))])
async def test_a_short_window_gives_the_panels_spare_width_to_the_cells(size, window):
    async with playing(f"--size {size}", window) as player:
        await player.press(*"m+1+2")
        assert f"(1-{size})" in player.text
        assert_the_cursors_notes_are_in_full(player)
        assert set(range(1, size + 1)) <= taps_of(player.app.canvas)


@pytest.mark.parametrize("game", [*GAMES, "--lesson"])
async def test_watchers_see_no_buttons(game):
    async with playing(game) as presenter:
        scheme = presenter.app.scheme()
        for key in "m1aoi-+":
            await presenter.press(key)
            for window in WINDOWS:
                canvas = Canvas(Size(*window), scheme, public=True)
                presenter.app.top.draw(canvas)
                body = [span for y in range(1, window[1] - 1) for span in canvas.line(y)]
                assert scheme.roles["button"] not in {span.style for span in body}
                assert not TOOL.search("".join(span.text for span in body).replace("Marks", ""))
                assert not [tap for tap in taps_of(canvas) if isinstance(tap, str)]
