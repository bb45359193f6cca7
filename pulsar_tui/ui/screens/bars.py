"""The title bar and the key bar."""

from collections.abc import Sequence
from functools import lru_cache

from textual.geometry import Region

from pulsar_tui.ui.bindings import Binding
from pulsar_tui.ui.canvas import Canvas, Click
from pulsar_tui.ui.style.text import BLANK, Line, length, spread

_ALWAYS_SHOWN = ("Presenter", "Help", "Back", "Quit")


def title(*words: str) -> Line:
    """The left end of the title bar. Later words are dropped first when it is narrow."""
    return (
        (" Pulsar", "bar key"),
        (f" {words[0]}", "bar title"),
        *((f"  {w}", "bar") for w in words[1:] if w),
    )


def draw_title_bar(canvas: Canvas, left: Line, right: Line) -> None:
    width = canvas.size.width
    while len(left) > 1 and length(left) + length(right) >= width:
        left = left[:-1]
    canvas.clear_line(0)
    canvas.write(Region(0, 0, width, 1), [spread(left, right, width, "bar")])


def draw_key_bar(canvas: Canvas, keys: Sequence[Binding]) -> None:
    width, height = canvas.size
    area = Region(0, height - 1, width, 1)
    line, ends = _key_bar(tuple((key.name, key.label) for key in keys), width)
    canvas.write(area, [line])

    async def press(click: Click) -> None:
        pressed = next((keys[index] for index, end in ends if click.at.x < end), None)
        if pressed and not click.dragging and (pending := pressed.action()):
            await pending

    canvas.on_click(area, press)


@lru_cache(maxsize=64)
def _key_bar(keys: tuple[tuple[str, str], ...], width: int) -> tuple[Line, list[tuple[int, int]]]:
    """The line, and for each key on it, its index and the column where it ends."""
    buttons = [
        (index, ((f" {name} ", "bar key"), (f"{label} ", "bar")))
        for index, (name, label) in enumerate(keys)
    ]
    for button in buttons[::-1]:
        if keys[button[0]][1] not in _ALWAYS_SHOWN and sum(length(b) for _, b in buttons) > width:
            buttons.remove(button)
    line, ends = BLANK, []
    for index, spans in buttons:
        line += spans
        ends.append((index, length(line)))
    return spread(line, BLANK, width, "bar"), ends
