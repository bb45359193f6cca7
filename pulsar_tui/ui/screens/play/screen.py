"""The playing screen: keys go to the session, and the game's clock runs while the board shows."""

from collections.abc import Callable, Sequence
from functools import partial

from textual.geometry import Region, Size

from pulsar_tui.core.grid import Cell, cell_name
from pulsar_tui.core.phrases import duration
from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.formats import ids
from pulsar_tui.game.game import Game
from pulsar_tui.game.session import Note, Session
from pulsar_tui.store.stats import streak
from pulsar_tui.ui.bindings import (
    Binding,
    along_the_spiral,
    hidden,
    moves,
    off_the_bar,
    shifted_moves,
)
from pulsar_tui.ui.board.geometry import LARGEST_MARKED, Geometry
from pulsar_tui.ui.canvas import Canvas, Click
from pulsar_tui.ui.screens.bars import title
from pulsar_tui.ui.screens.base import FRAME_SECONDS, GameScreen
from pulsar_tui.ui.screens.board_layout import (
    NEEDED_FOR_PANEL,
    message_width,
    picture_layout,
    play_layout,
)
from pulsar_tui.ui.screens.controller import Controller
from pulsar_tui.ui.screens.play.messages import message, rules, share_line
from pulsar_tui.ui.screens.play.panel import banner, play_panel
from pulsar_tui.ui.screens.play.scene import play_scene
from pulsar_tui.ui.screens.play.store_warnings import StoreWarnings
from pulsar_tui.ui.style.text import Line, Span

_CELEBRATION = 2.4
_MESSAGE_ROWS, _NEEDED_FOR_RULES = 3, 20
_SAVE_CLOCK_EVERY = 5.0
_TALL_PANEL = 18
_USUAL = Size(80, 22)
"""In less space than this, a message takes the rows that it needs from the board."""


