"""The title bar and, for watchers, who have no widgets, the key bar."""

from textual.binding import Binding
from textual.geometry import Region

from pulsar_tui.ui.parts.bindings import key_name
from pulsar_tui.ui.parts.canvas import Canvas
from pulsar_tui.ui.parts.key_bar import fitting
from pulsar_tui.ui.style.text import BLANK, Line, length, spread, tappable

_WATCHERS_KEYS = (
    Binding("space", "", "More"),
    Binding("enter", "", "Play it yourself"),
    Binding("v", "", "Your game"),
    Binding("q", "", "Quit"),
)
"""Only for their key bar: a watcher's keys never reach the app."""


def title(name: str, *details: str) -> Line:
    """Return the left end of the title bar. Later details are dropped first when it is narrow."""
    return (
        (" Pulsar", "bar key"),
        (f" {name}", "bar title"),
        *((f"  {detail}", "bar") for detail in details if detail),
    )


def chip(text: str, role: str = "chip") -> Line:
    """Return a word that stands out in the title bar, with a space after it."""
    return (f" {text} ", role), (" ", "bar")


def draw_title_bar(canvas: Canvas, left: Line, right: Line) -> None:
    width = canvas.size.width
    while len(left) > 1 and length(left) + length(right) >= width:
        left = left[:-1]
    canvas.clear_line(0)
    canvas.write(Region(0, 0, width, 1), [spread(left, right, width)])


def draw_key_bar(canvas: Canvas) -> None:
    width, height = canvas.size
    line = BLANK
    for binding in fitting(_WATCHERS_KEYS if canvas.pages > 1 else _WATCHERS_KEYS[1:], width):
        name = f" {key_name(binding)} "
        line += tappable(binding.key, (name, "bar key"), (f"{binding.description} ", "bar"))
    canvas.write(Region(0, height - 1, width, 1), [spread(line, BLANK, width)])
