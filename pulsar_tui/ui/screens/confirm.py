"""A question before something that cannot be taken back."""

from collections.abc import Sequence

from pulsar_tui.ui.bindings import Action, Binding, perform
from pulsar_tui.ui.screens.controller import Controller
from pulsar_tui.ui.screens.menu import Choice, Menu
from pulsar_tui.ui.style.text import Line, wrapped


class ConfirmScreen(Menu):
    def __init__(
        self, controller: Controller, name: str, question: str, action: Action, *, wary: bool
    ) -> None:
        """A wary question starts on No."""
        super().__init__(controller, name)
        self.index = int(wary)
        self._question, self._action = question, action

    def key_table(self) -> Sequence[Binding]:
        return [
            Binding("y", self._agree, "Yes"),
            Binding("n,e,r,escape", self.controller.close_screen, "No"),
            *self.choosing_keys(),
            self.quit_key(),
        ]

    def intro(self, width: int) -> Sequence[Line]:
        return wrapped(self._question, width)

    def choices(self) -> Sequence[Choice]:
        return (
            Choice("Yes", "y", self._agree),
            Choice("No, go back", "n", self.controller.close_screen),
        )

    async def _agree(self) -> None:
        await self.controller.close_screen()
        await perform(self._action)