class PlayScreen(GameScreen):
    TAKES_IDS = True
    GUIDE = (
        ("arrows hjkl", "Move (or click)"),
        ("shift+arrows", "Select cells (or drag)"),
        ("1-9  0 del", "Enter a digit; clear"),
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
        marking = [
            Binding("m", on(Session.mark_all), "Marks", "Fill in and prune marks"),
            Binding("f", on(Session.ask_what_to_find), "Find", "Find a digit"),
        ]
        solving = [
            Binding("space", on(Session.toggle_pencil), "Pencil", "Pencil mode on or off"),
            Binding("u,ctrl+z", on(Session.undo), "Undo", "Undo"),
            Binding("U,ctrl+y", on(Session.redo), "", "Redo"),
            Binding("c", on(Session.check), "Check", "Check entries"),
            Binding("C", self._check_as_i_type, "", "Check as I type"),
            Binding("i", on(Session.next_hint), "Hint", "Hint; again for more"),
            *(off_the_bar(marking) if spiral else marking),
            Binding("o", on(Session.ask_for_colour), "", "Colour cells"),
            Binding("b", controller.open_break, "", "Take a break"),
            Binding("x", on(Session.restart), "", "Restart this game"),
        ]
        replay = [Binding("w", controller.open_replay, "Watch", "Watch your solve again")]
        pieces = [
            Binding("p", on(Session.toggle_pieces), "" if solved else "Pieces", "Highlight pieces"),
            *along_the_spiral(lambda steps: self.session.follow(steps), on(Session.go_to_twin)),
        ]
        explore = [Binding("e", controller.open_explore, "Explore", "Explore the mathematics")]
        return [
            *moves(lambda down, right: self.session.step(down, right)),
            *shifted_moves(lambda down, right: self.session.step(down, right, select=True)),
            *(Binding(str(digit), partial(self._digit, digit)) for digit in range(10)),
            Binding("backspace,delete,ctrl+h", on(Session.clear)),
            Binding("enter", on(Session.end_number)),
            Binding("escape", on(Session.dismiss)),
            *(off_the_bar(solving) if solved else solving),
            *(replay if solved else hidden(replay)),
            Binding("y", self._copy, "Share", "Copy a line to share")
            if solved
            else Binding("y", self._copy, "", "Copy the puzzle's id"),
            Binding("z", self._zoom, "Zoom" if large else "", "Zoom: digits or picture"),
            *(pieces if spiral else hidden(pieces)),
            Binding("r", controller.open_reveal, "Reveal", "Reveal the answer"),
            *(explore if spiral else hidden(explore)),
            Binding("n", controller.open_new_game, "New", "New game, or resume one"),
            Binding("s", controller.open_stats, "Stats" if solved else "", "Stats and streak"),
            Binding("", self._link, "", "" if large else "Copy a SudokuPad link"),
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
        self._running_since: float | None = None
        self._saved_version: object = None
        self._saved_seconds = 0.0
        self._won_at: float | None = None
        self._record = self._streak = ""

    def save(self, *, leaving: bool = False) -> None:
        """Bring the clock up to date, and save the game if it has changed."""
        game, now = self.session.game, self.controller.environment.clock()
        if self._running_since is not None:
            game.seconds += now - self._running_since
        on_top = not leaving and self.is_active
        in_view = on_top and self.fits_in(self.app.size) and self.controller.attended
        self._running_since = now if in_view and not (game.won or game.state.solved) else None
        self._unseen &= not on_top
        if note := self._warnings.take():
            self.session.note, self._saved_version = note, None
            self.controller.redraw()
        # While the clock runs, the cursor is saved along with it rather than at every step.
        resting_at = None if self._running_since is not None else game.cursor
        version = (game.version, game.aid, game.pencil, resting_at)
        every = 0 if self._running_since is None else _SAVE_CLOCK_EVERY
        due = version != self._saved_version or game.seconds - self._saved_seconds > every
        if due and not self._unseen:
            self._saved_version, self._saved_seconds = version, game.seconds
            self.controller.store.save(game)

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

    def _clicked(self, cell: Cell, click: Click) -> None:
        if not (click.dragging and cell == self.session.cursor):
            self.session.go(cell, select=click.dragging or click.extend)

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
        session, game = self.session, self.session.game
        size, right = session.size, list[Span]()
        for word, on in (("pencil", game.pencil), ("checking", session.checking)):
            right += [(f" {word} ", "chip"), (" ", "bar")] if on else []
        if canvas.size.width < NEEDED_FOR_PANEL:
            right.append((f"{cell_name(size, session.cursor)} ", "bar title"))
        elif game.aid:
            right.append((" assisted ", "bar"))
        right += (
            (f" {session.state.filled}/{size**2} ", "bar"),
            (f" {duration(game.seconds)} ", "bar title"),
        )
        return title(
            f"{size}x{size}", f"Daily {game.daily}" if game.daily else "", game.puzzle.level or ""
        ), tuple(right)

    def draw(self, canvas: Canvas, body: Region) -> None:
        session, rows = self.session, _MESSAGE_ROWS
        words_for = partial(self._message, public=canvas.public)
        if body.width < _USUAL.width or body.height < _USUAL.height:
            needed = len(words_for(message_width(body), 0, with_rules=False))
            rows = max(min(rows, body.height // 6), min(needed, body.height - 3))
        at = play_layout(session.size, body, rows)
        if self.zoomed_out:
            rows = 0 if body.width >= _USUAL.width and body.height >= _USUAL.height else rows
            at = picture_layout(session.size, body, rows, dots=not canvas.scheme.ascii)
        tall = at.board.shape.height if isinstance(at.board, Geometry) else 1
        # Tinted lines guide the eye over a dense board. On large cells they would only be loud.
        scene = play_scene(session, self._celebration, lines=tall < 3)
        canvas.board(at.corner, scene, at.board, self._clicked)

        width, height = at.panel.size
        words = banner(width, ascii_only=canvas.scheme.ascii) if session.state.solved else []
        if not at.message:
            words += words_for(width, height, with_rules=True)
        elif width >= _NEEDED_FOR_RULES:
            canvas.write(at.message, words_for(*at.message.size, with_rules=False))
            words = words or list(rules(session.size, width) if height >= _TALL_PANEL else ())
        else:
            canvas.write(at.message, words_for(*at.message.size, with_rules=True))
        if at.panel:
            shown = tall > 1 and session.size <= LARGEST_MARKED
            canvas.write(at.panel, play_panel(session, words, width, height, marks_shown=shown))

    def _message(
        self, width: int, rows: int, *, with_rules: bool, public: bool
    ) -> tuple[Line, ...]:
        game = self.session.game
        solved = Note(f"Solved in {duration(game.seconds)}." if game.state.solved else "", "good")
        standing = (solved if solved.text else Note()) if public else self._standing(width)
        return message(self.session, standing, width, rows, with_rules=with_rules, public=public)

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
            return Note(named if len(named) <= width else "y copies its id.")
        return Note("" if game.moves else "New here? Press ? for an example and a guided game.")
