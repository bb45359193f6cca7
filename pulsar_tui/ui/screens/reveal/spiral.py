"""The spirals, each from its centre outward, with the formula at work."""

from functools import lru_cache
from typing import NamedTuple

from pulsar_tui.core.formula import index_of, p, place_of, triangle
from pulsar_tui.core.grid import Cell, cell_at, cell_name, position_of
from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.core.solution import digit_at
from pulsar_tui.core.spiral import Label, Spiral, label, locate, pieces, twin
from pulsar_tui.ui.board.geometry import number_width
from pulsar_tui.ui.board.look import Flight, Light, Look
from pulsar_tui.ui.board.pieces import piece_mark
from pulsar_tui.ui.parts.formulas import closed_lines, dual_line, first_terms, role_of
from pulsar_tui.ui.parts.piece_digits import spelled_pieces
from pulsar_tui.ui.screens.reveal.script import ENDING, FillScript
from pulsar_tui.ui.style.text import BLANK, Line, StyledText, plain, prose, wrapped

_SAME_SEQUENCE = "The Pulsar sequence stays the same: a larger grid only adds a piece."

_LARGEST_UNHURRIED = 9
"""Above this size the demo hurries, and steps are too quick for a digit to be seen to fly."""
_HURRIED_SECONDS = 12
"""How long the demo takes over each of those sizes."""

