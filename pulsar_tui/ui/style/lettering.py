"""Sentences and formulas in large letters, to be read from the back of a room."""

from collections.abc import Sequence
from string import digits

from pulsar_tui.ui.style.font import HEIGHT, pixel_rows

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


def _read(table: str) -> dict[str, Sequence[str]]:
    names, *rows = (line.split() for line in table.strip().splitlines())
    return dict(zip(names, zip(*rows, strict=True), strict=True))


_LETTERS = {
    " ": "." * HEIGHT,
    **_read(_FIRST_ROW),
    **_read(_SECOND_ROW),
    **_read(_SIGNS),
    **{digit: pixel_rows(digit) for digit in digits},
}


def can_letter(text: str) -> bool:
    """Return whether there is a large letter for every character of the text."""
    return set(text) <= _LETTERS.keys()


def lettered(text: str) -> list[str]:
    """Return text as rows of pixels, with a blank column after each letter."""
    return ["".join(f"{_LETTERS[char][y]}." for char in text) for y in range(HEIGHT)]
