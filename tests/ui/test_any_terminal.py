"""Every theme, depth, size of window and run of keys."""

import random
from itertools import combinations, permutations, product

import pytest
from rich.color import ColorSystem

from pulsar_tui.game.state import Content
from pulsar_tui.terminal.capabilities import Depth, colour_depth, needs_ascii
from pulsar_tui.ui.board.cells import draw_cell
from pulsar_tui.ui.board.geometry import fit
from pulsar_tui.ui.board.look import Flag, Light, Look
from pulsar_tui.ui.style.scheme import scheme_for
from pulsar_tui.ui.style.themes import THEMES
from tests.support.effort import examples, some
from tests.support.pilot import playing

LOOKS = {
    "entry": {"digit": 5},
    "given": {"digit": 5, "given": True},
    "mark": {"marks": 1 << 5},
    "cursor": {"digit": 5, "light": Light.CURSOR},
    "conflict": {"digit": 5, "flag": Flag.CONFLICT},
    "wrong": {"digit": 5, "flag": Flag.WRONG},
}


@pytest.mark.parametrize("depth", Depth)
@pytest.mark.parametrize("theme", THEMES)
def test_kinds_of_cell_differ_by_more_than_hue(theme, depth):
    scheme = scheme_for(theme, depth, False)

    def without_hue(look, geometry):
        def is_light(colour):
            return colour and not colour.is_default and sum(colour.get_truecolor()) > 450

        return [
            (
                char,
                style.bold,
                style.italic,
                style.underline,
                style.reverse,
                is_light(style.bgcolor),
            )
            for row in draw_cell(look, False, geometry.size, geometry.shape, scheme, True)
            for text, style, _ in row
            for char in text
        ]

    for geometry in (
        fit(7, 57, 19),
        fit(9, 66, 19, marks=True),
        fit(7, 52, 22),
        fit(12, 57, 19),
        fit(7, 90, 35),
        fit(7, 200, 60),
    ):
        looks = [Look(circled, **fields) for circled in (True, False) for fields in LOOKS.values()]
        for one, two in combinations(looks, 2):
            assert without_hue(one, geometry) != without_hue(two, geometry), (one, two, geometry)


@pytest.mark.parametrize(
    ("environ", "depth", "ascii_only"),
    [
        ({"TERM": "xterm-256color", "COLORTERM": "truecolor"}, Depth.TRUE, False),
        ({"TERM": "xterm-kitty", "NO_COLOR": ""}, Depth.TRUE, False),
        ({"TERM": "tmux-256color", "LANG": "ja_JP.utf8"}, Depth.INDEXED, False),
        ({"TERM": "screen", "LANG": "en_US.UTF-8", "LC_ALL": "C"}, Depth.SIXTEEN, True),
        ({"TERM": "xterm", "LANG": "de_DE.ISO-8859-1"}, Depth.SIXTEEN, True),
        ({"TERM": "linux", "COLORTERM": "truecolor"}, Depth.SIXTEEN, True),
        ({"TERM": "xterm-256color", "NO_COLOR": "1"}, Depth.NONE, False),
        ({"TERM": "vte-256color"}, Depth.INDEXED, False),
        ({"TERM": "screen.xterm-256color", "COLORTERM": "truecolor"}, Depth.INDEXED, False),
        ({"TERM": "vt100"}, Depth.NONE, True),
    ],
)
def test_abilities_follow_the_environment(environ, depth, ascii_only):
    assert colour_depth(environ) == depth
    assert needs_ascii(environ) == ascii_only


@pytest.mark.parametrize("window", some([(80, 24), (170, 55)], one_in=2))
async def test_every_screen_is_pure_ascii_on_request(window):
    tour = [
        "1 right 1 right m c p",
        "?",
        "? n",
        "n s",
        "s ctrl+p",
        "ctrl+p e",
        "y",
        *"234567?",
        "? e r",
        "end",
        "r" + " i" * 40,
        "n 2 0 enter",
    ]
    async with playing("--size 5 --ascii", window) as player:
        for keys in tour:
            await player.press(*keys.split())
            assert player.text.isascii()
            assert player.text.count("?") < 6, "a glyph has no ASCII stand-in"


