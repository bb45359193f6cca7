"""The title bar and, for watchers, who have no widgets, the key bar."""

from collections.abc import Sequence

from textual.binding import Binding
from textual.geometry import Region

from pulsar_tui.ui.canvas import Canvas
from pulsar_tui.ui.key_bar import fitting
from pulsar_tui.ui.keys import key_name
from pulsar_tui.ui.style.text import BLANK, Line, length, spread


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
    canvas.write(Region(0, 0, width, 1), [spread(left, right, width, "bar")])


def draw_key_bar(canvas: Canvas, keys: Sequence[Binding]) -> None:
    width, height = canvas.size
    line = BLANK
    for binding in fitting(keys, width):
        line += (f" {key_name(binding)} ", "bar key"), (f"{binding.description} ", "bar")
    canvas.write(Region(0, height - 1, width, 1), [spread(line, BLANK, width, "bar")])
