"""The fewest bytes that turn what a terminal shows into what it should show.

Textual sends a changed line from its widget's left edge, and spells out the whole style of every
run. Comparing two frames sends only the characters that differ, lets any number of frames collapse
into one while a slow link catches up, and lets many terminals share the work.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import count
from typing import NamedTuple, TypeAlias

from rich.segment import Segment
from rich.style import Style

_ATTRIBUTES = {
    "bold": "1",
    "dim": "2",
    "italic": "3",
    "underline": "4",
    "reverse": "7",
    "strike": "9",
}
_SHOW_ON_A_SPACE = {"4", "7", "9"}
_SERIALS = count()


class _Pen(NamedTuple):
    attributes: tuple[str, ...]
    ink: str | None
    """None for a space, whose ink does not matter."""
    ground: str


_Glyph: TypeAlias = tuple[str, _Pen]
Point: TypeAlias = tuple[int, int]

_RESET = _Pen((), "39", "49")


class Glyphs:
    """A row of a frame. Rows are compared by identity first, so equal ones are worth sharing."""

    __slots__ = ("cells",)

    def __init__(self, segments: Iterable[Segment], width: int) -> None:
        cells: list[_Glyph] = []
        for text, style, _ in segments:
            cells += _glyphs(text, style)
        self.cells = cells[:width]


class Frame:
    """A whole picture. Neither it nor its rows ever change."""

    def __init__(self, rows: Sequence[Glyphs], paper: Style, cursor: Point = (0, 0)) -> None:
        self.cursor = cursor
        """Where the terminal's own cursor rests, hidden, for a screen reader to follow."""
        self.rows, self._paper = tuple(rows), paper
        self.size = len(rows[0].cells) if rows else 0, len(rows)
        self._serial = next(_SERIALS)
        self._runs: dict[int | None, list[tuple[Point, str]]] = {}
        self._updates: dict[tuple[int | None, Point], bytes] = {}

    def update_from(self, shown: "Frame | None", corner: Point = (0, 0)) -> bytes:
        """What to send to a terminal that shows another frame at this corner, or who knows what."""
        if shown and (shown.size, shown._paper) != (self.size, self._paper):
            shown = None
        since = shown._serial if shown else None
        if (since, corner) not in self._updates:
            if since not in self._runs:
                self._runs[since] = self._changes(shown)
            left, top = corner
            text = "".join(
                [f"\x1b[{top + y + 1};{left + x + 1}H{run}" for (x, y), run in self._runs[since]]
            )
            if text or not shown or shown.cursor != self.cursor:
                text += f"\x1b[{top + self.cursor[1] + 1};{left + self.cursor[0] + 1}H"
            clear = "" if shown else f"{_change(None, _pens(self._paper)[1])[0]}\x1b[2J"
            self._updates[since, corner] = (clear + text).encode()
        return self._updates[since, corner]

    def _changes(self, shown: "Frame | None") -> list[tuple[Point, str]]:
        """For each row that differs, where its first change is and what to send from there."""
        runs, pen = [], None
        for y, row in enumerate(self.rows):
            if not shown or row is not shown.rows[y]:
                x, run, pen = _row_change(shown.rows[y] if shown else None, row, pen)
                if run:
                    runs.append(((x, y), run))
        return runs


@lru_cache(maxsize=1024)
def _row_change(
    before: Glyphs | None, row: Glyphs, pen: _Pen | None
) -> tuple[int, str, _Pen | None]:
    new = row.cells
    changed: Sequence[int] = range(len(new))
    if before:
        old = before.cells
        changed = [x for x in changed if new[x] is not old[x] and new[x] != old[x]]
    first = at = changed[0] if changed else 0
    out, asked = [], None
    for x in changed:
        if x != at:
            out.append(f"\x1b[{x - at}C")
        char, next_pen = new[x]
        if next_pen is not asked:
            (codes, pen), asked = _change(pen, next_pen), next_pen
            out.append(codes)
        out.append(char)
        at = x + 1
    return first, "".join(out), pen


@lru_cache(maxsize=4096)
def _glyphs(text: str, style: Style | None) -> tuple[_Glyph, ...]:
    pen, blank = _pens(style or Style.null())
    return tuple(_glyph(char, blank if char == " " else pen) for char in text)


@lru_cache(maxsize=4096)
def _glyph(char: str, pen: _Pen) -> _Glyph:
    """Equal glyphs are mostly the same object, which makes rows small and quick to compare."""
    return char if char.isprintable() else "?", pen


@lru_cache(maxsize=1024)
def _pens(style: Style) -> tuple[_Pen, _Pen]:
    """A style's pen for ink, and for spaces."""
    attributes = tuple(code for name, code in _ATTRIBUTES.items() if getattr(style, name))
    ink = ";".join(style.color.get_ansi_codes()) if style.color else _RESET.ink
    ground = ";".join(style.bgcolor.get_ansi_codes(False)) if style.bgcolor else _RESET.ground
    pen = _Pen(attributes, ink, ground)
    return pen, pen if _SHOW_ON_A_SPACE.intersection(attributes) else _Pen((), None, ground)


@lru_cache(maxsize=4096)
def _change(old: _Pen | None, new: _Pen) -> tuple[str, _Pen]:
    """The escape sequence from one pen to the next, and the pen that it leaves."""
    if new.ink is None:
        keeps = old and not _SHOW_ON_A_SPACE.intersection(old.attributes)
        new = (old if old and keeps else _RESET)._replace(ground=new.ground)
    codes = []
    if old is None or not set(old.attributes) <= set(new.attributes):
        codes, old = ["0"], _RESET
    codes += [code for code in new.attributes if code not in old.attributes]
    codes += [now for now, was in zip(new[1:], old[1:], strict=True) if now and now != was]
    return f"\x1b[{';'.join(codes)}m" if codes else "", new
