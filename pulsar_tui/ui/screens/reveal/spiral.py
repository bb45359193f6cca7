"""The spirals, each from its centre outward, with the formula at work."""

from functools import lru_cache
from typing import NamedTuple

from pulsar_tui.core.formula import index_of, p, place_of, triangle
from pulsar_tui.core.grid import Cell, cell_at, cell_name, position_of
from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.core.solution import digit_at
from pulsar_tui.core.spiral import Label, Spiral, label, locate, pieces, twin
from pulsar_tui.ui.board.geometry import number_width
from pulsar_tui.ui.screens.formulas import closed_lines, dual_line, role_of
from pulsar_tui.ui.screens.reveal.script import ENDING, FillScript
from pulsar_tui.ui.style.text import BLANK, Line, Span, plain, wrapped

_SAME_SEQUENCE = "The Pulsar sequence stays the same: a larger grid only adds a piece."
_SMALLEST_COMPARED = 3
"""Below this size, the size before has no Pulsar sequence to compare."""

_LARGEST_UNHURRIED = 9
"""The demo hurries through sizes above this."""
_HURRIED_SECONDS = 12
"""How long the demo takes over each of those sizes."""

_EXTENT_MARGIN = 3
"""How much wider than the head's piece is the square that holds the Pulsar spiral so far."""
_NARROW_PANEL = 28
"""Up to this width, the working may wrap onto a third row."""

_NAME_WIDTH = 8
"""The width of a sequence's name, which stands before its terms."""
_ELLIPSIS = "... "
_MOST_COMMAS = 9
"""The most columns that a page of terms keeps for the commas between pieces."""


class _Sequence(NamedTuple):
    """One row of terms under the board."""

    name: str
    spiral: Spiral
    length: int
    """How many terms it has so far."""


class SpiralScript(FillScript):
    """Fills the Pulsar spiral and then the Dual, piece by piece."""

    name = "Reveal spiral"

    def __init__(self, puzzle: Puzzle, *, compare: bool = False) -> None:
        """`compare` is for the demo, which shows the sequence of the size before as well."""
        size = puzzle.size
        groups = [
            [cell_at(size, position) for position in piece]
            for spiral in Spiral
            for piece in pieces(size, spiral)
        ]
        super().__init__(puzzle, groups)
        self._compare = compare and size >= _SMALLEST_COMPARED
        if compare and size > _LARGEST_UNHURRIED:
            self.pace = self.length / _HURRIED_SECONDS

    def _place_of(self, cell: Cell) -> Label:
        return label(self.size, *position_of(self.size, cell))

    def extent(self, count: int) -> int:
        place = self._place_of(self.head(count))
        if place.spiral == Spiral.DUAL:
            return self.size
        return min(place.a + _EXTENT_MARGIN, self.size)

    def partner(self, cell: Cell) -> Cell | None:
        """Return a circle's twin, which its digit is worked out from."""
        place = self._place_of(cell)
        if place.spiral == Spiral.DUAL and (mate := twin(self.size, place)):
            return cell_at(self.size, locate(self.size, mate))
        return None

    def panel(self, count: int, width: int, height: int) -> list[Line]:
        """Return the head's place and its working, and then what is happening."""
        head = self.head(count)
        place = self._place_of(head)
        lines = [plain(f"The {place.spiral} spiral", "accent"), BLANK]
        if count:
            lines += [
                plain(cell_name(self.size, head), "strong"),
                plain(f"Piece {place.a}, cell {place.b}", role_of(place.spiral)),
                BLANK,
                *self._working_lines(place, width),
                BLANK,
            ]
        story = ENDING if count == self.length else self._story(place)
        return [*lines, *wrapped(story, width, "muted")]

    def _story(self, place: Label) -> str:
        if place.spiral == Spiral.PULSAR:
            return "It grows from the centre in pieces of 1, 2, 3... cells, the same at every size."
        if twin(self.size, place):
            return f"The circles wind the same way, and each holds {self.size + 1} minus its twin."
        return f"Its twin would be Pulsar piece {self.size}, which a larger grid has."

    def _working_lines(self, place: Label, width: int) -> list[Line]:
        """Return the working at a place, padded so that the words under it keep still."""
        if place.spiral == Spiral.PULSAR:
            working = closed_lines(place)
        else:
            opening = "Its twin holds" if twin(self.size, place) else "The twin would be"
            working = (f"{opening} {p(place.a, place.b)}", dual_line(self.size, place))
        lines = [line for text in working for line in wrapped(text, width)]
        rows = 3 if width <= _NARROW_PANEL else 2
        return lines + [BLANK] * (rows - len(lines))

    def message(self, count: int, width: int, height: int) -> list[Line]:
        """Return the sequences so far, with each Dual term under its twin."""
        size = self.size
        place = self._place_of(self.head(count))
        head_index = index_of(place.a, place.b) if count else 0

        pulsar = _Sequence("Pulsar", Spiral.PULSAR, min(count, triangle(size - 1)))
        sequences = [pulsar]
        if self._compare:
            smaller = _Sequence(f"Size {size - 1}", Spiral.PULSAR, triangle(size - 2))
            sequences = [smaller, pulsar._replace(name=f"Size {size}")]
        if place.spiral == Spiral.DUAL:
            sequences.append(_Sequence("Dual", Spiral.DUAL, head_index))

        page = _page_with(head_index, size, width)
        lines = [_sequence_line(size, sequence, page, head_index) for sequence in sequences]
        if self._compare and len(lines) < height:
            lines.append(plain(_SAME_SEQUENCE, "muted"))
        return lines[-height:]


def _page_with(index: int, size: int, width: int) -> range:
    """Return the indices of the terms in view. Whole pages turn, so that terms keep still."""
    room = width - _NAME_WIDTH - len(_ELLIPSIS) - min(size, _MOST_COMMAS)
    term_width = number_width(size) + 1
    per_page = max(room // term_width, 1)
    pages_before = max(index - 1, 0) // per_page
    first = pages_before * per_page + 1
    return range(first, first + per_page)


@lru_cache(maxsize=1024)
def _sequence_line(size: int, sequence: _Sequence, page: range, head_index: int) -> Line:
    """Return one page of a sequence. If it ended before that page, return its last terms."""
    last = sequence.length
    if 0 < last < page.start:
        page = range(max(last - len(page) + 1, 1), last + 1)
    spans: list[Span] = [(sequence.name.ljust(_NAME_WIDTH), "muted")]
    if page.start > 1:
        spans.append((_ELLIPSIS, "faint"))
    for index in range(page.start, min(page.stop, last + 1)):
        a, b = place_of(index)
        term = digit_at(size, Label(sequence.spiral, a, b))
        role = "chip" if index == head_index else role_of(sequence.spiral)
        spans.append((str(term).rjust(number_width(size)), role))
        spans.append((", " if b == a else " ", "faint"))
    return tuple(spans)
