"""What a presenter's app shows to the room, and what a watcher may take from it."""

from collections.abc import Callable

from textual.app import App
from textual.geometry import Size

from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.game.game import Aid
from pulsar_tui.ui.audience import Topic
from pulsar_tui.ui.launch import Launch
from pulsar_tui.ui.parts.canvas import Canvas
from pulsar_tui.ui.screens.base import CanvasScreen, canvas_screens
from pulsar_tui.ui.screens.invitation.screen import InvitationScreen
from pulsar_tui.ui.screens.play.screen import PlayScreen

_NOTICE_SECONDS = 10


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

    def aid_on_show(self) -> Aid:
        return canvas_screens(self._app)[-1].aid_on_show()

    def room_is_assisted(self) -> None:
        notice = "The room's wins at this puzzle are now assisted."
        self._app.call_later(self._app.notify, notice, timeout=_NOTICE_SECONDS)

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
