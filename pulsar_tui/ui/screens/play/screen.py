"""The playing screen: keys go to the session, and the game's clock runs while the board shows."""

from functools import partial

from textual.binding import Binding
from textual.geometry import Offset, Region

from pulsar_tui.core.grid import cell_name
from pulsar_tui.core.phrases import duration
from pulsar_tui.core.spiral import twin
from pulsar_tui.formats import ids
from pulsar_tui.game.game import Game
from pulsar_tui.game.session import Note, Session
from pulsar_tui.ui import bindings
from pulsar_tui.ui.screens.base import GameScreen, title
from pulsar_tui.ui.screens.board_layout import BoardLayout
from pulsar_tui.ui.screens.play.panel import play_panel
from pulsar_tui.ui.screens.play.scene import play_scene
from pulsar_tui.ui.screens.play.store_warnings import StoreWarnings
from pulsar_tui.ui.style.scheme import Scheme
from pulsar_tui.ui.style.text import Line, Span, wrapped

_CELEBRATION = 2.4
_SAVE_CLOCK_EVERY = 5.0
_ROLES = {"info": "text", "good": "good", "warn": "warn"}


class PlayScreen(GameScreen):
    GUIDE = (
        ("arrows hjkl", "Move (or click)"),
        ("shift+arrows", "Select cells (or drag)"),
        ("1-9  0 del", "Enter a digit; clear"),
    )
    KEYS = (
        *bindings.MOVES,
        *bindings.SELECTS,
        *(Binding(str(digit), f"digit({digit})", show=False) for digit in range(10)),
        Binding("backspace,delete,ctrl+h", "do('clear')", show=False),
        Binding("enter", "do('end_number')", show=False),
        Binding("escape", "do('dismiss')", show=False),
        Binding("space", "do('toggle_pencil')", "Pencil", tooltip="Pencil mode on or off"),
        Binding("m", "do('mark_all')", show=False, tooltip="Fill in all pencil marks"),
        Binding("u,ctrl+z", "do('undo')", "Undo", tooltip="Undo"),
        Binding("U,ctrl+y", "do('redo')", show=False, tooltip="Redo"),
        Binding("c", "do('check')", "Check", tooltip="Check entries"),
        Binding("C", "check_as_i_type", show=False, tooltip="Check as I type"),
        Binding("i", "do('next_hint')", "Hint", tooltip="Hint; again for more"),
        Binding("p", "do('toggle_pieces')", "Pieces", tooltip="Highlight pieces"),
        *bindings.ALONG_THE_SPIRAL,
        Binding("r", "app.reveal", "Reveal", tooltip="Reveal spiral"),
        Binding("e", "app.explore", "Explore", tooltip="Explore the mathematics"),
        Binding("n", "app.new_game", "New", tooltip="New game, or resume one"),
        Binding("x", "do('restart')", show=False, tooltip="Restart this game"),
        Binding("y", "copy_id", show=False, tooltip="Copy the puzzle's id"),
        Binding("s", "app.stats", show=False, tooltip="Stats and best times"),
        *bindings.EVERYWHERE,
        bindings.QUIT,
    )

    def __init__(self, game: Game, *, unseen: bool) -> None:
        """An unseen game is not saved until it has been on screen."""
        self._layout_ = BoardLayout()
        super().__init__(*self._layout_.widgets)
        self._celebrating, self._unseen = False, unseen
        self._warnings = StoreWarnings(
            self.shell.store, name_folders=not self.shell.environment.shared
        )
        self._failure = self.shell.store.failure
        self.begin(game)

    def begin(self, game: Game) -> None:
        """Put another game on the board. The old one must have been saved first."""
        self.session = Session(game, self.shell.environment.max_changes)
        self.session.checking = self.shell.store.settings.get("check") == "on"
        self._id = "" if game.puzzle.is_spiral else ids.encode(game.puzzle.clues)
        self._running_since: float | None = None
        self._saved_version: object = None
        self._saved_seconds = 0.0
        self._won_at: float | None = None
        self._record = ""

    def save(self, *, leaving: bool = False) -> None:
        """Bring the clock up to date, and save the game if it has changed."""
        game, now = self.session.game, self.shell.environment.clock()
        if self._running_since is not None:
            game.seconds += now - self._running_since
        in_view = self.is_active and self.fits and self.shell.attended and not leaving
        self._running_since = now if in_view and not game.state.solved else None
        self._unseen &= not self.is_active
        if note := self._warnings.take():
            self.session.note, self._saved_version = note, None
            self.redraw()
        version = (game.version, game.aid)
        every = 0 if self._running_since is None else _SAVE_CLOCK_EVERY
        due = version != self._saved_version or game.seconds - self._saved_seconds > every
        if due and not self._unseen:
            self._saved_version, self._saved_seconds = version, game.seconds
            self.shell.store.save(game)

    async def after_command(self) -> None:
        """Save, and mark a win if the command made one."""
        game, store = self.session.game, self.shell.store
        first_win = game.state.solved and not game.won
        self.save()
        if first_win:
            self._won_at = self.shell.environment.clock()
            self.session.dismiss()
            await store.sync(game)
            kind = (game.puzzle.size, game.puzzle.level)
            best = next(
                (t.best for t in await store.summaries() if (t.size, t.level) == kind), None
            )
            slower = best is not None and best < game.seconds
            self._record = f"Your best is {duration(best or 0)}." if slower else "Your best time!"

    def on_mount(self) -> None:
        self.set_interval(1, self._tick)

    def _tick(self) -> None:
        self.save()
        store = self.shell.store
        if store.failure:
            store.retry()
        if store.failure != self._failure:
            self._failure = store.failure
            self.shell.view.redraw()
        elif self.is_active:
            self.draw_title()
            self.shell.flush()

    def action_do(self, command: str) -> None:
        getattr(self.session, command)()

    def action_move(self, down: int, right: int) -> None:
        self.session.step(down, right)

    def action_select(self, down: int, right: int) -> None:
        self.session.step(down, right, select=True)

    def action_digit(self, digit: int) -> None:
        self.session.type_digit(digit)

    def action_follow(self, steps: int) -> None:
        self.session.follow(steps)

    def action_twin(self) -> None:
        self.session.go_to_twin()

    def action_check_as_i_type(self) -> None:
        self.session.toggle_checking()
        self.shell.store.set("check", "on" if self.session.checking else "off")

    def action_copy_id(self) -> None:
        if self._id:
            self.shell.copy_to_clipboard(self._id)
            self.session.say(
                f"Id sent to the clipboard. To play it: pulsar-tui --puzzle {self._id}"
            )
        else:
            self.session.say(f"The spiral needs no id: pulsar-tui --size {self.session.size}")

    def point(self, at: Offset, *, dragging: bool, extend: bool) -> None:
        cell = self._layout_.board.cell_at(at, self.session.size)
        if cell is not None and not (dragging and cell == self.session.cursor):
            self.session.go(cell, select=dragging or extend)

    def wheel(self, down: int) -> None:
        self.session.step(down, 0)

    def animating(self) -> bool:
        return self._celebrating

    def _celebration(self) -> float | None:
        if self._won_at is None or not self.shell.animations or not self.session.state.solved:
            return None
        progress = (self.shell.environment.clock() - self._won_at) / _CELEBRATION
        return progress if progress < 1 else None

    def heading(self) -> tuple[Line, Line]:
        session, game = self.session, self.session.game
        size, right = session.size, list[Span]()
        for word, on in (("pencil", session.pencil), ("checking", session.checking)):
            right += [(f" {word} ", "chip"), (" ", "bar")] * on
        if not self._layout_.panel.area:
            right.append((f"{cell_name(size, session.cursor)} ", "bar title"))
        elif game.aid:
            right.append((" assisted ", "bar"))
        right += (
            (f" {session.state.filled}/{size**2} ", "bar"),
            (f" {duration(game.seconds)} ", "bar title"),
        )
        return title(f"{size}x{size}", game.puzzle.level or ""), tuple(right)

    def draw(self, body: Region, scheme: Scheme) -> None:
        celebration = self._celebration()
        self._celebrating = celebration is not None
        panel = partial(play_panel, self.session, scheme.ascii)
        self._layout_.show(
            body, scheme, play_scene(self.session, celebration), panel, self._message
        )

    def _message(self, width: int) -> tuple[Line, ...]:
        session = self.session
        note = session.note if session.note.text else self._standing_note()
        if session.hint:
            more = "i: do it" if session.hint_explained else "i: why"
            *lines, last = wrapped(f"{note.text} [{more.replace(' ', '_')}]", width)
            return (*lines, ((last[0][0][: -len(more) - 2], "text"), (f"[{more}]", "accent")))
        return wrapped(note.text, width, _ROLES[note.tone])

    def _standing_note(self) -> Note:
        """What to say when the last command left nothing to say."""
        session, state, game = self.session, self.session.state, self.session.game
        if state.solved:
            how = "with help." if game.aid else f"unassisted. {self._record}"
            onward = ", r to watch the reveal, or e to explore" if game.puzzle.is_spiral else ""
            return Note(
                f"Solved in {duration(game.seconds)}, {how.strip()} "
                f"Press n for a new game{onward}.",
                "good",
            )
        if state.cells[session.cursor].digit and (conflict := state.conflict(session.cursor)):
            return Note(f"{conflict}.", "warn")
        if state.filled == len(state.cells):
            return Note("The grid is full, but a rule is broken. Press c to see where.", "warn")
        if session.pieces:
            place = session.place
            mate = twin(session.size, place)
            pair = (
                f"and so is its twin, {mate.spiral} piece {mate.a}" if mate else "and has no twin"
            )
            return Note(
                f"{place.spiral} piece {place.a} is lit, {pair}. "
                "Comma and full stop step along the spiral; d jumps to the twin."
            )
        named = f"Puzzle {self._id}  (y copies it)" if self._id else ""
        if failure := self.shell.store.failure:
            return Note(f"This game is not being saved: {failure}. {named}", "warn")
        if named:
            return Note(named)
        return Note(
            "" if game.moves else "New here? Press ? for an example and a guided first game."
        )
