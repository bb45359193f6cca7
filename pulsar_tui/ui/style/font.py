"""Large characters, for windows that go on projectors."""

_LINE_DIGITS = (
    "┏━┓╺┓ ╺━┓╺━┓╻ ╻┏━╸┏━╸╺━┓┏━┓┏━┓",
    "┃ ┃ ┃ ┏━┛ ━┫┗━┫┗━┓┣━┓  ┃┣━┫┗━┫",
    "┗━┛╺┻╸┗━╸╺━┛  ╹╺━┛┗━┛  ╹┗━┛╺━┛",
)
_PIXELS = {
    "0": "755570", "1": "262270", "2": "717470", "3": "713170", "4": "557110",
    "5": "747170", "6": "747570", "7": "711110", "8": "757570", "9": "757170",
    "a": "035530", "b": "446560", "c": "034430", "d": "113530", "e": "025630", "f": "127220",
    "h": "446550", "l": "622270", "o": "025520", "p": "065564", "s": "036160", "t": "272230",
    " ": "000000", "-": "007000", ".": "000020", ":": "020200",
}  # fmt: skip
"""The characters of an ssh command. Each octal digit is a row of three pixels, from the top."""
_LINE_DIGIT_WIDTH = 3
_DIGIT_ROWS = 5
_ALL_ROWS = 6
"""Letters such as p reach one row below the digits."""
_PIXEL_BITS = (4, 2, 1)
"""The bit of each pixel in a row, from the left."""
_HALF_BLOCKS = {(False, False): " ", (False, True): "▄", (True, False): "▀", (True, True): "█"}
"""The character for an upper and a lower pixel."""


def line_digits(text: str) -> list[str]:
    """Return digits drawn in lines, each three rows high and three columns wide."""
    starts = [_LINE_DIGIT_WIDTH * int(char) for char in text]
    return ["".join(row[x : x + _LINE_DIGIT_WIDTH] for x in starts) for row in _LINE_DIGITS]


def pixel_rows(text: str, rows: int = _DIGIT_ROWS) -> list[list[bool]]:
    """Return text as rows of pixels. Characters are three pixels wide, and one apart."""
    return [_pixel_row(text, y) for y in range(rows)]


def _pixel_row(text: str, y: int) -> list[bool]:
    pixels: list[bool] = []
    for char in text:
        if pixels:
            pixels.append(False)
        bits = int(_PIXELS[char][y])
        pixels += [bool(bits & bit) for bit in _PIXEL_BITS]
    return pixels


def can_draw(text: str) -> bool:
    """Return whether the pixel font has every character of the text."""
    return set(text) <= _PIXELS.keys()


def large_text(text: str, scale: int, ascii_only: bool) -> list[str]:
    """Return text in the pixel font, with each pixel `scale` columns wide and half as high."""
    half_rows = [row for row in pixel_rows(text, _ALL_ROWS) for _ in range(scale)]
    if ascii_only:
        # ASCII has no half blocks, so at scale 1 a pixel takes a whole row.
        rows = half_rows if scale == 1 else half_rows[::2]
        return ["".join(("#" if is_on else " ") * scale for is_on in row) for row in rows]
    lines = []
    for upper, lower in zip(half_rows[::2], half_rows[1::2], strict=True):
        pairs = zip(upper, lower, strict=True)
        lines.append("".join(_HALF_BLOCKS[pair] * scale for pair in pairs))
    return lines
