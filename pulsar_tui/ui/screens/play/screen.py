"""The playing screen: keys go to the session, and the game's clock runs while the board shows."""

from collections.abc import Callable, Sequence
from functools import partial

from textual.geometry import Region

from pulsar_tui.core.phrases import duration
from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.formats import ids
from pulsar_tui.game.game import Game
from pulsar_tui.game.session import Note, Session
from pulsar_tui.store.stats import streak
from pulsar_tui.ui.bindings import (
    Binding,
    Group,
    along_the_spiral,
    grouped,
    hidden,
    moves,
    off_the_bar,
    shifted_moves,
)
from pulsar_tui.ui.board.geometry import LARGEST_MARKED
from pulsar_tui.ui.canvas import Canvas
from pulsar_tui.ui.screens.base import FRAME_SECONDS, GameScreen
from pulsar_tui.ui.screens.controller import Controller
from pulsar_tui.ui.screens.play.autosave import Autosave
from pulsar_tui.ui.screens.play.drawing import draw_play, heading
from pulsar_tui.ui.screens.play.messages import share_line
from pulsar_tui.ui.screens.play.store_warnings import StoreWarnings
from pulsar_tui.ui.style.text import Line

_CELEBRATION = 2.4


class PlayScreen(GameScreen):
    TAKES_IDS = True
    GUIDE = (
        ("arrows hjkl", "Move (or click)", Group.FIRST),
        ("1-9  0 del", "Enter a digit; clear", Group.FIRST),
        ("shift+arrows", "Select cells (or drag)", Group.SOLVING),
    )

    def __init__(self, controller: Controller, game: Game, *, unseen: bool) -> None:
        """An unseen game is not saved until it has been on screen."""
        super().__init__(controller)
        self._celebration: float | None = None
        self._unseen = unseen
        self._warnings = StoreWarnings(
            self.controller.store, name_folders=not self.controller.environment.shared
        )
        self._failure = self.controller.store.failure
        self.begin(game)

    def key_mode(self) -> tuple[bool, bool, bool]:
        session = self.session
        return session.game.puzzle.is_spiral, session.state.solved, session.size > LARGEST_MARKED

    def key_table(self) -> Sequence[Binding]:
        """A key that does not apply keeps its action, which says why, but is not offered."""
        controller, on = self.controller, self._on_session
        spiral, solved, large = self.key_mode()
        marking = grouped(
            Group.SOLVING,
            Binding("m", on(Session.mark_all), "Marks", "Fill in and prune marks"),
            Binding("f", on(Session.ask_what_to_find), "Find", "Find a digit"),
        )
        solving = [
            Binding("space", on(Session.toggle_pencil), "Pencil", "Pencil mode on or off"),
            Binding("u,ctrl+z", on(Session.undo), "Undo", "Undo"),
            Binding("c", on(Session.check), "Check", "Check entries"),
            Binding("i", on(Session.next_hint), "Hint", "Hint; again for more"),
            *(off_the_bar(marking) if spiral else marking),
            *grouped(
                Group.SOLVING,
                Binding("o", on(Session.ask_for_colour), "", "Colour cells"),
                Binding("U,ctrl+y", on(Session.redo), "", "Redo"),
                Binding("C", self._check_as_i_type, "", "Check as I type"),
                Binding("b", controller.open_break, "", "Take a break"),
                Binding("z", self._zoom, "Zoom" if large else "", "Zoom: digits or picture"),
            ),
        ]
        won = grouped(
            Group.GAMES,
            Binding("w", controller.open_replay, "Watch", "Watch your solve again"),
            Binding("y", self._copy, "Share", "Copy a line to share"),
        )
        pieces = Binding("p", on(Session.toggle_pieces), "" if solved else "Pieces", "Show pieces")
        of_the_spiral = [
            *grouped(Group.SPIRAL, pieces),
            *along_the_spiral(lambda steps: self.session.follow(steps), on(Session.go_to_twin)),
        ]
        explore = grouped(
            Group.SPIRAL,
            Binding("e", controller.open_explore, "Explore", "Explore the mathematics"),
        )
        return [
            *moves(lambda down, right: self.session.step(down, right)),
            *shifted_moves(lambda down, right: self.session.step(down, right, select=True)),
            *(Binding(str(digit), partial(self._digit, digit)) for digit in range(10)),
            Binding("backspace,delete,ctrl+h", on(Session.clear)),
            Binding("enter", on(Session.end_number)),
            Binding("escape", on(Session.dismiss)),
            *(off_the_bar(solving) if solved else solving),
            *(won if solved else hidden(won)),
            *(of_the_spiral if spiral else hidden(of_the_spiral)),
            Binding("r", controller.open_reveal, "Reveal", "Reveal the answer", group=Group.GAMES),
            *(explore if spiral else hidden(explore)),
            Binding("n", controller.open_new_game, "New", "New game, or resume one"),
            *grouped(
                Group.GAMES,
                Binding("x", on(Session.restart), "", "Restart this game"),
                Binding("s", controller.open_stats, "Stats" if solved else "", "Stats and streak"),
                Binding("y", self._copy, "", "" if solved or spiral else "Copy the puzzle's id"),
                Binding("", self._link, "", "" if large else "Copy a SudokuPad link"),
            ),
            *self.common_keys(),
            self.quit_key(),
        ]

    def _on_session(self, command: Callable[[Session], None]) -> Callable[[], None]:
        """A command for whichever game is on the board when the key comes."""
        return lambda: command(self.session)

    def begin(self, game: Game) -> None:
        """Put another game on the board. The old one must have been saved first."""
        self.session = Session(game, self.controller.environment.max_changes)
        self.session.checking = self.controller.store.settings.get("check") == "on"
        self._puzzle_id = "" if game.puzzle.is_spiral else ids.encode(game.puzzle.clues)
        self.zoomed_out = False
        self._autosave = Autosave(game, self.controller.store, self.controller.environment.clock)
        self._won_at: float | None = None
        self._record = self._streak = ""

    def save(self, *, leaving: bool = False) -> None:
        """Bring the clock up to date, and save the game if it has changed."""
        on_top = not leaving and self.is_active
        in_view = on_top and self.fits_in(self.app.size) and self.controller.attended
        self._autosave.update_clock(in_view=in_view)
        self._unseen &= not on_top
        if warning := self._warnings.take():
            self.session.note = warning
            self.controller.redraw()
        if not self._unseen:
            self._autosave.save(anyway=warning is not None)

    async def after_command(self) -> None:
        """Save, and mark a win if the command made one."""
        game, store = self.session.game, self.controller.store
        first_win = game.state.solved and not game.won
        self.save()
        if first_win:
            self._won_at = self.controller.environment.clock()
            self.session.dismiss()
            await store.sync(game)
            kind = (game.puzzle.size, game.puzzle.level)
            best = next(
                (t.best for t in await store.summaries() if (t.size, t.level) == kind), None
            )
            slower = best is not None and best < game.seconds
            self._record = f"Your best is {duration(best or 0)}." if slower else "Your best time!"
            if game.daily:
                days = streak(await store.dailies(), self.controller.environment.today())
                self._streak = f"Daily streak: {days}. " if days else ""

    def tick(self) -> None:
        """Once a second."""
        self.save()
        store = self.controller.store
        if store.failure:
            store.retry()
        if store.failure != self._failure:
            self._failure = store.failure
            self.controller.redraw()
        elif self.is_active:
            self.controller.redraw_title()

    def _zoom(self) -> None:
        self.zoomed_out = not self.zoomed_out

    def _digit(self, digit: int) -> None:
        self.session.type_digit(digit)

    def _check_as_i_type(self) -> None:
        self.session.toggle_checking()
        self.controller.store.set("check", "on" if self.session.checking else "off")

    async def _copy(self) -> None:
        game, controller = self.session.game, self.controller
        if game.state.solved:
            days = streak(await controller.store.dailies(), controller.environment.today())
            await controller.offer_to_copy("Share", share_line(game, self._puzzle_id, days))
        elif self._puzzle_id:
            await controller.offer_to_copy("Puzzle id", self._puzzle_id)
        else:
            self.session.say(f"The spiral needs no id: pulsar-tui --size {self.session.size}")

    async def _link(self) -> None:
        from pulsar_tui.formats.sudokupad import link

        await self.controller.offer_to_copy("SudokuPad link", link(self.session.game.puzzle))

    def wheel(self, down: int) -> None:
        self.session.step(down, 0)

    def advance(self) -> None:
        self._celebration = None
        if self._won_at is not None and self.controller.animations and self.session.state.solved:
            progress = (self.controller.environment.clock() - self._won_at) / _CELEBRATION
            self._celebration = progress if progress < 1 else None

    def next_frame(self) -> float | None:
        return None if self._celebration is None else FRAME_SECONDS

    def puzzle_shown(self) -> Puzzle:
        return self.session.game.puzzle

    def heading(self, canvas: Canvas) -> tuple[Line, Line]:
        return heading(canvas, self.session)

    def draw(self, canvas: Canvas, body: Region) -> None:
        standing = self._standing_in_public if canvas.public else self._standing
        zoomed_out, celebration = self.zoomed_out, self._celebration
        draw_play(
            canvas, body, self.session, standing, zoomed_out=zoomed_out, celebration=celebration
        )

    def _standing_in_public(self, width: int) -> Note:
        game = self.session.game
        return Note(f"Solved in {duration(game.seconds)}.", "good") if game.state.solved else Note()

    def _standing(self, width: int) -> Note:
        game = self.session.game
        if game.state.solved:
            how = "with help." if game.aid else f"unassisted. {self._record}"
            return Note(
                f"Solved in {duration(game.seconds)}, {how.strip()} {self._streak}"
                "Press w to watch your solve, y to share it, or n for a new game.",
                "good",
            )
        named = f"Puzzle {self._puzzle_id}  (y copies it)" if self._puzzle_id else ""
        if failure := self.controller.store.failure:
            return Note(f"This game is not being saved: {failure}.", "warn")
        if named:
            return Note(named if len(named) <= width else "y shows the puzzle's id.")
        return Note("" if game.moves else "New here? Press ? for an example and a guided game.")
