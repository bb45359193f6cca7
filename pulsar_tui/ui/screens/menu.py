"""A card with a list to choose from: the shape of every dialog."""

from collections.abc import Sequence
from typing import NamedTuple

from textual.binding import Binding
from textual.geometry import Offset, Region

from pulsar_tui.ui import bindings
from pulsar_tui.ui.screens.base import GameScreen, title
from pulsar_tui.ui.style.scheme import Scheme
from pulsar_tui.ui.style.text import BLANK, Line, length, plain, spread, wrapped
from pulsar_tui.ui.widgets import Panel

_WIDTH = 64

CHOOSING = (
    Binding("up,shift+tab", "move(-1)", show=False),
    Binding("down,tab", "move(1)", show=False),
    Binding("pageup", "move(-10)", show=False),
    Binding("pagedown", "move(10)", show=False),
    Binding("enter", "choose", "Choose"),
)


class Choice(NamedTuple):
    label: str
    detail: str
    value: str
    section: str = ""
    """A heading to put above this choice."""


class Menu(GameScreen):
    def __init__(self, name: str) -> None:
        self._card = Panel()
        super().__init__(self._card)
        self._name_shown = name
        self.index = 0
        self._rows: list[int | None] = []
        """For each row of the card, the choice on it."""

    def intro(self, width: int) -> Sequence[Line]:
        raise NotImplementedError

    def choices(self) -> Sequence[Choice]:
        raise NotImplementedError

    async def chosen(self, value: str) -> None:
        raise NotImplementedError

    @property
    def current(self) -> Choice | None:
        choices = self.choices()
        return choices[min(self.index, len(choices) - 1)] if choices else None

    def action_move(self, down: int) -> None:
        self.index = max(0, min(self.index + down, len(self.choices()) - 1))

    async def action_choose(self) -> None:
        if choice := self.current:
            await self.chosen(choice.value)

    def wheel(self, down: int) -> None:
        self.action_move(down)

    def point(self, at: Offset, *, dragging: bool, extend: bool) -> str | None:
        index = self._rows[at.y - self._card.area.y] if self._card.area.contains(*at) else None
        if index is None or dragging:
            return None
        self.index = index
        return "choose"

    def heading(self) -> tuple[Line, Line]:
        return title(self._name_shown), BLANK

    def draw(self, body: Region, scheme: Scheme) -> None:
        width = min(_WIDTH, body.width)
        inner, current = width - 4, self.current
        intro = [*self.intro(inner), BLANK][: body.height - 4]
        listed: list[tuple[int | None, Line]] = []
        at = 0
        for index, choice in enumerate(self.choices()):
            if choice.section:
                listed += (None, BLANK), (None, plain(choice.section, "strong"))
            at = len(listed) if choice == current else at
            listed.append((index, _row(choice, inner, chosen=choice == current)))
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
        self._rows = [None, *(index for index, _ in rows), None]
        top = body.y + min(body.height - len(lines), body.height // 6)
        self._card.show(Region((body.width - width) // 2, top, width, len(lines)), lines, scheme)


def _row(choice: Choice, width: int, *, chosen: bool) -> Line:
    label = plain(f"{'▸' if chosen else ' '} {choice.label}"[:width], "chip" if chosen else "text")
    detail = f"{choice.detail} " if length(label) + len(choice.detail) + 2 <= width else ""
    gap = " " * (width - length(label) - len(detail))
    return (*label, (gap + detail, "chip" if chosen else "muted"))


class Confirm(Menu):
    """Asks before running one of the app's actions."""

    KEYS = (
        Binding("y", "agree", "Yes"),
        Binding("n,e,escape", "back", "No"),
        *CHOOSING,
        bindings.QUIT,
    )

    def __init__(self, name: str, question: str, action: str, *, wary: bool = False) -> None:
        """A wary question starts on No."""
        super().__init__(name)
        self.index = int(wary)
        self._question, self._action = question, action

    def intro(self, width: int) -> Sequence[Line]:
        return wrapped(self._question, width)

    def choices(self) -> Sequence[Choice]:
        return Choice("Yes", "y", "yes"), Choice("No, go back", "n", "no")

    async def action_agree(self) -> None:
        await self.chosen("yes")

    async def chosen(self, value: str) -> None:
        await self.action_back()
        if value == "yes":
            await self.shell.view.run_action(self._action)
