"""How a presenter's app and its watchers know each other."""

from collections.abc import Sequence
from typing import Protocol

from pulsar_tui.ui.canvas import Canvas
from pulsar_tui.ui.launch import Launch


class Presenter(Protocol):
    @property
    def theme_name(self) -> str: ...

    def redraw(self) -> None: ...

    def paint_for_audience(self, canvas: Canvas) -> None:
        """Draw what the presenter sees, without any dialog or toast."""

    def launch_for_audience(self) -> Launch:
        """The puzzle on show, for a watcher to play."""


class Audience(Protocol):
    commands: list[str]
    """How to connect, the likeliest first."""
    fingerprint: str
    warnings: Sequence[str]
    """For the presenter alone."""

    @property
    def watching(self) -> int: ...

    def follow(self, presenter: Presenter | None) -> None: ...

    def changed(self) -> None:
        """The presenter's screen has been drawn again."""
