"""The command palette.

Textual's own searches in the background, so a name and Enter that arrive in one burst can run
the wrong command. This one filters as each key arrives, and offers only the game's commands.
"""

from collections.abc import Sequence
from functools import partial

from pulsar_tui.ui.bindings import Action, Binding, perform
from pulsar_tui.ui.launch import DEFAULT_SIZE
from pulsar_tui.ui.screens.controller import Controller
from pulsar_tui.ui.screens.menu import Choice, Menu
from pulsar_tui.ui.style.text import Line
from pulsar_tui.ui.style.themes import THEMES

_LONGEST_QUERY = 30


class CommandsScreen(Menu):
    def __init__(self, controller: Controller, keys: Sequence[Binding]) -> None:
        super().__init__(controller, "Commands")
        self._query = ""
        commands = [(k.summary, k.name, k.action) for k in keys if k.summary and k.name != "ctrl+p"]
        commands += [
            (f"Theme: {theme.title}", name, partial(controller.use_theme, name))
            for name, theme in THEMES.items()
        ]
        commands.append(("Guided first game", "", controller.open_lesson))
        commands.append(("Tour of the paper", "", partial(controller.open_tour, DEFAULT_SIZE)))
        self._commands = [
            Choice(label, detail, partial(self._run, action)) for label, detail, action in commands
        ]

    def key_table(self) -> Sequence[Binding]:
        return [
            *self.choosing_keys(),
            Binding("backspace,ctrl+h", self._erase),
            self.back_key("ctrl+p"),
            self.quit_key()._replace(keys="ctrl+c,ctrl+q"),
        ]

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

    def _erase(self) -> None:
        self._query, self.index = self._query[:-1], 0

    async def _run(self, action: Action) -> None:
        await self.controller.close_screen()
        await perform(action)
