"""Pages to read: help and stats."""

from collections.abc import Sequence
from itertools import zip_longest

from rich.segment import Segment
from textual.binding import Binding
from textual.geometry import Region, Size

from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.store.records import Summary
from pulsar_tui.store.stats import stats_table
from pulsar_tui.ui import bindings
from pulsar_tui.ui.board.geometry import fit
from pulsar_tui.ui.board.look import Light, Look, Scene
from pulsar_tui.ui.board.painter import Painter
from pulsar_tui.ui.screens.base import GameScreen, title
from pulsar_tui.ui.style.scheme import Scheme
from pulsar_tui.ui.style.text import BLANK, Line, Row, plain, row_of, wrapped
from pulsar_tui.ui.widgets import Surface, key_name

_RULES_WIDTH, _KEYS_WIDTH = 38, 40
_SHARE_A_LINE = ("U", ".")
"""Keys that are listed with the one before, so that the help fits 24 rows."""


class Page(GameScreen):
    def __init__(self, name: str) -> None:
        self._sheet = Surface()
        super().__init__(self._sheet)
        self._name_shown, self._top, self._more = name, 0, False

    def lines(self, width: int, scheme: Scheme) -> Sequence[Row]:
        """The page, in lines of one length and no wider than this."""
        raise NotImplementedError

    def action_move(self, down: int, right: int) -> None:
        self._top = max(0, self._top + down)

    def wheel(self, down: int) -> None:
        self.action_move(down, 0)

    def heading(self) -> tuple[Line, Line]:
        return title(self._name_shown), plain("↓ more " * self._more, "bar key")

    def draw(self, body: Region, scheme: Scheme) -> None:
        lines = self.lines(body.width, scheme)
        self._top = max(0, min(self._top, len(lines) - body.height))
        self._more = self._top + body.height < len(lines)
        shown, width = lines[self._top :][: body.height], Segment.get_line_length(lines[0])
        top = body.y + (body.height - len(shown) + 1) // 3
        self._sheet.put(Region((body.width - width) // 2, top, width, len(shown)), shown)


class Stats(Page):
    KEYS = (*bindings.MOVES, bindings.back("s"), bindings.QUIT)
    SMALLEST = Size(48, 12)

    def __init__(self, summaries: list[Summary]) -> None:
        super().__init__("Stats")
        self._table = stats_table(summaries)

    def lines(self, width: int, scheme: Scheme) -> Sequence[Row]:
        head, *rows = self._table
        lines = [plain(head, "accent"), *map(plain, rows), BLANK]
        lines += wrapped(
            "A best time needs a game with no hint and no look at the answer.", 47, "faint"
        )
        return [row_of(line, 47, scheme) for line in lines]


class Help(Page):
    KEYS = (
        *bindings.MOVES,
        Binding("g", "app.guided_game", "Guided first game"),
        bindings.back("question_mark,f1,enter", "?"),
        bindings.QUIT,
    )

    def __init__(self, about: GameScreen) -> None:
        super().__init__("Help")
        self._about, self._guide = about.ABOUT, list(about.GUIDE)
        for key in about.KEYS:
            name, words = key_name(key), key.tooltip
            if name in _SHARE_A_LINE:
                before = self._guide.pop()
                name, words = f"{before[0]} {name}", f"{before[1]}; {words.lower()}"
            if key.tooltip and name not in ("?", "q"):
                self._guide.append((name, words))

    def lines(self, width: int, scheme: Scheme) -> Sequence[Row]:
        guide = [((f"{key:>12}  ", "accent"), (words, "text")) for key, words in self._guide]
        listed = [row_of(line, _KEYS_WIDTH, scheme) for line in guide]
        if width < _RULES_WIDTH + _KEYS_WIDTH:
            return [
                *self._prose(_KEYS_WIDTH, scheme),
                row_of(BLANK, _KEYS_WIDTH, scheme),
                *listed,
            ]
        pairs = zip_longest(self._prose(_RULES_WIDTH, scheme), listed)
        no_prose, no_key = (row_of(BLANK, part, scheme) for part in (_RULES_WIDTH, _KEYS_WIDTH))
        return [(left or no_prose) + (right or no_key) for left, right in pairs]

    def _prose(self, width: int, scheme: Scheme) -> list[Row]:
        lines = [line for text in self._about for line in (*wrapped(text, _RULES_WIDTH - 2), BLANK)]
        return [row_of(line, width, scheme) for line in lines] or _rules(width, scheme)


def _rules(width: int, scheme: Scheme) -> list[Row]:
    puzzle, text_width = spiral_puzzle(4), _RULES_WIDTH - 2

    def look(cell: int) -> Look:
        circled, digit = puzzle.clues.circles[cell], puzzle.solution[cell]
        return Look(circled, digit, Light.GLOW if circled and digit == 3 else Light.PLAIN)

    before = [
        *wrapped("Fill the grid so that every row and column holds each digit once.", text_width),
        *wrapped("A digit in a circle says how many circles hold that digit.", text_width),
    ]
    after = [
        *wrapped(
            "Here three circles hold 3, and four hold 4. Plain cells do not count.",
            text_width,
            "muted",
        ),
        (
            ("!", "warn"),
            (" rule broken  ", "muted"),
            ("×", "warn"),
            (" wrong  ", "muted"),
            ("5?", "strong"),
            (" pencil", "muted"),
        ),
        BLANK,
        (("Press g", "accent"), (" for a guided first game.", "text")),
        *wrapped(
            "Puzzle by the setter Pulsar. Formula by R. Liu and V. Ponomarenko.",
            text_width,
            "faint",
        ),
    ]
    example = Painter().paint(Scene(4, look), fit(4, 28, 10), scheme)
    return [
        *(row_of(line, width, scheme) for line in before),
        *(Segment.adjust_line_length(row, width, scheme.paper) for row in example),
        *(row_of(line, width, scheme) for line in after),
    ]
