"""The dialog for starting a game, or going back to an unfinished one."""

from datetime import date, timedelta
from functools import partial
from typing import ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import HorizontalGroup
from textual.content import Content
from textual.widgets import Button, Input, Label, OptionList, Static

from pulsar_tui.core.errors import PulsarError
from pulsar_tui.core.puzzle import NEW_SIZES, Level, Puzzle
from pulsar_tui.core.solution import MAX_PLAY_SIZE
from pulsar_tui.game.game import Game
from pulsar_tui.logic.no_givens import number_of
from pulsar_tui.store.stats import is_daily_due
from pulsar_tui.store.store import Store
from pulsar_tui.ui.dialogs.base import CHOOSE, LONGEST_TEXT, Choices, Dialog, heading, labelled
from pulsar_tui.ui.dialogs.game_choices import NO_GIVENS, GameChoice, GameChoices, puzzle_choice
from pulsar_tui.ui.dialogs.no_givens import NoGivensDialog
from pulsar_tui.ui.dialogs.question import ask
from pulsar_tui.ui.launch import MISTYPED_ID, Launch, pasted_puzzle
from pulsar_tui.ui.parts.bindings import QUIT, KeyTable, back
from pulsar_tui.ui.style.scheme import Scheme

_KINDS = (None, *Level)
"""The kinds of puzzle in the order of their rows. None is the spiral."""
_DAILY_ROW = len(_KINDS)
_SIZES = {str(size): size for size in range(1, MAX_PLAY_SIZE + 1)}
_WHILE_TYPING = [
    CHOOSE,
    Binding("down", "", "List", key_display="↓"),
    Binding("escape", "", "Back", key_display="esc"),
]
"""The key bar for the field, in which the dialog's other keys are text."""


