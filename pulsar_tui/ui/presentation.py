"""What a presenter's app shows to the room, and what a watcher may take from it."""

from collections.abc import Callable

from textual.app import App
from textual.geometry import Size

from pulsar_tui.core.puzzle import Clues, Puzzle
from pulsar_tui.game.game import Aid
from pulsar_tui.ui.audience import Topic
from pulsar_tui.ui.launch import Launch
from pulsar_tui.ui.parts.canvas import Canvas
from pulsar_tui.ui.screens.base import CanvasScreen, canvas_screens
from pulsar_tui.ui.screens.invitation.screen import InvitationScreen
from pulsar_tui.ui.screens.play.screen import PlayScreen


class Presentation:
    """The presenter as the audience knows them. Watchers never see a dialog."""

    def __init__(
        self,
        app: App[None],
        play: PlayScreen,
        redraw: Callable[[], None],
        redraw_title: Callable[[], None],
    ) -> None:
        self._app = app
        self._play = play
        self._redraw = redraw
        self._redraw_title = redraw_title
        self.aid: dict[Clues, Aid] = {}

    def note_answer(self, puzzle: Puzzle) -> None:
        self.aid[puzzle.clues] = Aid.ANSWER_SEEN

    def note_board(self) -> None:
        """Count what the presenter's game shows, unless another screen covers it."""
        if canvas_screens(self._app)[-1] is not self._play:
            return
        game = self._play.session.game
        if game.state.solved:
            self.note_answer(game.puzzle)
        elif game.moves and game.puzzle.clues not in self.aid and not game.state.is_blank:
            self.aid[game.puzzle.clues] = Aid.HINTED

    @property
    def theme_name(self) -> str:
        return self._app.theme

    def _screens(self) -> list[CanvasScreen]:
        """Return the screens that the talk is about, topmost first. The invitation is not one."""
        screens = reversed(canvas_screens(self._app))
        return [screen for screen in screens if not isinstance(screen, InvitationScreen)]

    def _puzzle(self) -> Puzzle:
        return next(filter(None, (screen.puzzle_shown() for screen in self._screens())))

    def topic(self) -> Topic:
        return Topic(self._puzzle(), self._screens()[0].topic())

    def fits_in(self, size: Size) -> bool:
        return self._screens()[0].fits_in(size)

    def figures_changed(self, *, counts_too: bool) -> None:
        if isinstance(canvas_screens(self._app)[-1], InvitationScreen):
            self._redraw()
        elif counts_too:
            self._redraw_title()

    def paint_for_audience(self, canvas: Canvas) -> None:
        canvas_screens(self._app)[-1].draw(canvas)

    def launch_for_audience(self, own: Puzzle | None) -> Launch:
        puzzle = own or self._puzzle()
        game = self._play.session.game
        daily = game.daily if puzzle == game.puzzle else None
        return Launch(puzzle, daily=daily)
