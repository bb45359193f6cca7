"""Help: the rules, and the keys of the screen that it was opened from."""

from collections.abc import Sequence
from functools import partial
from itertools import accumulate, zip_longest

from rich.segment import Segment

from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.ui.bindings import Binding, Group, moves
from pulsar_tui.ui.board.geometry import fit
from pulsar_tui.ui.board.look import Light, Look, Scene
from pulsar_tui.ui.board.painter import Painter
from pulsar_tui.ui.screens.base import GameScreen
from pulsar_tui.ui.screens.controller import Controller
from pulsar_tui.ui.screens.page import Page
from pulsar_tui.ui.style.scheme import Scheme
from pulsar_tui.ui.style.text import BLANK, Line, Row, plain, row_of, wrapped

_RULES_WIDTH, _KEYS_WIDTH = 38, 40
_FIRST_PAGE = 22


class HelpScreen(Page):
    def __init__(self, controller: Controller, about: GameScreen) -> None:
        super().__init__(controller, "Help")
        self._about = about.ABOUT
        keys = [(key.name, key.summary, key.group) for key in about.keys if key.summary]
        entries = [entry for entry in (*about.GUIDE, *keys) if entry[0] not in ("?", "")]
        self._groups = [
            [plain(f"{'':14}{group}", "muted"), *lines, BLANK]
            for group in Group
            if (lines := [_entry(name, words) for name, words, of in entries if of == group])
        ]

    def key_table(self) -> Sequence[Binding]:
        return [
            *moves(self.move),
            Binding("space", partial(self.move, _FIRST_PAGE, 0), "More"),
            Binding("g", self.controller.open_lesson, "Guided first game"),
            self.back_key("question_mark,f1,enter", "?"),
            self.quit_key(),
        ]

    def lines(self, width: int, scheme: Scheme) -> Sequence[Row]:
        """The first page has the rules beside as many whole groups as fit. The rest follow."""

        def column(groups: list[list[Line]], width: int) -> list[Row]:
            return [row_of(line, width, scheme) for group in groups for line in group]

        if width < _RULES_WIDTH + _KEYS_WIDTH:
            return [
                *self._prose(_KEYS_WIDTH, scheme),
                *column([[BLANK], *self._groups], _KEYS_WIDTH),
            ]
        fit_first = sum(rows <= _FIRST_PAGE + 1 for rows in accumulate(map(len, self._groups)))
        first, rest = self._groups[:fit_first], self._groups[fit_first:]
        pages = (
            (self._prose(_RULES_WIDTH, scheme), column(first, _KEYS_WIDTH)[:-1]),
            (
                column([[BLANK], *rest[::2]], _RULES_WIDTH),
                column([[BLANK], *rest[1::2]], _KEYS_WIDTH),
            ),
        )
        no_left, no_right = (row_of(BLANK, part, scheme) for part in (_RULES_WIDTH, _KEYS_WIDTH))
        return [
            (left or no_left) + (right or no_right)
            for page in (pages if rest else pages[:1])
            for left, right in zip_longest(*page)
        ]

    def _prose(self, width: int, scheme: Scheme) -> list[Row]:
        lines = [line for text in self._about for line in (*wrapped(text, _RULES_WIDTH - 2), BLANK)]
        return [row_of(line, width, scheme) for line in lines] or _rules(width, scheme)


def _entry(name: str, words: str) -> Line:
    return (f"{name:>12}  ", "accent"), (words, "text")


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
            (" found wrong", "muted"),
        ),
        (("Press g", "accent"), (" for a guided first game.", "text")),
        *wrapped(
            'The puzzle is "Spiraling Circles" by Pulsar: sudokupad.app/ppi5a0p5p8. '
            "Formula by R. Liu and V. Ponomarenko.",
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
