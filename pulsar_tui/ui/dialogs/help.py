"""Help: the rules, and the keys of the screen that it was opened from."""

from collections.abc import Sequence
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Grid, VerticalGroup
from textual.content import Content
from textual.widgets import Static

from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.ui.board.look import Light, Look, Scene
from pulsar_tui.ui.dialogs.base import Dialog, ScrollingText
from pulsar_tui.ui.dialogs.illustration import Illustration
from pulsar_tui.ui.parts.bindings import (
    ANYWHERE,
    BASICS,
    COMMANDS,
    GAMES,
    QUIT,
    SOLVING,
    SPIRAL,
    KeyTable,
    back,
    key_name,
)
from pulsar_tui.ui.style.scheme import Scheme

_RULES = (
    "Fill the grid so that every row and column holds each digit once. "
    "A digit in a circle says how many circles hold that digit."
)
_UNDER_THE_EXAMPLE = (
    "[$muted]Here three circles hold 3, and four hold 4. Plain cells do not count.[/]\n"
    "[b $warn]![/] [$muted]rule broken[/]  [b $warn]×[/] [$muted]found wrong[/]\n"
    "[@click=app.simulate_key('g')]Press g[/] for a guided first game.\n"
    '[$muted]The puzzle is "Spiraling Circles" by Pulsar: sudokupad.app/ppi5a0p5p8. '
    "Formula by R. Liu and V. Ponomarenko.[/]"
)
_EXAMPLE_SIZE = 4
_EXAMPLE_DIGIT = 3
_KEY_WIDTH = 12
_BLOCKS = ((BASICS, SOLVING), (SPIRAL, ANYWHERE), (GAMES,))
"""The groups that stand together. A beginner's come first, beside the rules."""


class HelpDialog(Dialog[None]):
    TITLE = "Help"
    BINDINGS: ClassVar[KeyTable] = [
        Binding("space", "more", "More"),
        Binding("g", "lesson", "Guided first game"),
        COMMANDS,
        back("question_mark,f1,enter", "?"),
        QUIT,
    ]

    def __init__(self, keys: Sequence[Binding], about: Sequence[str], scheme: Scheme) -> None:
        """`about` is paragraphs to show in place of the rules."""
        super().__init__()
        self._keys = [key for key in keys if key.tooltip and key.key and key.action != "app.help"]
        self._about = about
        self._scheme = scheme

    def content(self) -> ComposeResult:
        with ScrollingText(), Grid():
            if self._about:
                yield Static("\n\n".join(self._about), markup=False)
            else:
                with VerticalGroup():
                    yield Static(_RULES)
                    yield Illustration(self._scheme, _example())
                    yield Static(_UNDER_THE_EXAMPLE)
            for groups in _BLOCKS:
                if lists := list(filter(None, map(self._list_of, groups))):
                    yield Static(Content("\n\n").join(lists), classes="keys")

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Offer the lesson only beside the rules. Elsewhere its key has another meaning."""
        return not (action == "lesson" and self._about)

    async def action_lesson(self) -> None:
        await self.app.run_action("lesson")

    async def action_commands(self) -> None:
        """Give way to the palette, so that any command can be reached by taps."""
        self.dismiss()
        await self.app.run_action("palette")

    def action_more(self) -> None:
        self.query_one(ScrollingText).scroll_page_down()

    def _list_of(self, group: Binding.Group) -> Content:
        """Return a group's heading and keys, or nothing if the screen has none of them."""
        lines = [
            Content.assemble((f"{key_name(key):>{_KEY_WIDTH}}  ", "bold $accent"), key.tooltip)
            for key in self._keys
            if (key.group or BASICS) == group
        ]
        title = Content.styled(" " * (_KEY_WIDTH + 2) + group.description, "$muted")
        return Content("\n").join([title, *lines] if lines else [])


def _example() -> Scene:
    """Return a small solved spiral, with the circles of one digit lit."""
    puzzle = spiral_puzzle(_EXAMPLE_SIZE)

    def look(cell: int) -> Look:
        circled = puzzle.clues.circles[cell]
        digit = puzzle.solution[cell]
        lit = circled and digit == _EXAMPLE_DIGIT
        return Look(circled, digit, Light.GLOW if lit else Light.PLAIN)

    return Scene(_EXAMPLE_SIZE, look)
