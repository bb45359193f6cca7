"""A style as a terminal holds it, and the shortest escape sequence from one to another.

The codes are the parameters of the SGR (Select Graphic Rendition) sequence, `ESC [ codes m`.
"""

from functools import lru_cache
from typing import NamedTuple

from rich.style import Style

_ATTRIBUTE_CODES = {
    "bold": "1",
    "dim": "2",
    "italic": "3",
    "underline": "4",
    "reverse": "7",
    "strike": "9",
}
_VISIBLE_ON_A_SPACE = {_ATTRIBUTE_CODES[name] for name in ("underline", "reverse", "strike")}
_RESET_CODE = "0"
_DEFAULT_FOREGROUND = "39"
_DEFAULT_BACKGROUND = "49"


class Pen(NamedTuple):
    """The attributes and colours with which a terminal writes, as SGR codes."""

    attributes: tuple[str, ...]
    foreground: str | None
    """This is None for a plain space, which looks the same in any colour."""
    background: str

    @property
    def marks_spaces(self) -> bool:
        """Whether a space written with this pen shows more than its background."""
        return not _VISIBLE_ON_A_SPACE.isdisjoint(self.attributes)


_DEFAULT_PEN = Pen((), _DEFAULT_FOREGROUND, _DEFAULT_BACKGROUND)


@lru_cache(maxsize=1024)
def text_pen(style: Style) -> Pen:
    attributes = tuple(code for name, code in _ATTRIBUTE_CODES.items() if getattr(style, name))
    foreground = _DEFAULT_FOREGROUND
    if style.color:
        foreground = ";".join(style.color.get_ansi_codes())
    background = _DEFAULT_BACKGROUND
    if style.bgcolor:
        background = ";".join(style.bgcolor.get_ansi_codes(foreground=False))
    return Pen(attributes, foreground, background)


@lru_cache(maxsize=1024)
def space_pen(style: Style) -> Pen:
    """Give the pen that writes a space in a style. It asks only for what a space can show."""
    pen = text_pen(style)
    return pen if pen.marks_spaces else Pen((), None, pen.background)


@lru_cache(maxsize=4096)
def change_pen(old: Pen | None, new: Pen) -> tuple[str, Pen]:
    """Give the sequence that changes the pen, and the pen that the terminal then holds.

    `old` is None if nothing is known of the terminal's pen.
    """
    if new.foreground is None:
        # A plain space keeps as much as it can of the old pen.
        nearest = old if old and not old.marks_spaces else _DEFAULT_PEN
        new = nearest._replace(background=new.background)
    codes = []
    if old is None or not set(old.attributes) <= set(new.attributes):
        codes.append(_RESET_CODE)
        old = _DEFAULT_PEN
    codes += [code for code in new.attributes if code not in old.attributes]
    if new.foreground and new.foreground != old.foreground:
        codes.append(new.foreground)
    if new.background != old.background:
        codes.append(new.background)
    sequence = f"\x1b[{';'.join(codes)}m" if codes else ""
    return sequence, new
