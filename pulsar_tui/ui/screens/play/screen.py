"""The playing screen: keys go to the session, and the game's clock runs while the board shows."""

from typing import ClassVar

from textual import events
from textual.binding import Binding
from textual.geometry import Region

from pulsar_tui.core.errors import PulsarError
from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.game.game import Aid, Game
from pulsar_tui.game.session import Session
from pulsar_tui.game.typed import Verb
from pulsar_tui.store.stats import streak
from pulsar_tui.ui.board.geometry import LARGEST_MARKED
from pulsar_tui.ui.launch import MISTYPED_ID, pasted_puzzle
from pulsar_tui.ui.parts.bindings import KeyTable
from pulsar_tui.ui.parts.board_layout import has_panel
from pulsar_tui.ui.parts.canvas import Canvas, Click
from pulsar_tui.ui.screens.base import FRAME_SECONDS, ZoomScreen
from pulsar_tui.ui.screens.host import Host
from pulsar_tui.ui.screens.play.autosave import Autosave
from pulsar_tui.ui.screens.play.bindings import COPY_LINK, PLAY_BINDINGS, Stage
from pulsar_tui.ui.screens.play.drawing import draw_play, heading
from pulsar_tui.ui.screens.play.messages import puzzle_option, share_line
from pulsar_tui.ui.screens.play.status import Status, StoreWarnings
from pulsar_tui.ui.style.text import Line, Tap

_TICK_MARGIN = 0.02
"""A tick comes this long after the clock's second changes, since a timer may be a little early."""
_CELEBRATION_SECONDS = 2.4
_SHORT_WINDOW = 20
_TIP_SECONDS = 20


