"""The spirals, each from its centre outward, with the formula at work."""

from functools import lru_cache

from pulsar_tui.core.formula import index_of, p, place_of, triangle
from pulsar_tui.core.grid import Cell, cell_at, cell_name, position_of
from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.core.solution import digit_at
from pulsar_tui.core.spiral import Label, Spiral, label, locate, pieces, twin
from pulsar_tui.ui.screens.formulas import closed_lines, dual_line, role_of
from pulsar_tui.ui.screens.reveal.script import ENDING, FillScript
from pulsar_tui.ui.style.text import BLANK, Line, Span, plain, wrapped

_LONGEST_IN_DEMO = 12
_SAME = "The Pulsar sequence stays the same: a larger grid only adds a piece."


class SpiralScript(FillScript):
    name = "Reveal spiral"

    def __init__(self, puzzle: Puzzle, *, compare: bool = False) -> None:
        size = puzzle.size
        groups = [[cell_at(size, at) for at in piece] for s in Spiral for piece in pieces(size, s)]
        super().__init__(puzzle, groups)
        self._compare = compare and size > 2
        if compare and size > 9:
            self.pace = self.length / _LONGEST_IN_DEMO

    def extent(self, count: int) -> int:
        place = self._head(count)
        return min(place.a + 3, self.size) if place.spiral == Spiral.PULSAR else self.size

    def _head(self, count: int) -> Label:
        return label(self.size, *position_of(self.size, self.order[max(count - 1, 0)]))

    def partner(self, cell: Cell) -> Cell | None:
        place = label(self.size, *position_of(self.size, cell))
        mate = twin(self.size, place) if place.spiral == Spiral.DUAL else None
        return mate and cell_at(self.size, locate(self.size, mate))

    def panel(self, count: int, width: int, height: int) -> list[Line]:
        size, place = self.size, self._head(count)
        role = role_of(place.spiral)
        if place.spiral == Spiral.PULSAR:
            story = (
                "It grows from the centre in pieces of 1, 2, 3... cells, the same at every size."
            )
            working = closed_lines(place)
        elif place.a < size:
            story = f"The circles wind the same way, and each holds {size + 1} minus its twin."
            working = f"Its twin holds {p(place.a, place.b)}", dual_line(size, place)
        else:
            story = f"Its twin would be Pulsar piece {size}, which a larger grid has."
            working = f"The twin would be {p(place.a, place.b)}", dual_line(size, place)
        story = ENDING if count == self.length else story
        lines = [plain(f"The {place.spiral} spiral", "accent")]
        if count:
            name = cell_name(size, self.order[count - 1])
            lines += (
                BLANK,
                plain(name, "strong"),
                plain(f"Piece {place.a}, cell {place.b}", role),
                BLANK,
            )
            steps = [line for text in working for line in wrapped(text, width)]
            lines += steps + [BLANK] * ((2 if width > 28 else 3) - len(steps))
        return [*lines, BLANK, *wrapped(story, width, "muted")]

    def message(self, count: int, width: int, height: int) -> list[Line]:
        """The sequence so far. A Dual term stands under its twin."""
        size, place = self.size, self._head(count)
        reached = index_of(place.a, place.b) if count else 0
        pulsar_terms = triangle(size - 1)
        rows = [("Pulsar", Spiral.PULSAR, min(count, pulsar_terms))]
        if place.spiral == Spiral.DUAL:
            rows.append(("Dual", Spiral.DUAL, reached))
        if self._compare:
            rows.insert(0, (f"Size {size - 1}", Spiral.PULSAR, triangle(size - 2)))
            rows[1] = (f"Size {size}", *rows[1][1:])
        per_page = max((width - len("Size 99 ... ") - min(size, 9)) // (len(str(size)) + 1), 1)
        # The line turns a whole page at a time, so that terms keep still.
        first = max(reached - 1, 0) // per_page * per_page + 1
        lines = [_terms(size, *row, range(first, first + per_page), reached) for row in rows]
        if self._compare and len(lines) < height:
            lines.append(plain(_SAME, "muted"))
        return lines[-height:]


@lru_cache(maxsize=1024)
def _terms(size: int, name: str, spiral: Spiral, last: int, page: range, head: int) -> Line:
    """A sequence that ended before this page shows how it ended."""
    spans: list[Span] = [(f"{name:<8}", "muted")]
    if 0 < last < page.start:
        page = range(max(last - len(page) + 1, 1), last + 1)
    if page.start > 1:
        spans.append(("... ", "faint"))
    for index in range(page.start, min(page.stop, last + 1)):
        a, b = place_of(index)
        text = f"{digit_at(size, Label(spiral, a, b)):>{len(str(size))}}"
        role = "chip" if index == head else role_of(spiral)
        spans += (text, role), (", " if a == b else " ", "faint")
    return tuple(spans)