class NewGameDialog(Dialog[Launch | str]):
    """Its result is how to start a game, or the id of a saved one.

    The list has the focus, and digits typed there set the size. The arrows change the size or, on
    the daily's row, the day. `/` goes to the field for a seed or an id, and so does the dash of an
    id that is simply typed.
    """

    TITLE = "New game"
    AUTO_FOCUS = "Choices"
    BINDINGS: ClassVar[KeyTable] = [
        CHOOSE,
        Binding("down", "focus('#choices')", "Down", key_display="↓"),  # A tap on a row starts it.
        Binding("left,h", "adjust(-1)"),
        Binding("right,l,plus", "adjust(1)", "Change", key_display="←→"),
        Binding("minus", "dash"),
        *(Binding(str(digit), f"type_size({digit})") for digit in range(10)),
        Binding("slash", "focus('#seed')", "Seed or id", key_display="/"),
        Binding("up,tab,shift+tab", "focus('#choices')"),
        Binding("delete", "discard", "Discard", key_display="del"),
        back("n"),
        QUIT,
    ]

    def __init__(
        self, choices: GameChoices, store: Store, scheme: Scheme, *, opens_on_daily: bool
    ) -> None:
        super().__init__()
        self._opens_on_daily = opens_on_daily
        self._choices = choices
        self._store = store
        self._scheme = scheme
        self._puzzle_size = choices.playing.size
        self._first_digit = 0
        """A digit just typed, which the next may extend to a larger size. It shows as `5_`."""
        self._rows: list[GameChoice | None] = []
        """What each row of the list stands for. A heading stands for nothing."""
        self._games = Choices(id="choices")
        self._setting = Label("Size")
        self._value = Label(id="size")
        self._refusal = Static(id="refusal", markup=False)
        self._seed = Input(
            placeholder="none",
            id="seed",
            max_length=LONGEST_TEXT,
            select_on_focus=False,
        )

    @classmethod
    async def load(
        cls, store: Store, playing: Game, today: date, scheme: Scheme
    ) -> "NewGameDialog":
        playing_id = await store.sync(playing)
        unfinished = await store.unfinished()
        dailies = await store.dailies()
        solved = await store.solved_keys()
        choices = GameChoices(playing.puzzle, playing_id, unfinished, dailies, today, solved, today)
        return cls(choices, store, scheme, opens_on_daily=is_daily_due(playing, dailies, today))

    def content(self) -> ComposeResult:
        with HorizontalGroup(id="settings"):
            yield self._setting
            yield _arrow("‹", "screen.adjust(-1)")
            yield self._value
            yield _arrow("›", "screen.adjust(1)")
            yield Label("Seed or id", id="seed-label")
            yield self._seed
        yield self._refusal
        yield self._games

    def on_mount(self) -> None:
        self._set_size(self._puzzle_size)
        self._games.highlighted = self._row_like(self._choices.playing)

    def bar_keys(self) -> list[Binding]:
        return _WHILE_TYPING if self.focused is self._seed else super().bar_keys()

    def _row_like(self, puzzle: Puzzle) -> int:
        """Return the row that gives another puzzle of the same kind."""
        if self._opens_on_daily:
            return _DAILY_ROW
        if number_of(puzzle):
            return [row and row.label for row in self._rows].index(NO_GIVENS)
        return _KINDS.index(puzzle.level)

    def _list_games(self) -> None:
        self._rows = self._rows_for(self._seed.value.strip())
        highlighted = self._games.highlighted or 0
        self._games.set_options(
            self._prompt(row) if row else heading("Unfinished") for row in self._rows
        )
        self._games.highlighted = min(highlighted, len(self._rows) - 1)
        self._refuse("")

    def _prompt(self, row: GameChoice) -> Content:
        """Return a row's text. A narrow window has no room for details in a column."""
        return labelled(row.label, row.detail, column=0 if self.has_class("-narrow") else 20)

    def _rows_for(self, text: str) -> list[GameChoice | None]:
        try:
            if puzzle := pasted_puzzle(text):
                return [puzzle_choice(puzzle)]
        except PulsarError:
            return [GameChoice("Open this id", "mistyped, or not yet whole", None, MISTYPED_ID)]
        new = self._choices.new_games(self._puzzle_size, text or None)
        saved = self._choices.saved_games()
        return [*new, None, *saved] if saved else [*new]

    def _refuse(self, reason: str) -> None:
        self._refusal.update(reason)

    def _set_size(self, size: int) -> None:
        self._puzzle_size = max(1, min(size, MAX_PLAY_SIZE))
        self._end_number()
        self._list_games()

    def _end_number(self) -> None:
        self._first_digit = 0
        self._show_setting()

    def _show_setting(self) -> None:
        """Show what the arrows would change, or the size that is being typed."""
        name, value = "Size", f"{self._puzzle_size}{'_' if self._first_digit else ''}"
        if self._is_on_daily and not self._first_digit:
            name, value = "Day ", str(self._choices.day.day)
        self._setting.update(name, layout=False)
        self._value.update(value, layout=False)

    on_option_list_option_highlighted = _show_setting

    @property
    def _is_on_daily(self) -> bool:
        return self._games.highlighted == _DAILY_ROW

    def on_key(self, key: events.Key) -> None:
        if not (key.key.isdecimal() or key.key == "minus"):
            self._end_number()

    def on_descendant_blur(self) -> None:
        self._end_number()

    def action_adjust(self, step: int) -> None:
        choices = self._choices
        if self._is_on_daily:
            choices.day = min(choices.day + timedelta(step), choices.today)
            step = 0
        self._set_size(self._puzzle_size + step)

    def action_type_size(self, digit: int) -> None:
        size = 10 * self._first_digit + digit
        if not size:
            self._refuse(f"Sizes go from 1 to {MAX_PLAY_SIZE}.")
            return
        self._set_size(size)
        if size < 10:
            self._first_digit = size
            self._show_setting()

    def action_dash(self) -> None:
        """Go down a size or back a day, unless the dash follows a digit, as it does in an id."""
        if self._first_digit in NEW_SIZES:
            self._start_text(f"{self._first_digit}-")
        else:
            self.action_adjust(-1)

    def _start_text(self, text: str) -> None:
        self._seed.value = text[:LONGEST_TEXT]
        self._seed.action_end()
        self._seed.focus()

    def on_paste(self, paste: events.Paste) -> None:
        paste.stop()
        text = " ".join(paste.text.split())
        if text in _SIZES:
            self._set_size(_SIZES[text])
        elif text:
            self._start_text(text)

    def on_input_changed(self, changed: Input.Changed) -> None:
        self._list_games()
        is_seed = bool(changed.value) and len(self._rows) > 1
        if is_seed and not self._games.highlighted:  # The spiral takes no seed.
            self._games.highlighted = _KINDS.index(Level.MEDIUM)

    def on_input_submitted(self) -> None:
        self._games.action_select()

    async def on_option_list_option_selected(self, selected: OptionList.OptionSelected) -> None:
        self._end_number()
        choice = self._rows[selected.option_index]
        if not choice:
            return
        if choice.game:
            self.dismiss(choice.game)
        elif choice.refusal:
            self._refuse(choice.refusal)
        else:
            collection = NoGivensDialog(self._choices, self._puzzle_size, self._scheme)
            await self.app.push_screen(collection, self._figure_chosen)

    def _figure_chosen(self, launch: Launch | None) -> None:
        if launch:
            self.dismiss(launch)

    async def action_discard(self) -> None:
        index = self._games.highlighted or 0
        choice = self._rows[index]
        is_unfinished = None in self._rows[:index]
        if not (is_unfinished and choice and isinstance(choice.game, str)):
            self._refuse("Only an unfinished game can be discarded.")
        elif choice.game == self._choices.playing_id:
            self._refuse("That game is on the board. Start another first.")
        else:
            question = f"Discard {choice.label} ({choice.detail})? This cannot be undone."
            discard = partial(self._discard, choice.game)
            await ask(self.app, "Discard", question, discard, default=False)

    async def _discard(self, game_id: str) -> None:
        del self._choices.unfinished[game_id]
        self._store.discard(game_id)
        self._list_games()


def _arrow(label: str, action: str) -> Button:
    """Return a button that leaves the focus in the list, and takes clicks as fast as they come."""
    button = Button(label, action=action, compact=True)
    button.can_focus = False
    button.active_effect_duration = 0
    return button
