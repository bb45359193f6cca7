"""The dialog for starting a game, or going back to an unfinished one."""

from collections.abc import Sequence

from textual.binding import Binding

from pulsar_tui.core.errors import PulsarError, printable
from pulsar_tui.core.phrases import duration
from pulsar_tui.core.puzzle import Level, Puzzle
from pulsar_tui.core.solution import MAX_PLAY_SIZE, spiral_puzzle
from pulsar_tui.logic.generator import require_offered, sizes_for
from pulsar_tui.store.records import Header, kind_name, spiral_key
from pulsar_tui.ui import bindings
from pulsar_tui.ui.launch import Launch, daily_factory, random_factory
from pulsar_tui.ui.screens.menu import CHOOSING, Choice, Confirm, Menu
from pulsar_tui.ui.style.text import Line, wrapped

_NEEDS = {
    Level.EASY: "singles and circle counts",
    Level.MEDIUM: "count along the lines too",
    Level.HARD: "pairs and triples too",
}


class NewGame(Menu):
    KEYS = (
        Binding("k", "move(-1)", show=False),
        Binding("j", "move(1)", show=False),
        Binding("left,h,minus", "resize(-1)", "Smaller", key_display="←"),
        Binding("right,l,plus", "resize(1)", "Larger", key_display="→"),
        *CHOOSING,
        Binding("delete", "ask_to_discard", "Discard", key_display="del"),
        bindings.back("n"),
        bindings.QUIT,
    )

    def __init__(
        self, playing: Puzzle, playing_id: str | None, unfinished: dict[str, Header]
    ) -> None:
        super().__init__("New game")
        self._playing, self._playing_id, self._unfinished = playing, playing_id, unfinished
        self._wanted, self._typing, self._refusal = playing.size, False, ""
        self.index = [None, *Level].index(playing.level)

    def intro(self, width: int) -> Sequence[Line]:
        size: Line = (
            ("Size  ", "strong"),
            ("‹ ", "accent"),
            (f"{self._wanted:^2}", "strong"),
            (" ›", "accent"),
        )
        return [(*size, ("   arrows, or type it", "faint")), *wrapped(self._refusal, width, "warn")]

    def choices(self) -> Sequence[Choice]:
        saved = self._saved_spiral()
        again = "starts over, and keeps this game" if self._same_spiral else "resumes your game"
        choices = [Choice("Spiral", again if saved else "the original, with no givens", "spiral")]
        for level, needs in _NEEDS.items():
            sizes = sizes_for(level)
            detail = needs if self._wanted in sizes else f"sizes {sizes[0]} to {sizes[-1]} only"
            choices.append(Choice(f"Random, {level}", detail, level))
        choices.append(Choice("Daily", "today's puzzle, at its own size", "daily"))
        for index, (game_id, game) in enumerate(self._unfinished.items()):
            name = f"{printable(kind_name(game.level)).capitalize()} {game.size}x{game.size}"
            progress = f"{game.filled}/{game.size**2}  {duration(game.seconds)}"
            choices.append(Choice(name, progress, game_id, "" if index else "Unfinished"))
        return choices

    def _saved_spiral(self) -> str | None:
        key = spiral_key(self._wanted)
        return next((name for name, game in self._unfinished.items() if game.puzzle == key), None)

    @property
    def _same_spiral(self) -> bool:
        return self._playing.is_spiral and self._playing.size == self._wanted

    def action_resize(self, step: int) -> None:
        self._wanted = max(1, min(self._wanted + step, MAX_PLAY_SIZE))
        self._typing, self._refusal = False, ""

    def type_text(self, text: str) -> None:
        if text in "0123456789":
            typed = self._wanted * 10 * self._typing + int(text)
            self._wanted, self._typing = typed or self._wanted, 0 < typed < 10
            self._refusal = "" if typed else f"Sizes go from 1 to {MAX_PLAY_SIZE}."

    async def chosen(self, value: str) -> None:
        self._typing = False
        if value == "spiral" and not self._same_spiral:
            value = self._saved_spiral() or value
        if value in self._unfinished:
            await self.shell.resume(value)
            return
        try:
            launch = self._launch(value)
        except PulsarError as error:
            self._refusal = f"{str(error).capitalize()}."
        else:
            await self.shell.start(launch)

    def _launch(self, kind: str) -> Launch:
        if kind == "daily":
            return Launch(daily_factory())
        if kind == "spiral":
            return Launch(spiral_puzzle(self._wanted), fresh=self._same_spiral)
        require_offered(self._wanted, Level(kind))
        return Launch(random_factory(self._wanted, Level(kind)))

    async def action_ask_to_discard(self) -> None:
        choice = self.current
        if not choice or choice.value not in self._unfinished:
            self._refusal = "Only an unfinished game can be discarded."
        elif choice.value == self._playing_id:
            self._refusal = "That game is on the board. Start another first."
        else:
            question = f"Discard {choice.label} ({choice.detail})? This cannot be undone."
            await self.shell.push_screen(Confirm("Discard", question, "discard", wary=True))

    def action_discard(self) -> None:
        if choice := self.current:
            del self._unfinished[choice.value]
            self.shell.store.discard(choice.value)
