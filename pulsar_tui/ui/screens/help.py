"""Help: the rules, and the keys of the screen that it was opened from."""

from collections.abc import Sequence
from itertools import zip_longest

from rich.segment import Segment

from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.ui.bindings import Binding, moves
from pulsar_tui.ui.board.geometry import fit
from pulsar_tui.ui.board.look import Light, Look, Scene
from pulsar_tui.ui.board.painter import Painter
from pulsar_tui.ui.screens.base import GameScreen
from pulsar_tui.ui.screens.controller import Controller
from pulsar_tui.ui.screens.page import Page
from pulsar_tui.ui.style.scheme import Scheme
from pulsar_tui.ui.style.text import BLANK, Row, row_of, wrapped

_RULES_WIDTH, _KEYS_WIDTH = 38, 40
_SHARE_A_LINE = ("U", ".")
"""Keys that are listed with the one before, so that the help fits 24 rows."""


class HelpScreen(Page):
    def __init__(self, controller: Controller, about: GameScreen) -> None:
        super().__init__(controller, "Help")
        self._about, self._guide = about.ABOUT, list(about.GUIDE)
        for key in about.keys:
            name, words = key.name, key.summary
            if name in _SHARE_A_LINE:
                before = self._guide.pop()
                name, words = f"{before[0]} {name}", f"{before[1]}; {words.lower()}"
            if key.summary and name not in ("?", "q", ""):
                self._guide.append((name, words))

    def key_table(self) -> Sequence[Binding]:
        return [
            *moves(self.move),
            Binding("g", self.controller.open_lesson, "Guided first game"),
            self.back_key("question_mark,f1,enter", "?"),
            self.quit_key(),
        ]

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
