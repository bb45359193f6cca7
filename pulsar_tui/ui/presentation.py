"""What a presenter's app shows to the room, and what a watcher may take from it."""

from collections.abc import Sequence
from typing import Protocol

from textual.screen import Screen

from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.game.game import Aid
from pulsar_tui.ui.canvas import Canvas
from pulsar_tui.ui.launch import Launch
from pulsar_tui.ui.screens.base import GameScreen
from pulsar_tui.ui.screens.play.screen import PlayScreen


class _App(Protocol):
    play: PlayScreen
    theme_name: str

    @property
    def screen_stack(self) -> Sequence[Screen[None]]: ...

    def redraw(self) -> None: ...


class Presentation:
    def __init__(self, app: _App) -> None:
        self._app = app
        self.answers_shown: set[Puzzle] = set()

    @property
    def theme_name(self) -> str:
        return self._app.theme_name

    def redraw(self) -> None:
        self._app.redraw()

    def _public_screens(self) -> list[GameScreen]:
        return [s for s in self._app.screen_stack if isinstance(s, GameScreen) and not s.PRIVATE]

    def paint_for_audience(self, canvas: Canvas) -> None:
        self._public_screens()[-1].paint(canvas)

    def launch_for_audience(self) -> Launch:
        game = self._app.play.session.game
        puzzle = [shown for s in self._public_screens() if (shown := s.puzzle_shown())][-1]
        own = puzzle == game.puzzle
        launch = Launch(puzzle, daily=game.daily if own else None)
        if puzzle in self.answers_shown or (own and game.won):
            return launch._replace(aid=Aid.ANSWER_SEEN)
        return launch._replace(aid=Aid.HINTED) if own and game.moves else launch
