"""The dialog for starting a game, or going back to an unfinished one."""

from collections.abc import Sequence
from datetime import date
from functools import partial

from pulsar_tui.core.errors import PulsarError, printable
from pulsar_tui.core.phrases import duration
from pulsar_tui.core.puzzle import Level, Puzzle
from pulsar_tui.core.solution import MAX_PLAY_SIZE, spiral_puzzle
from pulsar_tui.logic.generator import require_offered, sizes_for
from pulsar_tui.store.records import Header, kind_name, spiral_key
from pulsar_tui.store.stats import streak
from pulsar_tui.ui.bindings import Binding
from pulsar_tui.ui.launch import Launch, daily_launch, random_factory
from pulsar_tui.ui.screens.controller import Controller
from pulsar_tui.ui.screens.menu import Choice, Menu
from pulsar_tui.ui.style.text import Line, wrapped

_NEEDS = {
    Level.EASY: "singles and circle counts",
    Level.MEDIUM: "count along the lines too",
    Level.HARD: "pairs and triples too",
}


class NewGameScreen(Menu):
    TAKES_IDS = True

    def __init__(
        self,
        controller: Controller,
        playing: Puzzle,
        playing_id: str | None,
        unfinished: dict[str, Header],
        dailies: frozenset[date],
    ) -> None:
        super().__init__(controller, "New game")
        self._playing, self._playing_id, self._unfinished = playing, playing_id, unfinished
        self._wanted, self._typing, self._refusal = playing.size, False, ""
        self._today, self._dailies = controller.environment.today(), dailies
        self.index = [None, *Level].index(playing.level)

    def key_table(self) -> Sequence[Binding]:
        return [
            Binding("k", partial(self.move, -1)),
            Binding("j", partial(self.move, 1)),
            Binding("left,h,minus", partial(self._resize, -1), "Smaller", shown_as="←"),
            Binding("right,l,plus", partial(self._resize, 1), "Larger", shown_as="→"),
            *self.choosing_keys(),
            Binding("delete", self._ask_to_discard, "Discard", shown_as="del"),
            self.back_key("n"),
            self.quit_key(),
        ]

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
        choices = [
            Choice("Spiral", again if saved else "the original, with no givens", self._spiral)
        ]
        for level, needs in _NEEDS.items():
            sizes = sizes_for(level)
            detail = needs if self._wanted in sizes else f"sizes {sizes[0]} to {sizes[-1]} only"
            choices.append(Choice(f"Random, {level}", detail, partial(self._random, level)))
        done, days = self._today in self._dailies, streak(self._dailies, self._today)
        detail = "✓ solved" if done else "today's puzzle, at its own size"
        detail += f"; streak {days}" if days else ""
        choices.append(Choice(f"Daily, {self._today}", detail, self._daily))
        for index, (game_id, game) in enumerate(self._unfinished.items()):
            name = f"{printable(kind_name(game.level)).capitalize()} {game.size}x{game.size}"
            name += f", daily of {printable(game.daily)}" if game.daily else ""
            progress = f"{game.filled}/{game.size**2}  {duration(game.seconds)}"
            resume = partial(self.controller.resume, game_id)
            choices.append(Choice(name, progress, resume, "" if index else "Unfinished"))
        return choices

    def _saved_spiral(self) -> str | None:
        key = spiral_key(self._wanted)
        return next((name for name, game in self._unfinished.items() if game.puzzle == key), None)

    @property
    def _same_spiral(self) -> bool:
        return self._playing.is_spiral and self._playing.size == self._wanted

    def _resize(self, step: int) -> None:
        self._wanted = max(1, min(self._wanted + step, MAX_PLAY_SIZE))
        self._typing, self._refusal = False, ""

    def type_text(self, text: str) -> None:
        if text in "0123456789":
            typed = self._wanted * 10 * self._typing + int(text)
            self._wanted, self._typing = typed or self._wanted, 0 < typed < 10
            self._refusal = "" if typed else f"Sizes go from 1 to {MAX_PLAY_SIZE}."

    async def _spiral(self) -> None:
        if not self._same_spiral and (saved := self._saved_spiral()):
            await self.controller.resume(saved)
        else:
            await self.controller.start(Launch(spiral_puzzle(self._wanted), self._same_spiral))

    async def _random(self, level: Level) -> None:
        self._typing = False
        try:
            require_offered(self._wanted, level)
        except PulsarError as error:
            self._refusal = f"{str(error).capitalize()}."
        else:
            await self.controller.start(Launch(random_factory(self._wanted, level)))

    async def _daily(self) -> None:
        await self.controller.start(daily_launch(self._today))

    async def _ask_to_discard(self) -> None:
        choices = self.choices()
        nth = self.index - (len(choices) - len(self._unfinished))
        if nth < 0:
            self._refusal = "Only an unfinished game can be discarded."
        elif (game_id := list(self._unfinished)[nth]) == self._playing_id:
            self._refusal = "That game is on the board. Start another first."
        else:
            label, detail, *_ = choices[self.index]
            question = f"Discard {label} ({detail})? This cannot be undone."
            discard = partial(self._discard, game_id)
            await self.controller.confirm("Discard", question, discard, wary=True)

    def _discard(self, game_id: str) -> None:
        del self._unfinished[game_id]
        self.controller.store.discard(game_id)
        self.move(0)
