"""Large characters, for windows that go on projectors."""

_LINE_DIGITS = (
    "┏━┓╺┓ ╺━┓╺━┓╻ ╻┏━╸┏━╸╺━┓┏━┓┏━┓",
    "┃ ┃ ┃ ┏━┛ ━┫┗━┫┗━┓┣━┓  ┃┣━┫┗━┫",
    "┗━┛╺┻╸┗━╸╺━┛  ╹╺━┛┗━┛  ╹┗━┛╺━┛",
)
_PIXELS = dict(
    zip(
        "0123456789",
        "75557 26227 71747 71317 55711 74717 74757 71111 75757 75717".split(),  # noqa: SIM905
        strict=True,
    )
)
"""Rows of three pixels from the top, each an octal digit."""


def line_digits(text: str) -> list[str]:
    """Three rows high, and three columns a digit."""
    return ["".join(row[3 * int(char) :][:3] for char in text) for row in _LINE_DIGITS]


def pixel_rows(text: str) -> list[list[bool]]:
    """Each character three pixels wide, with one between them."""
    return [
        [bool(int(_PIXELS[char][y]) & bit) for char in text for bit in (4, 2, 1, 0)][:-1]
        for y in range(5)
    ]
