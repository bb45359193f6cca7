"""What all screens share: the two bars, the table of keys, and when to draw."""

import time
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, ClassVar, cast

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.geometry import Offset, Region, Size
from textual.screen import Screen
from textual.strip import Strip

from pulsar_tui.ui.style.scheme import Scheme
from pulsar_tui.ui.style.text import BLANK, Line, length, spread, wrapped
from pulsar_tui.ui.widgets import KeyBar, Panel, Surface

if TYPE_CHECKING:
    from pulsar_tui.ui.app import PulsarApp

_FRAME = 1 / 20
_REST = 6
"""In a shared process a view rests this many times as long as it took to draw."""


class GameScreen(Screen[None]):
    """Commands change a view's state at once, mounted or not. Drawing follows, once per burst."""

    KEYS: ClassVar[tuple[Binding, ...]] = ()
    GUIDE: ClassVar[tuple[tuple[str, str], ...]] = ()
    """Lines of help for keys that come in groups."""
    ABOUT: ClassVar[tuple[str, ...]] = ()
    """Paragraphs for the help to show in place of the rules."""
    SMALLEST: ClassVar[Size] = Size(40, 12)
    AUTO_FOCUS = ""

    demo = False
    """Whether the view is meant to run with nobody at the keys."""

    def __init__(self, *surfaces: Surface) -> None:
        super().__init__()
        self._surfaces = surfaces
        self._title_bar, self._key_bar = Panel(), KeyBar()
        self._keymap = {key: binding for binding in self.KEYS for key in binding.key.split(",")}
        self._draw_due = False
        self._rested_at = 0.0
        self._frame_due = False
        self._painted_with: Scheme | None = None

    @cached_property
    def shell(self) -> "PulsarApp":
        return cast("PulsarApp", self.app)

    @classmethod
    def fits_in(cls, size: Size) -> bool:
        return size.width >= cls.SMALLEST.width and size.height >= cls.SMALLEST.height

    @property
    def fits(self) -> bool:
        return self.fits_in(self.shell.size)

    def heading(self) -> tuple[Line, Line]:
        """The two ends of the title bar."""
        raise NotImplementedError

    def draw(self, body: Region, scheme: Scheme) -> None:
        """Place and fill the view's widgets in the space between the bars."""
        raise NotImplementedError

    def animating(self) -> bool:
        """Whether to draw again in a moment, with no key pressed."""
        return False

    def point(self, at: Offset, *, dragging: bool, extend: bool) -> str | None:
        """Take a press or a drag of the mouse. It may name an action to run."""
        return None

    def wheel(self, down: int) -> None:
        """Take a turn of the mouse wheel."""

    def type_text(self, text: str) -> None:
        """Take a printable key that has no binding."""

    async def handle(self, event: events.InputEvent) -> None:
        action = None
        if isinstance(event, events.Key):
            if binding := self._keymap.get(event.key):
                action = binding.action
            elif event.character and event.is_printable:
                self.type_text(event.character)
        elif isinstance(event, events.MouseScrollDown | events.MouseScrollUp):
            self.wheel(1 if isinstance(event, events.MouseScrollDown) else -1)
        elif isinstance(event, events.MouseDown | events.MouseMove) and event.button == 1:
            at, dragging = event.screen_offset, isinstance(event, events.MouseMove)
            key = None if dragging else self._key_bar.key_at(at)
            extend = event.shift or event.ctrl
            action = key.action if key else self.point(at, dragging=dragging, extend=extend)
        if action:
            await self.run_action(action)

    async def action_back(self) -> None:
        await self.shell.pop_screen()

    def compose(self) -> ComposeResult:
        yield from (self._title_bar, self._key_bar, *self._surfaces)

    def on_mount(self) -> None:
        self._draw()

    def on_resize(self) -> None:
        self.redraw()

    def on_screen_resume(self) -> None:
        self.redraw()

    def render_lines(self, crop: Region) -> list[Strip]:
        return [Strip.blank(crop.width, self.shell.scheme.paper)] * crop.height

    def redraw(self) -> None:
        if self.is_mounted and not self._draw_due:
            self._draw_due = True
            if (rest := self._rested_at - time.monotonic()) > 0:
                self.set_timer(rest, self._draw)
            else:
                self.call_later(self._draw)

    def draw_title(self) -> None:
        if not self.fits:
            return
        width, (left, right) = self.shell.size.width, self.heading()
        if self.shell.store.failure:
            right = ((" not saving ", "alert"), (" ", "bar"), *right)
        while len(left) > 1 and length(left) + length(right) >= width:
            left = left[:-1]
        self._show_title(Region(0, 0, width, 1), [spread(left, right, width, "bar")])

    def _show_title(self, area: Region, lines: Sequence[Line]) -> None:
        self._title_bar.show(area, lines, self.shell.scheme)

    def _draw(self) -> None:
        self._draw_due, began = False, time.monotonic()
        if not self.is_active:
            return
        (width, height), scheme = self.shell.size, self.shell.scheme
        if scheme is not self._painted_with:
            self._painted_with = scheme
            self.refresh()
        if self.fits:
            self.draw(Region(0, 1, width, height - 2), scheme)
            self.draw_title()
            self._key_bar.show_keys(Region(0, height - 1, width, 1), self.KEYS, scheme)
        else:
            for surface in (self._key_bar, *self._surfaces):
                surface.hide()
            need = "Need {}x{}: this window is too small at {}x{}.".format(
                *self.SMALLEST, width, height
            )
            self._show_title(Region(0, 0, width, height), wrapped(need, width, "warn") or [BLANK])
        self.shell.flush()
        if self.shell.environment.shared:
            self._rested_at = time.monotonic() + _REST * (time.monotonic() - began)
        if self.animating() and not self._frame_due:
            self._frame_due = True
            self.set_timer(_FRAME, self._next_frame)

    def _next_frame(self) -> None:
        self._frame_due = False
        self.redraw()


def title(*words: str) -> Line:
    """The left end of the title bar. Later words are dropped first when it is narrow."""
    return (
        (" Pulsar", "bar key"),
        (f" {words[0]}", "bar title"),
        *((f"  {w}", "bar") for w in words[1:] if w),
    )
