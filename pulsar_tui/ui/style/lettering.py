"""Sentences and formulas in large letters, to be read from the back of a room."""

from functools import cache

from pulsar_tui.ui.style.font import HALF_BLOCKS, pixel_rows

HEIGHT = 6
"""The rows of pixels in a letter: five, and one for a tail."""
ON = "#"

_FIRST_ROW = """
a    b    c   d    e    f   g    h   i j  k   l  m     n   o    p    q    r   s   t   u   v
.... #... ... ...# .... .## .... #.. # .# #.. #. ..... ... .... .... .... ... ... .#. ... ...
.### ###. .## .### .##. .#. .### ##. . .. #.# #. ####. ##. .##. ###. .### #.# .## ### #.# #.#
#..# #..# #.. #..# #.## ### #..# #.# # .# ##. #. #.#.# #.# #..# #..# #..# ##. ##. .#. #.# #.#
#..# #..# #.. #..# ##.. .#. .### #.# # .# #.# #. #.#.# #.# #..# #..# #..# #.. ..# .#. #.# #.#
.### ###. .## .### .### .#. ...# #.# # .# #.# .# #.#.# #.# .##. ###. .### #.. ##. .## .## .#.
.... .... ... .... .... ... .##. ... . #. ... .. ..... ... .... #... ...# ... ... ... ... ...
"""
_SECOND_ROW = """
w     x   y   z    A    C    D    E   F   I   L   N     O    P    R    S    T   W     U
..... ... ... .... .##. .### ###. ### ### ### #.. #...# .##. ###. ###. .### ### #...# #..#
#...# #.# #.# #### #..# #... #..# #.. #.. .#. #.. ##..# #..# #..# #..# #... .#. #...# #..#
#.#.# .#. #.# ..#. #### #... #..# ##. ##. .#. #.. #.#.# #..# ###. ###. .##. .#. #.#.# #..#
#.#.# .#. .## .#.. #..# #... #..# #.. #.. .#. #.. #..## #..# #... #.#. ...# .#. #.#.# #..#
.#.#. #.# ..# #### #..# .### ###. ### #.. ### ### #...# .##. #... #..# ###. .#. .#.#. .##.
..... ... ##. .... .... .... .... ... ... ... ... ..... .... .... .... .... ... ..... ....
"""
_SIGNS = """
(  )  +   −   =   <   >   | ,  . : ? ⁿ
.# #. ... ... ... ..# #.. # .. . . ##. ##.
#. .# .#. ... ### .#. .#. # .. . # ..# #.#
#. .# ### ### ... #.. ..# # .. . . .#. #.#
#. .# .#. ... ### .#. .#. # .. . # ... ...
.# #. ... ... ... ..# #.. # .# # . .#. ...
.. .. ... ... ... ... ... # #. . . ... ...
"""


def _read(table: str) -> dict[str, tuple[str, ...]]:
    names, *rows = (line.split() for line in table.strip().splitlines())
    return dict(zip(names, zip(*rows, strict=True), strict=True))


_LETTERS = {" ": (".",) * HEIGHT, **_read(_FIRST_ROW), **_read(_SECOND_ROW), **_read(_SIGNS)}


@cache
def _letter(char: str) -> tuple[str, ...]:
    if char in _LETTERS:
        return _LETTERS[char]
    return tuple("".join(ON if on else "." for on in row) for row in pixel_rows(char, HEIGHT))


def can_letter(text: str) -> bool:
    """Return whether there is a large letter for every character of the text."""
    return all(char in _LETTERS or char.isdigit() for char in text)


def lettered(text: str) -> list[str]:
    """Return text as rows of pixels, with a blank column after each letter."""
    return ["".join(f"{_letter(char)[y]}." for char in text) for y in range(HEIGHT)]


def in_half_blocks(pixels: list[str]) -> list[str]:
    """Return rows of pixels as lines of text, two rows to a line."""
    rows = [*pixels, "." * len(pixels[0])]
    return [
        "".join(HALF_BLOCKS[a == ON, b == ON] for a, b in zip(upper, lower, strict=True))
        for upper, lower in zip(rows[::2], rows[1::2], strict=False)
    ]