KEYS = [
    *"0123456789" * 3, *"hjkl" * 4, *"mmuUcCiiiipd,.rrreeyyyn?xts+-gé", *"fffoozzbwgLд５",
    "space", "space", "enter", "enter", "tab", "backspace", "delete", "escape", "escape",
    "ctrl+p", "ctrl+z", "ctrl+y", "up", "down", "left", "right", "shift+up", "shift+right",
    "home", "end", "pageup", "pagedown",
]  # fmt: skip
WINDOWS = [
    (1, 1),
    (2, 40),
    (39, 11),
    (40, 12),
    (56, 14),
    (80, 20),
    (80, 24),
    (80, 24),
    (133, 41),
    (210, 60),
]


async def do_something(player, chance):
    """Press a key, mostly. The mouse keeps off the key bar, where it could quit."""
    width, height = player.app.size
    point = chance.randrange(width), chance.randrange(max(height - 1, 1))
    match chance.randrange(100):
        case 0:
            await player.paste("q")
        case 1:
            await player.click(*point)
        case 2:
            await player.drag((0, 0), point)
        case 3:
            await player.wheel(chance.choice((-1, 1)), point)
        case _:
            await player.press(chance.choice(KEYS))


@pytest.mark.parametrize(
    ("options", "depth"),
    [
        ("--size 7", Depth.TRUE),
        ("--size 12", Depth.NONE),
        ("--random --seed 1", Depth.SIXTEEN),
        ("--size 1 --demo", Depth.INDEXED),
    ],
)
async def test_a_run_of_random_keys_breaks_nothing_and_all_undoes(options, depth, home):
    chance = random.Random(options)
    games = {}
    views = set()
    async with playing(options, path=home / "games", depth=depth) as player:
        for turn in range(examples(8, 24)):
            player.now += chance.random()
            async with player.burst():
                if turn % 3 == 0:
                    await player.press("escape", "escape")
                for _ in range(10):
                    await do_something(player, chance)
            if turn % 5 == 0:
                await player.resize(*chance.choice(WINDOWS))
            assert player.cells
            games[player.session.game] = None
            views.add(player.screen_name)
        assert player.app.is_running
    assert len(views) >= examples(2, 4)
    assert any(game.moves for game in games)
    for game in games:
        while game.undo():
            pass
        assert game.state.cells == list(map(Content, game.puzzle.clues.givens))


XTERM = "000000 cd0000 00cd00 cdcd00 0000ee cd00cd 00cdcd e5e5e5 7f7f7f ff0000 00ff00 ffff00 5c5cff ff00ff 00ffff ffffff"  # noqa: E501
VTE = "000000 cc0000 4e9a06 c4a000 3465a4 75507b 06989a d3d7cf 555753 ef2929 8ae234 fce94f 729fcf ad7fa8 34e2e2 eeeeec"  # noqa: E501


def contrast(style, sixteen, ink, paper):
    """By WCAG's formula, in a terminal that shows bold as bright."""

    def luminance(colour, usual, bold=False):
        if colour.is_default:
            rgb = bytes.fromhex(usual)
        elif colour.system == ColorSystem.STANDARD:
            rgb = bytes.fromhex(sixteen.split()[colour.number | 8 * bool(bold)])
        else:
            rgb = colour.get_truecolor()
        red, green, blue = ((value / 255) ** 2.2 for value in rgb)
        return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05

    both = luminance(style.color, ink, style.bold), luminance(style.bgcolor, paper)
    return max(both) / min(both)


@pytest.mark.parametrize(
    ("theme", "depth"),
    [
        ("terminal", Depth.TRUE),
        ("dark", Depth.TRUE),
        ("dark", Depth.INDEXED),
        ("light", Depth.INDEXED),
    ],
)
async def test_every_letter_and_digit_is_legible_on_dark_and_light_grounds(theme, depth):
    async with playing(f"--theme {theme}", depth=depth) as player:
        for keys in ("m 5 down 5", "j", "c", "i i i", "p", "?"):
            await player.press(*keys.split())
            styles = {style for row in player.cells for char, style in row if char.isalnum()}
            for sixteen, grounds in product((XTERM, VTE), permutations(("000000", "ffffff"))):
                worst = min(styles, key=lambda style: contrast(style, sixteen, *grounds))
                assert contrast(worst, sixteen, *grounds) >= 3, (keys, worst)


async def test_256_colours_keep_off_the_harsh_navy_and_magenta():
    async with playing(depth=Depth.INDEXED) as player:
        for keys in ("7 down 6", "p", "p i i"):
            await player.press(*keys.split())
            grounds = {style.bgcolor.number for row in player.cells for _, style in row}
            assert not grounds & {17, 18, 19, 20, 21, 53, 89, 90, 127}