class PlayScreen(ZoomScreen):
    BINDINGS: ClassVar[KeyTable] = [*PLAY_BINDINGS]
    PALETTE_ONLY = (COPY_LINK,)

    def __init__(self, host: Host, game: Game, *, unseen: bool) -> None:
        """An unseen game is not saved until it has been on screen."""
        super().__init__(host)
        self._celebration: float | None = None
        """How far the ripple after a win has got, from 0 to 1."""
        self.unseen = unseen
        self._warnings = StoreWarnings(host.store, name_folders=not host.environment.shared)
        self.begin(game)

    def begin(self, game: Game) -> None:
        """Put another game on the board. The old one must have been saved first."""
        host = self.host
        self.session = Session(game, host.environment.max_changes)
        self.session.checker.as_typed = host.store.settings.get("check") == "on"
        self.zoomed_out = False
        self._status = Status(game, host.store, host.environment.today)
        self._autosave = Autosave(game, host.store, host.environment.clock)
        self._won_at: float | None = None

    # Saving

    def save(self, *, leaving: bool = False) -> None:
        """Bring the clock up to date, and save the game if it has changed."""
        on_top = self.is_active and not leaving
        in_view = on_top and self.fits_in(self.app.size) and self.host.attended
        self._autosave.update_clock(in_view=in_view)
        if on_top:
            self.unseen = False
        is_reading = self.session.hint or self.session.typing.prompt  # Either hides a warning.
        warning = None if is_reading else self._warnings.take()
        if warning:
            self.session.note = warning
            self.host.redraw()
        if not self.unseen:
            self._autosave.save(anyway=leaving or warning is not None)

    async def after_command(self) -> None:
        """Save, and mark a win if the command made one."""
        game = self.session.game
        first_win = game.state.solved and not game.won
        self.save()
        if not self.is_active:
            self.session.look_away()
        if first_win:
            self._won_at = self.host.environment.clock()
            self.session.dismiss()
            await self._status.read_records()
        await self._status.read_dailies()

    @property
    def clock_is_running(self) -> bool:
        return self._autosave.clock_is_running

    def until_next_tick(self) -> float:
        """Return the seconds to wait, so that a running clock shows each second as it begins."""
        if not self.clock_is_running:
            return 1.0
        return 1 - self.session.game.seconds % 1 + _TICK_MARGIN

    def tick(self) -> None:
        """Save the clock, and try again what has failed. The app calls this once a second."""
        self.save()
        self.host.store.retry()

    def point_to_tour(self) -> None:
        """Say how to go back to the tour, until the next move."""
        if not self.session.note.private:  # A warning about the saved games has yet to be read.
            self.session.say()
        self._status.left_tour_at = self.session.game.version

    def suggest_taller_window(self) -> None:
        """Say, the first time that a game opens in a wide and short window, what height gives."""
        window = self.app.size
        is_short = has_panel(window.region) and window.height < _SHORT_WINDOW
        shows_board = self.is_active and self.fits_in(window)
        if is_short and shows_board and "taller" not in self.host.store.settings:
            self.host.store.set("taller", "suggested")
            self.notify("A taller window draws the board larger.", timeout=_TIP_SECONDS)

    # Which keys are listed

    def key_mode(self) -> Stage:
        session = self.session
        is_large = session.size > LARGEST_MARKED
        in_room = self.host.environment.player is not None
        return Stage(session.game.puzzle.is_spiral, session.state.solved, is_large, in_room)

    def offers(self, action: str) -> bool:
        return self.key_mode().offers(action)

    def bar_keys(self) -> list[Binding]:
        stage = self.key_mode()
        return [binding for binding in super().bar_keys() if stage.has_on_bar(binding.action)]

    # Actions

    def action_move(self, down: int, right: int) -> None:
        self.session.step(down, right)

    def action_select(self, down: int, right: int) -> None:
        self.session.step(down, right, select=True)

    def action_select_same_kind(self) -> None:
        self.session.select_same_kind()

    def action_deselect(self) -> None:
        self.session.dismiss()

    def action_digit(self, digit: int) -> None:
        self.session.type_digit(digit)

    def action_end_number(self) -> None:
        self.session.press_enter()

    def action_clear(self) -> None:
        self.session.clear()

    def action_backspace(self) -> None:
        self.session.backspace()

    def action_pencil(self) -> None:
        self.session.toggle_pencil()

    def action_mark_all(self) -> None:
        self.session.mark_all()

    def action_rule_out(self) -> None:
        self.session.ask(Verb.RULE_OUT)

    def action_pin(self) -> None:
        self.session.ask(Verb.PIN)

    def action_line_counts(self) -> None:
        """Show or hide the counts. The picture has no margins, so it gives way to the digits."""
        in_view = self.session.line_counts is not None and not self.zoomed_out
        self.zoomed_out = False
        self.session.show_line_counts(not in_view)

    def action_find(self) -> None:
        self.session.ask(Verb.FIND)

    def action_colour(self) -> None:
        self.session.ask(Verb.COLOUR)

    def action_undo(self) -> None:
        self.session.undo()

    def action_redo(self) -> None:
        self.session.redo()

    def action_restart(self) -> None:
        self.session.restart()

    def action_check(self) -> None:
        self.session.check()

    def action_check_as_i_type(self) -> None:
        self.session.toggle_checking()
        self.host.store.set("check", "on" if self.session.checker.as_typed else "off")

    def action_hint(self) -> None:
        self.session.next_hint()

    def action_pieces(self) -> None:
        self.session.toggle_pieces()

    def action_follow(self, steps: int) -> None:
        self.session.follow(steps)

    def action_twin(self) -> None:
        self.session.go_to_twin()

    async def action_share(self) -> None:
        if not self.session.state.solved:  # Until then, the same key copies the id.
            await self.action_copy_id()
            return
        days = streak(await self.host.store.dailies(), self.host.environment.today())
        line = share_line(self.session.game, self._status.puzzle_id, days)
        await self.host.offer_to_copy("A line to share", line)

    async def action_copy_id(self) -> None:
        if self._status.puzzle_id:
            await self.host.offer_to_copy("The puzzle's id", self._status.puzzle_id)
        else:
            self.notify(f"The spiral needs no id: pulsar-tui --size {self.session.size}")

    async def action_copy_link(self) -> None:
        from pulsar_tui.formats.sudokupad import link

        option = puzzle_option(self.session.size, self._status.puzzle_id)
        command = f"pulsar-tui show {option} --format sudokupad"
        await self.host.offer_to_copy("SudokuPad link", link(self.session.game.puzzle), command)

    async def on_paste(self, paste: events.Paste) -> None:
        try:
            puzzle = pasted_puzzle(paste.text)
        except PulsarError:
            self.notify(MISTYPED_ID, severity="warning")
            paste.stop()
            return
        if puzzle:
            paste.stop()
            await self.host.offer_puzzle(puzzle)

    def tapped(self, tap: Tap, click: Click) -> None:
        """Take a number whole. With the right button, it or a digit of the keypad is a mark."""
        if isinstance(tap, int) or (click.secondary and tap in "123456789"):
            self.session.press_number(int(tap), as_mark=click.secondary)
        else:
            super().tapped(tap, click)

    def wheel(self, down: int) -> None:
        self.session.step(down, 0)

    # Drawing

    def advance(self) -> None:
        self._celebration = None
        if self._won_at is not None and self.host.animations and self.session.state.solved:
            progress = (self.host.environment.clock() - self._won_at) / _CELEBRATION_SECONDS
            self._celebration = progress if progress < 1 else None

    def next_frame(self) -> float | None:
        return None if self._celebration is None else FRAME_SECONDS

    def puzzle_shown(self) -> Puzzle:
        return self.session.game.puzzle

    def aid_on_show(self) -> Aid:
        state = self.session.state
        if state.solved:
            return Aid.ANSWER_SEEN
        return Aid.HINTED if self.session.hint or state.has_a_right_entry else Aid.NONE

    def heading(self, canvas: Canvas) -> tuple[Line, Line]:
        return heading(canvas, self.session)

    def draw_body(self, canvas: Canvas, body: Region) -> None:
        draw_play(
            canvas,
            body,
            self.session,
            self._status.for_watchers() if canvas.public else self._status.for_player(),
            self.key_mode(),
            zoomed_out=self.shows_picture(body),
            celebration=self._celebration,
        )
