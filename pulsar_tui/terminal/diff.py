"""The fewest bytes that turn what a terminal shows into what it should show.

Textual sends a changed line from its widget's left edge, and spells out the whole style of every
run. Keeping a copy of the screen lets us send only the characters that differ, and lets any
number of frames collapse into one while a slow link catches up.
"""

from collections.abc import Iterable
from functools import lru_cache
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


class _Pen(NamedTuple):
    attributes: tuple[str, ...]
    ink: str | None
    """None for a space, whose ink does not matter."""
    ground: str


_Glyph: TypeAlias = tuple[str, _Pen]

_RESET = _Pen((), "39", "49")
_NOTHING: _Glyph = (" ", _Pen((), None, "49"))


class ScreenDiff:
    def __init__(self, width: int, height: int) -> None:
        self._wanted: dict[int, list[_Glyph]] = {}
        self.resize(width, height)

    def resize(self, width: int, height: int) -> None:
        """Forget what the terminal shows, so that the next update paints all of it."""
        self._width, self._height = width, height
        self._shown: dict[int, list[_Glyph]] = {}
        self._touched = set(self._wanted)
        self._pen: _Pen | None = None

    def put(self, x: int, y: int, segments: Iterable[Segment]) -> None:
        glyphs: list[_Glyph] = []
        for text, style, _ in segments:
            glyphs += _glyphs(text, style)
        row = self._wanted.setdefault(y, [])
        row += [_NOTHING] * (x - len(row))
        row[x : x + len(glyphs)] = glyphs
        self._touched.add(y)

    def update(self) -> str:
        out: list[str] = []
        for y in sorted(self._touched):
            wanted, shown = self._wanted[y][: self._width], self._shown.get(y, [])
            if y < self._height and wanted != shown:
                self._paint_row(y, wanted, shown, out)
                self._shown[y] = wanted
        self._touched.clear()
        return "".join(out)

    def _paint_row(self, y: int, wanted: list[_Glyph], shown: list[_Glyph], out: list[str]) -> None:
        changed = [x for x, (new, old) in enumerate(zip(wanted, shown, strict=False)) if new != old]
        pen, at = self._pen, None
        for x in (*changed, *range(len(shown), len(wanted))):
            if x != at:
                out.append(f"\x1b[{y + 1};{x + 1}H" if at is None else f"\x1b[{x - at}C")
            char, next_pen = wanted[x]
            if next_pen is not pen:
                codes, pen = _change(pen, next_pen)
                out.append(codes)
            out.append(char)
            at = x + 1
        self._pen = pen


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