_EXTENT_MARGIN = 3
"""How much wider than the head's piece is the square that holds the Pulsar spiral so far."""
_LARGEST_WITH_LINES = 30
"""A larger board is a picture in any likely window, and has no room for the lines of its pieces."""
_FLIGHT_SHARE = 0.7
"""How much of a step a digit takes to fly from its twin."""
_NEEDED_FOR_WORKING = 20
_WORKING_ROWS = 3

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
        self._compare = compare and size > 2  # Size 1 has no Pulsar sequence to compare.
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

    def _filled_look(self, cell: Cell, light: Light) -> Look:
        look = super()._filled_look(cell, light)
        if self.size > _LARGEST_WITH_LINES:
            return look
        return look._replace(piece=piece_mark(self.size, position_of(self.size, cell)))

    def has_motion(self, count: int) -> bool:
        has_twin = self._is_step(count) and self.partner(self.head(count)) is not None
        return has_twin and self.size <= _LARGEST_UNHURRIED

    def _show_working(self, looks: list[Look], head: Cell, progress: float) -> Flight | None:
        """End the piece's line at the head, and fly to a circle the sum made from its twin."""
        if looks[head].piece:
            mark = piece_mark(self.size, position_of(self.size, head), ends_here=True)
            looks[head] = looks[head]._replace(piece=mark)
        mate = self.partner(head)
        if mate is None:
            return None
        looks[mate] = looks[mate]._replace(light=Light.TARGET)
        if progress >= _FLIGHT_SHARE or self.size > _LARGEST_UNHURRIED:
            return None
        looks[head] = looks[head]._replace(digit=0)
        text = f"{self.size + 1}−{self.puzzle.solution[mate]}"
        return Flight(mate, head, progress / _FLIGHT_SHARE, text)

    def words(self, count: int, width: int, height: int) -> list[Line]:
        """Return the head's piece and its working, and then what is happening, as room allows."""
        head = self.head(count)
        place = self._place_of(head)
        role = role_of(place.spiral)
        lines = list(wrapped(f"The {place.spiral} spiral", width, "accent"))
        if width < _NEEDED_FOR_WORKING:
            value = f"{place} = {self.puzzle.solution[head]}" if count else ""
            return [*lines, plain(f"piece {place.a}", role), BLANK, plain(value, "strong")]
        at_end = count == self.length
        can_compare = self._compare and self.size <= _LARGEST_UNHURRIED
        if can_compare and (at_end or place.spiral == Spiral.PULSAR):
            comparison = self._comparison(count, width)
            if len(comparison) <= height:
                return comparison
        if at_end:
            return self._closing_words(width, height)
        if count:
            self._fill_to(count)
            spelled = spelled_pieces(self.size, place, lambda cell: self._looks[cell].digit, width)
            spelled += [BLANK] * (2 - len(spelled))
            where = (f"{cell_name(self.size, head)}  ", "strong"), (f"piece {place.a}", role)
            lines += [where, *spelled, BLANK, *self._working_lines(place, width)]
        story = wrapped(_SAME_SEQUENCE if self._compare else self._story(place), width, "muted")
        return [*lines, *story] if len(lines) + len(story) <= height else lines

    def _closing_words(self, width: int, height: int) -> list[Line]:
        """Return the ending and, if it fits, the sequence that the Pulsar spiral spells."""
        ending = wrapped(_SAME_SEQUENCE if self._compare else ENDING, width)
        sequence = _pulsar_terms(triangle(self.size - 1), width)
        lines = [plain("The Pulsar sequence", "accent"), *sequence, BLANK, *ending]
        return lines if sequence and len(lines) <= height else list(ending)

    def _comparison(self, count: int, width: int) -> list[Line]:
        """Return the whole sequence of the size before, over this size's so far."""
        size = self.size
        return [
            plain("The Pulsar spiral", "accent"),
            plain(f"Size {size - 1}", "strong"),
            *_pulsar_terms(triangle(size - 2), width),
            plain(f"Size {size}", "strong"),
            *_pulsar_terms(min(count, triangle(size - 1)), width),
            BLANK,
            *wrapped(_SAME_SEQUENCE, width, "muted"),
        ]

    def _story(self, place: Label) -> str:
        if place.spiral == Spiral.PULSAR:
            return "It grows from the centre in pieces of 1, 2, 3... cells, the same at every size."
        if twin(self.size, place):
            return f"The circles wind the same way, and each holds {self.size + 1} minus its twin."
        return f"Its twin would be Pulsar piece {self.size}, which a larger grid has."

    def _working(self, place: Label) -> tuple[str, str]:
        if place.spiral == Spiral.PULSAR:
            return closed_lines(place)
        opening = "Its twin holds" if twin(self.size, place) else "The twin would be"
        return f"{opening} {p(place.a, place.b)}", dual_line(self.size, place)

    def _working_lines(self, place: Label, width: int) -> list[Line]:
        """Return the working at a place, padded so that the words under it keep still."""
        lines = [line for text in self._working(place) for line in wrapped(text, width)]
        return lines + [BLANK] * (_WORKING_ROWS - len(lines))

    def _brief_working(self, place: Label, width: int) -> list[Line]:
        """Return the working at a place as one line, or as two if that would be cut."""
        halves = self._working(place)
        whole = ", so ".join(halves)
        return [plain(whole)] if len(whole) <= width else list(map(plain, halves))

    def message(self, count: int, width: int, height: int, panel_width: int) -> list[Line]:
        """Return the sequences so far, and the working if the panel is too narrow for it."""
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

        # The finished board stays up, so there the sequences start at their first terms.
        page = _page_with(1 if count == self.length else head_index, size, width)
        lines = [_sequence_line(size, sequence, page, head_index) for sequence in sequences]
        needs_working = panel_width < _NEEDED_FOR_WORKING and 0 < count < self.length
        working = self._brief_working(place, width) if needs_working else []
        if 0 < len(working) < height:
            lines += [BLANK] * (height - len(lines) - len(working))  # It keeps to the foot.
            lines += working
        elif self._compare or count == self.length:
            closing = wrapped(_SAME_SEQUENCE if self._compare else ENDING, width, "muted")
            if len(lines) + len(closing) <= height:
                lines += closing
        return lines[-height:]


@lru_cache(maxsize=64)
def _pulsar_terms(count: int, width: int) -> tuple[Line, ...]:
    """Return the first terms of the Pulsar sequence, with lines broken between pieces."""
    return tuple(prose(first_terms(count), width, "pulsar", ascii_only=False))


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
    spans: list[StyledText] = [(sequence.name.ljust(_NAME_WIDTH), "muted")]
    if page.start > 1:
        spans.append((_ELLIPSIS, "faint"))
    for index in range(page.start, min(page.stop, last + 1)):
        a, b = place_of(index)
        term = digit_at(size, Label(sequence.spiral, a, b))
        role = "chip" if index == head_index else role_of(sequence.spiral)
        spans.append((str(term).rjust(number_width(size)), role))
        spans.append((", " if b == a else " ", "faint"))
    if page.start == 1 and last >= page.stop:
        spans.append((_ELLIPSIS, "faint"))
    return tuple(spans)
