"""Text in flight, drawn over the rows of a board."""

from rich.segment import Segment

from pulsar_tui.ui.board.geometry import Corner, Geometry
from pulsar_tui.ui.board.look import Flight
from pulsar_tui.ui.style.scheme import Scheme
from pulsar_tui.ui.style.text import Row, fit_glyphs


def with_flight(
    rows: list[Row], flight: Flight, geometry: Geometry, corner: Corner, scheme: Scheme
) -> list[Row]:
    """Return the rows with the text where it has got to, unless that is out of view."""
    start = geometry.centre_of(corner, flight.start)
    end = geometry.centre_of(corner, flight.end)
    centre, y = (round(a + (b - a) * flight.progress) for a, b in zip(start, end, strict=True))
    text = fit_glyphs(f" {flight.text} ", scheme)
    left = min(centre - len(text) // 2, geometry.width - len(text))
    if left < 0 or not 0 <= y < len(rows):
        return rows
    before, _, after = Segment.divide(rows[y], (left, left + len(text), geometry.width))
    row = [*before, Segment(text, scheme.roles["chip"]), *after]
    return [*rows[:y], row, *rows[y + 1 :]]
