"""How a presenter's app, the room and the players' apps know each other."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from textual.geometry import Size

from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.game.game import Aid, Game
from pulsar_tui.ui.launch import Launch
from pulsar_tui.ui.parts.canvas import Canvas


class Progress(NamedTuple):
    """How far one player has got. Wrong digits count, so a bar gives nothing away."""

    player: int
    share: float
    """How much of what was empty at the start is filled, from 0 to 1."""
    solved: bool


class Finish(NamedTuple):
    player: int
    seconds: float
    """The time on the player's own clock, which they can pause."""
    assisted: bool
    at: float
    """When it came, by the room's clock."""


class Figures(NamedTuple):
    """The room at one moment. Progress and finishes are those of the puzzle on show."""

    watching: int = 0
    playing: int = 0
    """How many have an app of their own, and have not solved the puzzle on show."""
    too_small: int = 0
    """How many watchers have a window too small for the board on show."""
    progress: tuple[Progress, ...] = ()
    """In the order of the players' numbers."""
    finishes: tuple[Finish, ...] = ()
    """The first to finish comes first."""

    @property
    def counts(self) -> dict[str, int]:
        """Each count by its word. Only that of watchers is given when it is 0."""
        others = {"playing": self.playing, "solved": len(self.finishes)}
        return {"watching": self.watching} | {word: n for word, n in others.items() if n}

    @property
    def summary(self) -> str:
        """The counts in words, as "12 watching, 3 playing, 1 solved"."""
        return ", ".join(f"{count} {word}" for word, count in self.counts.items())


class Topic(NamedTuple):
    """What the presenter is showing. When it changes, they have moved on."""

    puzzle: Puzzle
    part: object


class Presenter(Protocol):
    """The presenter's app, as the room knows it."""

    @property
    def theme_name(self) -> str: ...

    def topic(self) -> Topic: ...

    def aid_on_show(self) -> Aid:
        """Return the help that the screen now gives with the topic's puzzle."""

    def room_is_assisted(self) -> None:
        """Say that the room's wins at the topic's puzzle have just become assisted."""

    def fits_in(self, size: Size) -> bool:
        """Say whether a window of this size gets the board that is on show."""

    def figures_changed(self, *, counts_too: bool) -> None:
        """Show the room's new figures. Most screens show only the counts."""

    def paint_for_audience(self, canvas: Canvas) -> None:
        """Draw what the presenter sees, without any dialog or toast."""

    def launch_for_audience(self, own: Puzzle | None) -> Launch:
        """Return a watcher's own puzzle, or else the one on show."""


class Audience(Protocol):
    """The room, as the presenter's app knows it."""

    commands: list[str]
    """How to connect, the likeliest first."""
    fingerprint: str
    warnings: Sequence[str]
    """For the presenter alone."""
    figures: Figures
    """They are taken twice a second at most, so they may be a moment old."""

    @property
    def connected(self) -> int:
        """How many people are watching or playing just now."""

    def follow(self, presenter: Presenter | None) -> None: ...

    def changed(self) -> None:
        """Note that the presenter's screen has been drawn again."""

    def call_back(self) -> None:
        """Make every player a watcher again. Their games are kept."""


class Player(Protocol):
    """A visitor's place in the room, as their own app knows it."""

    number: int

    @property
    def left_behind(self) -> bool:
        """Whether the presenter has moved on since this player stopped watching."""

    def aid_shown(self, puzzle: Puzzle) -> Aid:
        """Return the most help with a puzzle that the room has been shown in this talk."""

    def had_help(self, puzzle: Puzzle) -> None:
        """Tell the room of a hint or a look at the answer, which costs the player any place."""

    def report(self, game: Game) -> None:
        """Tell the room which game is on the board, after every command."""
