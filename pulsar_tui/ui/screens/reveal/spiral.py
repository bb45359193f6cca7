"""The spirals, each from its centre outward, with the formula at work."""

from pulsar_tui.core.formula import index_of, p, place_of, triangle
from pulsar_tui.core.grid import Cell, cell_at, cell_name, position_of
from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.core.solution import digit_at
from pulsar_tui.core.spiral import Label, Spiral, label, locate, pieces, twin
from pulsar_tui.ui.screens.formulas import closed_lines, dual_line, role_of
from pulsar_tui.ui.screens.reveal.script import ENDING, FillScript
from pulsar_tui.ui.style.text import BLANK, Line, Span, plain, wrapped


class SpiralScript(FillScript):
    name = "Reveal spiral"

    def __init__(self, puzzle: Puzzle, *, compare: bool = False) -> None:
        size = puzzle.size
        groups = [[cell_at(size, at) for at in piece] for s in Spiral for piece in pieces(size, s)]
        super().__init__(puzzle, groups)
        self._compare = compare and size > 2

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

    def message(self, count: int, width: int) -> list[Line]:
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
        shown = self._window(max(reached, 1), width - 8)
        lines = [self._terms(name, spiral, last, shown, reached) for name, spiral, last in rows]
        if self._compare and len(lines) < 3:
            lines.append(
                plain(
                    "The Pulsar sequence stays the same: a larger grid only adds a piece.", "muted"
                )
            )
        return lines

    def _window(self, reached: int, width: int) -> list[tuple[int, int]]:
        """The places that fit on the line. It turns a whole page at a time, so terms keep still."""
        each = len(str(self.size)) + 1
        per_page = max((width - min(self.size, 9)) // each, 1)
        first = (reached - 1) // per_page * per_page + 1
        return [place_of(index) for index in range(first, first + per_page)]

    def _terms(
        self, name: str, spiral: Spiral, last: int, places: list[tuple[int, int]], head: int
    ) -> Line:
        spans: list[Span] = [(f"{name:<8}", "muted")]
        for a, b in places:
            if index_of(a, b) <= last:
                text = f"{digit_at(self.size, Label(spiral, a, b)):>{len(str(self.size))}}"
                role = "chip" if index_of(a, b) == head else role_of(spiral)
                spans += (text, role), (", " if a == b else " ", "faint")
        return tuple(spans)
