"""The command palette: Textual's own, with the commands of the screen under it."""

from functools import partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.command import CommandPalette, DiscoveryHit, Hit, Hits, Provider
from textual.content import Content
from textual.types import IgnoreReturnCallbackType
from textual.widgets import Input, OptionList

from pulsar_tui.ui.dialogs.base import STYLESHEET, can_do, labelled
from pulsar_tui.ui.launch import DEFAULT_SIZE
from pulsar_tui.ui.parts.bindings import KeyTable, key_name
from pulsar_tui.ui.parts.key_bar import KeyBar, labelled_keys
from pulsar_tui.ui.runtime.internals import LazyScreen
from pulsar_tui.ui.screens.base import CanvasScreen
from pulsar_tui.ui.style.themes import THEMES

_EVERYWHERE = (
    *(
        Binding("", f"app.use_theme({name!r})", tooltip=f"Theme: {theme.title}", key_display=name)
        for name, theme in THEMES.items()
    ),
    Binding("", "app.lesson", tooltip="Guided first game"),
    Binding("", f"app.tour({DEFAULT_SIZE})", tooltip="Tour of the paper"),
)
_OTHER_WORDS = {
    "app.help": "rules instructions keyboard shortcuts keys controls how to play about",
    "app.lesson": "lessons tutorial learn rules beginner how to play",
    "app.new_game": "daily random level difficulty size seed open load saved no givens puzzle",
    "app.next_theme": "themes colours colors",
    "app.quit": "exit close leave save",
    "app.replay": "replay",
    "app.reveal": "show solution solve give up",
    "app.stats": "statistics records scores best times",
    "app.take_break": "pause stop timer clock",
    "check": "mistakes errors verify",
    "check_as_i_type": "mistakes errors autocheck",
    "colour": "colours colors highlight paint",
    "find": "search highlight",
    "hint": "hints clue tip stuck",
    "mark_all": "auto notes candidates pencilmarks",
    "pencil": "notes candidates pencilmarks",
    "pin": "pins corner marks snyder notes",
    "restart": "restart reset erase start over again",
    "rule_out": "eliminate remove candidates",
}
"""What else people call a command, by its action."""


class GameCommands(Provider):
    """The screen's table of keys as commands. One matches if it has every word that is typed."""

    def _commands(self) -> list[Binding]:
        assert isinstance(self.screen, CanvasScreen)
        keys = self.screen.offered_keys()
        return [*(key for key in keys if key.tooltip and not key.system), *_EVERYWHERE]

    def _row(self, command: Binding) -> tuple[Content, IgnoreReturnCallbackType, str]:
        text = labelled(command.tooltip, key_name(command), column=28)
        return text, partial(self.app.run_action, command.action, self.screen), command.tooltip

    async def discover(self) -> Hits:
        for command in self._commands():
            yield DiscoveryHit(*self._row(command))

    async def search(self, query: str) -> Hits:
        query = query.lower()
        for command in self._commands():
            name = command.tooltip.lower()
            text = f"{name} {key_name(command).lower()} {_OTHER_WORDS.get(command.action, '')}"
            if all(word in text for word in query.split()):
                is_on_its_key = query == command.description.lower()
                score = name.startswith(query) + (query in name) + is_on_its_key
                yield Hit(score, *self._row(command))


class Palette(CommandPalette, LazyScreen[None]):
    CSS_PATH = STYLESHEET
    BINDINGS: ClassVar[KeyTable] = [
        Binding("enter", "command_list('select')", "Choose"),
        Binding("pagedown", "more", "More", key_display="pgdn"),
        Binding("shift+tab", "command_list('cursor_up')"),
        Binding("tab", "cursor_down"),
        Binding("escape,ctrl+p", "escape", "Back", key_display="esc"),
    ]

    def __init__(self) -> None:
        super().__init__([GameCommands], placeholder="Type to search")

    def compose(self) -> ComposeResult:
        yield from super().compose()
        yield KeyBar(partial(labelled_keys, self.BINDINGS))

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "command_list" or can_do(self.query_one(OptionList), str(parameters[0]))

    def action_more(self) -> None:
        """Turn to the next page of commands or, from the last, to the first."""
        commands = self.query_one(OptionList)
        is_last_page = commands.scroll_y >= commands.max_scroll_y
        next_page = commands.scroll_offset.y + commands.scrollable_content_region.height
        commands.highlighted = 0 if is_last_page else next_page
        commands.scroll_to_highlight(top=True)

    def on_mount(self) -> None:
        self.query_one("#--container").border_title = "Commands"
        search = self.query_one(Input)
        search.cursor_blink = False
        search.max_length = 60
