"""The people at a talk: their numbers, their games, and who has finished."""

import asyncio
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from pulsar_tui.core.puzzle import Clues, Puzzle
from pulsar_tui.game.game import Aid, Game
from pulsar_tui.store.store import Store
from pulsar_tui.ui.audience import Figures, Finish, Presenter, Progress, Topic


class Room:
    """Everyone who is connected to a presenter, watching or playing."""

    def __init__(self, changed: Callable[[], None]) -> None:
        """`changed` is called whenever the figures may have changed, so it must be cheap."""
        self.changed = changed
        self.seats: set[Seat] = set()
        self.topic: Topic | None = None
        self.presenter: Presenter | None = None
        self.aid: dict[Clues, Aid] = {}
        """For each puzzle, the most help that the presenter has shown while anyone was here."""
        self.helped: set[tuple[int, Clues]] = set()
        """Each player's number, with each puzzle at which they have had help of their own."""
        self._numbers: dict[object, int] = {}
        self._finishes: dict[Puzzle, dict[int, Finish]] = {}
        """For each puzzle that has been on show, each player's result, in order of finishing."""

    @contextmanager
    def seat(self, identity: bytes | None = None) -> Iterator["Seat"]:
        """Seat a visitor. All who come with one identity are one player, for the whole talk."""
        seat = Seat(self, identity or object())
        self.seats.add(seat)
        self.count_aid()
        try:
            yield seat
        finally:
            self.seats.remove(seat)
            self.changed()

    def count_aid(self) -> None:
        """Count any help on the presenter's screen, unless it is a rehearsal to an empty room."""
        presenter = self.presenter
        if presenter and self.seats and (aid := presenter.aid_on_show()):
            clues = presenter.topic().puzzle.clues
            if clues not in self.aid:
                presenter.room_is_assisted()
            self.aid[clues] = max(aid, self.aid.get(clues, aid))

    def number_of(self, player: object) -> int:
        """Give a player's number. One who is new gets the next."""
        return self._numbers.setdefault(player, len(self._numbers) + 1)

    def show(self, topic: Topic) -> None:
        """Note what the presenter has moved on to."""
        self.topic = topic
        self._finishes.setdefault(topic.puzzle, {})
        self.changed()

    def has_shown(self, puzzle: Puzzle) -> bool:
        return puzzle in self._finishes

    def record(self, puzzle: Puzzle, finish: Finish) -> None:
        """Keep a player's first result for one of the presenter's puzzles, even if they leave."""
        if self.has_shown(puzzle):
            self._finishes[puzzle].setdefault(finish.player, finish)

    def figures(self, watching: int, too_small: int) -> Figures:
        """Return the players' figures, together with these counts of watchers."""
        if self.topic is None:
            return Figures(watching)
        puzzle = self.topic.puzzle
        finishes = self._finishes[puzzle]
        playing = len({seat.number for seat in self.seats if seat.is_playing} - finishes.keys())
        empty_at_start = puzzle.clues.givens.count(0)
        progress = []
        for seat in self.seats:
            if game := seat.game_of(puzzle):
                solved = game.won or seat.number in finishes
                empty = 0 if solved else len(game.state.cells) - game.state.filled
                progress.append(Progress(seat.number, 1 - empty / max(empty_at_start, 1), solved))
        furthest = {each.player: each for each in sorted(progress)}  # A player may have two seats.
        in_order = tuple(furthest.values())
        return Figures(watching, playing, too_small, in_order, tuple(finishes.values()))


class Seat:
    """One visitor's place in the room. It keeps their games while they watch."""

    def __init__(self, room: Room, player: object) -> None:
        self._room = room
        self._player = player
        self.number = 0
        """Given when the visitor first plays."""
        self.is_playing = False
        self.called_back = asyncio.Event()
        self.last_game: Game | None = None
        self.bookmark = ""
        """Their place in the tour or the lesson, if they left one to watch."""
        self._games: list[Game] = []
        """The last game, and the latest one of each of the presenter's puzzles."""
        self._was_won = False
        self._topic_left: Topic | None = None

    @property
    def left_behind(self) -> bool:
        return self._topic_left is not None and self._topic_left != self._room.topic

    @contextmanager
    def playing(self) -> Iterator[None]:
        room = self._room
        self.number = room.number_of(self._player)
        self._topic_left = room.topic
        self.called_back.clear()
        self.is_playing = True
        room.changed()
        try:
            yield
        finally:
            self.is_playing = False
            room.changed()

    def game_of(self, puzzle: object) -> Game | None:
        """Return the game that is kept for a puzzle, solved or not."""
        return next((game for game in self._games if game.puzzle == puzzle), None)

    def aid_shown(self, puzzle: Puzzle) -> Aid:
        return self._room.aid.get(puzzle.clues, Aid.NONE)

    def save_aid(self, store: Store) -> None:
        """Save what the room has been shown with each game that has had no move since."""
        for game in self._games:
            before = game.aid
            game.receive(self.aid_shown(game.puzzle))
            if game.aid != before:
                store.save(game)

    def had_help(self, puzzle: Puzzle) -> None:
        self._room.helped.add((self.number, puzzle.clues))

    def report(self, game: Game) -> None:
        if game is not self.last_game:
            self._keep(game)
        elif game.won and not self._was_won:
            assisted = bool(game.aid) or (self.number, game.puzzle.clues) in self._room.helped
            finish = Finish(self.number, game.seconds, assisted, time.monotonic())
            self._room.record(game.puzzle, finish)
        self._was_won = game.won
        self._room.changed()

    def _keep(self, game: Game) -> None:
        others = (kept for kept in self._games if kept.puzzle != game.puzzle)
        self._games = [game, *(kept for kept in others if self._room.has_shown(kept.puzzle))]
        self.last_game = game
