"""The lz-string compression that SudokuPad's links use, in its base-64 form.

It is a kind of LZW. The text is cut into phrases, each the longest that a growing table holds, and
each phrase is written as its code in the table. A character is spelt out the first time it occurs.
"""

from collections.abc import Iterator
from string import ascii_lowercase, ascii_uppercase, digits

_ALPHABET = ascii_uppercase + ascii_lowercase + digits + "+/"
_BITS_PER_LETTER = 6

_NEW_CHARACTER = 0
"""The code that comes before a character that is spelt out."""
_END = 2
_FIRST_FREE_CODE = 3


def compress(text: str) -> str:
    """Compress ASCII text. The result has no `=` signs to pad it."""
    bits = "".join(_fields(text.encode("ascii")))
    bits += "0" * (_BITS_PER_LETTER - len(bits) % _BITS_PER_LETTER)  # There is always at least one.
    starts = range(0, len(bits), _BITS_PER_LETTER)
    return "".join(_ALPHABET[int(bits[at : at + _BITS_PER_LETTER], 2)] for at in starts)


def _fields(text: bytes) -> Iterator[str]:
    """Give the bits for each phrase of a text, and then those that end it."""
    codes: dict[bytes, int] = {}
    width = _END.bit_length()
    phrase = b""
    at = 0
    while at < len(text):
        first = text[at : at + 1]
        is_new = first not in codes
        if is_new:
            codes[first] = _FIRST_FREE_CODE + len(codes)
        if phrase:
            codes[phrase + first] = _FIRST_FREE_CODE + len(codes)
        end = at + 1
        while end < len(text) and text[at : end + 1] in codes:
            end += 1
        phrase = text[at:end]
        if is_new:
            yield _bits(_NEW_CHARACTER, width) + _bits(ord(first), width=8)
        else:
            yield _bits(codes[phrase], width)
        at = end
        # The next phrase may be the one that is about to join the table.
        width = (_FIRST_FREE_CODE + len(codes)).bit_length()
    yield _bits(_END, width)


def _bits(number: int, width: int) -> str:
    """Write a number in binary, with its lowest bit first."""
    return f"{number:0{width}b}"[::-1]
