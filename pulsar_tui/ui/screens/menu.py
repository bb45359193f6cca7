"""A card with a list to choose from: the shape of every dialog."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from textual.geometry import Offset, Region

from pulsar_tui.ui.bindings import Action, Binding, perform
from pulsar_tui.ui.canvas import Canvas
from pulsar_tui.ui.screens.bars import title
from pulsar_tui.ui.screens.base import GameScreen
from pulsar_tui.ui.screens.controller import Controller
from pulsar_tui.ui.style.text import BLANK, Line, length, plain, spread

_WIDTH = 64


class Choice(NamedTuple):
    label: str
    detail: str
    action: Action
    section: str = ""
    """A heading to put above this choice."""


class Menu(GameScreen):
    PRIVATE = True

    def __init__(self, controller: Controller, name: str) -> None:
        super().__init__(controller)
        self._name_shown = name
        self.index = 0

    def intro(self, width: int) -> Sequence[Line]:
        raise NotImplementedError

    def choices(self) -> Sequence[Choice]:
        raise NotImplementedError

    def choosing_keys(self) -> list[Binding]:
        steps = {"up,shift+tab": -1, "down,tab": 1, "pageup": -10, "pagedown": 10}
        return [
            *(Binding(keys, partial(self.move, down)) for keys, down in steps.items()),
            Binding("enter", lambda: self.choose(self.index), "Choose"),
        ]

    def move(self, down: int) -> None:
        self.index = max(0, min(self.index + down, len(self.choices()) - 1))

    async def choose(self, index: int) -> None:
        if choices := self.choices():
            self.index = index
            await perform(choices[index].action)

    def wheel(self, down: int) -> None:
        self.move(down)

    def heading(self, canvas: Canvas) -> tuple[Line, Line]:
        return title(self._name_shown), BLANK

    def draw(self, canvas: Canvas, body: Region) -> None:
        width = min(_WIDTH, body.width)
        inner = width - 4
        intro = [*self.intro(inner), BLANK][: body.height - 4]
        listed: list[tuple[int | None, Line]] = []
        at = 0
        for index, choice in enumerate(self.choices()):
            if choice.section:
                listed += (None, BLANK), (None, plain(choice.section, "strong"))
            at = len(listed) if index == self.index else at
            listed.append((index, _row(choice, inner, chosen=index == self.index)))
        room = body.height - 2 - len(intro)
        first = max(0, min(at - room // 2, len(listed) - room))
        rows = [(None, line) for line in intro] + listed[first : first + room]
        more = "↓ more " if first + room < len(listed) else ""
        side = plain("│", "faint")
        lines = [
            plain(f"╭{'─' * (width - 2)}╮", "faint"),
            *((*side, (" ", "text"), *spread(line, side, width - 2)) for _, line in rows),
            plain(f"╰{more:─>{width - 2}}╯", "faint"),
        ]
        left = (body.width - width) // 2
        top = body.y + min(body.height - len(lines), body.height // 6)
        canvas.write(Region(left, top, width, len(lines)), lines)
        for y, (shown, _) in enumerate(rows, top + 1):
            if shown == self.index:
                canvas.cursor = Offset(left + 4, y)
            if shown is not None:
                canvas.button(Region(left, y, width, 1), partial(self.choose, shown))


def _row(choice: Choice, width: int, *, chosen: bool) -> Line:
    label = plain(f"{'▸' if chosen else ' '} {choice.label}"[:width], "chip" if chosen else "text")
    detail = f"{choice.detail} " if length(label) + len(choice.detail) + 2 <= width else ""
    gap = " " * (width - length(label) - len(detail))
    return (*label, (gap + detail, "chip" if chosen else "muted"))
