"""The command palette.

Textual's own searches in the background, so a name and Enter that arrive in one burst can run
the wrong command. This one filters as each key arrives, and offers only the game's commands.
"""

from collections.abc import Sequence

from textual.binding import Binding

from pulsar_tui.ui.screens.base import GameScreen
from pulsar_tui.ui.screens.menu import CHOOSING, Choice, Menu
from pulsar_tui.ui.style.text import Line
from pulsar_tui.ui.style.themes import THEMES
from pulsar_tui.ui.widgets import key_name

_LONGEST_QUERY = 30


class Commands(Menu):
    KEYS = (
        *CHOOSING,
        Binding("backspace,ctrl+h", "erase", show=False),
        Binding("ctrl+p,escape", "back", "Back"),
        Binding("ctrl+c,ctrl+q", "app.quit", "Quit"),
    )

    def __init__(self, over: GameScreen) -> None:
        super().__init__("Commands")
        self._query = ""
        self._commands = [
            Choice(key.tooltip, key_name(key), key.action)
            for key in over.KEYS
            if key.tooltip and key.action != "app.commands"
        ] + [
            Choice(f"Theme: {theme.title}", name, f"app.use_theme('{name}')")
            for name, theme in THEMES.items()
        ]
        self._commands.append(Choice("Guided first game", "", "app.guided_game"))

    def intro(self, width: int) -> Sequence[Line]:
        prompt = " Type to search" if not self._query else "" if self.choices() else " No match"
        return [
            (
                ("› ", "accent"),
                (self._query, "strong"),
                (" ", "chip"),
                (prompt[: width - 3 - len(self._query)], "faint"),
            )
        ]

    def choices(self) -> Sequence[Choice]:
        query = self._query.lower()
        found = [
            c
            for c in self._commands
            if all(w in f"{c.label} {c.detail}".lower() for w in query.split())
        ]
        return sorted(found, key=lambda choice: not choice.label.lower().startswith(query))

    def type_text(self, text: str) -> None:
        self._query, self.index = (self._query + text)[:_LONGEST_QUERY], 0

    def action_erase(self) -> None:
        self._query, self.index = self._query[:-1], 0

    async def chosen(self, value: str) -> None:
        await self.action_back()
        await self.shell.view.run_action(value)
