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
"""Enough for an ssh command. Rows of three pixels from the top, each an octal digit."""
_DIGIT_ROWS, _ALL_ROWS = 5, 6


def line_digits(text: str) -> list[str]:
    """Three rows high, and three columns a digit."""
    return ["".join(row[3 * int(char) :][:3] for char in text) for row in _LINE_DIGITS]


def pixel_rows(text: str, rows: int = _DIGIT_ROWS) -> list[list[bool]]:
    """Each character three pixels wide, with one between them."""
    return [
        [bool(int(_PIXELS[char][y]) & bit) for char in text for bit in (4, 2, 1, 0)][:-1]
        for y in range(rows)
    ]


def can_draw(text: str) -> bool:
    return set(text) <= _PIXELS.keys()


def large_text(text: str, scale: int, ascii_only: bool) -> list[str]:
    """A pixel is `scale` columns wide, and half as many rows high."""
    rows = [row for row in pixel_rows(text, _ALL_ROWS) for _ in range(scale)]
    if ascii_only:
        return ["".join(" #"[on] * scale for on in row) for row in rows[:: min(scale, 2)]]
    return [
        "".join(" ▄▀█"[2 * upper + lower] * scale for upper, lower in zip(*pair, strict=True))
        for pair in zip(rows[::2], rows[1::2], strict=True)
    ]
