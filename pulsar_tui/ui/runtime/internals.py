"""What the game needs of Textual and cannot get from its public interface.

This file and driver.py hold every use of Textual's private names. The palette and dialogs.tcss
also rely on ids and actions inside its `CommandPalette`. pyproject.toml bounds the version for
their sake.
"""

from functools import lru_cache
from typing import Any, TypeVar

from textual import events
from textual._context import visible_screen_stack
from textual.app import App
from textual.cache import LRUCache
from textual.css.model import RuleSet
from textual.css.stylesheet import Stylesheet
from textual.message_pump import MessagePump
from textual.screen import Screen
from textual.strip import Strip
from textual.widget import Widget
from textual.widgets._footer import FooterKey as FooterKey

from pulsar_tui.ui.runtime.driver import StreamApp

Result = TypeVar("Result")


async def run_binding(app: App[Any], key: str) -> None:
    """Run the action that a key is bound to, with no trip through the message queues."""
    if not await app._check_bindings(key, priority=True):
        await app._check_bindings(key)


def is_settled(app: App[Any]) -> bool:
    """Say whether the app and all its widgets have handled every message sent to them."""
    running = (node for node in app._registry if node._task and not node._task.done())
    return is_waiting(app) and all(map(is_waiting, running))


def is_waiting(pump: MessagePump) -> bool:
    """Say whether an app or a widget has no message in hand, and none in its queue."""
    queue: Any = pump._message_queue
    return queue.empty() and bool(queue.ready_event._waiters)


def lay_out_now(app: App[Any]) -> bool:
    """Do the layout and painting that Textual leaves to its timer, and say if there was any."""
    screen = app.screen
    needs_layout = screen._layout_required or screen._scroll_required
    needs_paint = screen._repaint_required or screen._dirty_widgets
    if app._batch_count or not (needs_layout or needs_paint or screen._callbacks):
        return False
    with screen._context():
        screen._on_timer_update()
    return True


def composite(app: App[Any]) -> list[Strip]:
    """Return the lines of the top screen, over any screens that show through it."""
    visible_screen_stack.set(app._background_screens)
    return app.screen._compositor.render_strips()


def is_covered(widget: Widget) -> bool:
    """Say whether another widget of its screen, such as a toast, lies over a widget."""
    screen = widget.screen
    area = widget.region
    return any(
        region.overlaps(area)
        for other, (region, _) in screen._compositor.visible_widgets.items()
        if other is not widget and other is not screen
    )


def parse_styles(app: App[Any], widget: Widget) -> None:
    """Parse a widget's own CSS now, and not when it is first mounted."""
    widget._post_register(app)
    app.stylesheet.parse()


class LazyScreen(Screen[Result]):
    """A screen that is rendered only when a stream is due a frame.

    Textual renders a screen after each of the several layouts that opening it takes. A stream is
    sent none of those, so for a stream they are skipped.
    """

    def on_screen_resume(self, event: events.ScreenResume) -> None:
        """Style the screen alone, and not its widgets, which were styled as they were mounted."""
        event.refresh_styles = False
        self.app.stylesheet.apply(self)

    def _compositor_refresh(self) -> None:
        app = self.app
        if not (isinstance(app, StreamApp) and app.stream and self.is_active):
            super()._compositor_refresh()
            return
        self._compositor._dirty_regions.clear()
        self._dirty_widgets.clear()
        app.widgets_changed()


class SharedStylesheet(Stylesheet):
    """A stylesheet whose parsed rules are shared by all the apps that have the same theme.

    Textual parses the CSS of every widget again for each app, and again for each screen that has
    a stylesheet. On a server, all the other visitors would wait while it did.
    """

    def set_variables(self, variables: dict[str, str]) -> None:
        self._parse_cache = LRUCache(1)  # Textual clears the cache that it holds.
        super().set_variables(variables)
        self._parse_cache = _parsed_with(tuple(variables.items()))

    def reparse(self) -> None:
        self.parse()


@lru_cache(maxsize=32)
def _parsed_with(variables: object) -> LRUCache[tuple[Any, ...], list[RuleSet]]:
    return LRUCache(maxsize=128)
