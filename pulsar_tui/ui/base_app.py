"""The app's machinery: input in order, frames out, and the theme. app.py adds the game."""

import asyncio
from collections.abc import Sequence
from typing import ClassVar

from textual import events
from textual.binding import Binding
from textual.filter import LineFilter
from textual.message import Message
from textual.notifications import SeverityLevel
from textual.widget import Widget

from pulsar_tui.terminal.stream import TerminalStream
from pulsar_tui.ui.environment import Environment
from pulsar_tui.ui.parts.bindings import KeyTable
from pulsar_tui.ui.parts.canvas import Canvas
from pulsar_tui.ui.renderer import Renderer
from pulsar_tui.ui.runtime.driver import StreamApp
from pulsar_tui.ui.runtime.event_filters import implies_focus, is_command
from pulsar_tui.ui.runtime.input_queue import InputQueue
from pulsar_tui.ui.runtime.internals import SharedStylesheet, is_waiting
from pulsar_tui.ui.style.scheme import Scheme, scheme_for
from pulsar_tui.ui.style.themes import THEMES
from pulsar_tui.ui.style.widgets import filter_for, textual_theme

_VARIABLES: dict[str, dict[str, str]] = {}
"""The stylesheet's variables for each theme, which Textual is slow to work out."""


class BaseApp(StreamApp, inherit_bindings=False):
    """An app for one terminal, with that terminal's own colours and characters."""

    ALLOW_SELECT = False
    ENABLE_COMMAND_PALETTE = False  # dialogs/palette.py has the game's own commands instead.
    NOTIFICATION_TIMEOUT = 3
    BINDINGS: ClassVar[KeyTable] = [
        Binding("ctrl+c,ctrl+q", "quit", priority=True),
        Binding("ctrl+l", "repaint", priority=True),
    ]

    def __init__(self, environment: Environment, theme: str, stream: TerminalStream | None) -> None:
        super().__init__(stream, shared=environment.shared or bool(environment.audience))
        self.environment = environment.with_findings(stream)
        if stream:
            stream.mouse = environment.mouse
        self.animation_level = "none"  # Smooth scrolling would only spend a slow link.
        self.terminal_has_focus = True
        self._has_toast = False
        self._delivering: asyncio.Task[None] | None = None
        for name in self.available_themes:
            self.unregister_theme(name)
        self._register_themes()
        self.set_reactive(BaseApp.theme, theme)
        self.stylesheet = SharedStylesheet()
        self.stylesheet.set_variables(self.get_css_variables())
        self.input = InputQueue(self, self.after_command, shared=environment.shared)
        self.renderer = Renderer(self, self.input, self.scheme, environment)

    def start_drawing(self) -> None:
        """Begin to draw and to take input, now that the first screen is open."""
        if self.stream:
            self.environment.probe(self.stream)
        if not self.environment.mouse:
            self.release_browsers_mouse()
        self.renderer.open()
        self._delivering = self.spawn(self.input.run)

    def on_unmount(self) -> None:
        self.renderer.close()
        if self._delivering:
            self._delivering.cancel()

    def scheme(self) -> Scheme:
        """Return the theme as this terminal can show it."""
        return scheme_for(self.theme, self.environment.depth, self.environment.ascii)

    def _register_themes(self) -> None:
        for name in THEMES:
            self.register_theme(textual_theme(name, self.environment.depth))

    def _adopt_findings(self) -> None:
        """Style every widget again, if the terminal has turned out to be other than it seemed."""
        found = self.environment.with_findings(self.stream)
        if found == self.environment:
            return
        self.environment = found
        self._register_themes()
        self.refresh_css(animate=False)
        for screen in self.screen_stack:
            for widget in screen.walk_children(Widget, with_self=True):
                widget.notify_style_update()
                widget.refresh()  # It keeps its lines as the last filter left them.

    def get_line_filters(self) -> Sequence[LineFilter]:
        return [filter_for(self.scheme())]

    def get_css_variables(self) -> dict[str, str]:
        key = repr(self.current_theme)
        if key not in _VARIABLES:
            _VARIABLES[key] = super().get_css_variables()
        self.theme_variables = _VARIABLES[key]
        return self.theme_variables

    @property
    def canvas(self) -> Canvas:
        return self.renderer.canvas

    def redraw(self) -> None:
        self.renderer.redraw()

    def redraw_title(self) -> None:
        self.renderer.redraw_title()

    def widgets_changed(self) -> None:
        self.renderer.widgets_changed()

    def notify(
        self,
        message: str,
        *,
        title: str = "",
        severity: SeverityLevel = "information",
        timeout: float | None = None,
        markup: bool = False,
    ) -> None:
        """Show a toast in place of the last. It goes at the next key, or when its time is up."""
        super().notify(message, title=title, severity=severity, timeout=timeout, markup=markup)
        self.clear_notifications()
        self._has_toast = True

    def clear_notifications(self) -> None:
        """Take the toast away. Every key does, so this must cost nothing when there is none."""
        if self._has_toast:
            self._has_toast = False
            super().clear_notifications()
            # Textual leaves each toast's empty holder, which would push the next toast down.
            for screen in self.screen_stack:
                for holder in screen.query("ToastHolder"):
                    holder.remove()

    def delay_update(self, delay: float = 0.05) -> None:
        """Do nothing. The palette calls this to hide a half-made screen, which is never sent."""

    def simulate_key(self, key: str) -> None:
        """Press the key that was clicked on the key bar, before any keys typed since the click."""
        self.input.add_first(events.Key(key, None))

    def receive(self, event: Message) -> None:
        """Spare a key the trip through the app's message queue, if it would overtake nothing."""
        if isinstance(event, events.Key) and is_waiting(self):
            self._queue_input(event)
        else:
            super().receive(event)

    def _queue_input(self, event: events.Event) -> None:
        if is_command(event):
            self.terminal_has_focus |= implies_focus(event)
            self.input.add(event)

    async def on_event(self, event: events.Event) -> None:
        is_input = isinstance(event, events.InputEvent | events.Paste)
        if isinstance(event, events.AppFocus | events.AppBlur):
            # Textual is not told: it would unfocus its widgets, and style them all again.
            self.terminal_has_focus = isinstance(event, events.AppFocus)
            self.input.add(self.after_command)
        elif is_input and not event.is_forwarded:
            self._queue_input(event)
        else:
            await super().on_event(event)
            if isinstance(event, events.Resize):
                self._adopt_findings()
                self.redraw()

    async def after_command(self) -> None:
        """Finish a key, a click or a paste, once it has taken effect."""
        if not self.input.hurrying:
            is_last_of_burst = not (self.message_queue_size or len(self.input))
            self.renderer.redraw(at_once=is_last_of_burst)
