"""Large characters, for windows that go on projectors."""

_MIDDLE_DIGITS = """
..###... .######. #######. ....###. ######## .######. ######## .######. .######.
.####... ##....## ......## ..##.##. ##...... ##...... .....##. ##....## ##....##
...##... .....##. ..#####. ##...##. #######. #######. ....##.. .######. ##....##
...##... ...##... ......## ######## ......## ##....## ...##... ##....## .#######
...##... .##..... ......## .....##. ......## ##....## ..##.... ##....## ......##
.######. ######## #######. .....##. #######. .######. ..##.... .######. .######.
"""
"""The digits 1 to 9. Each pixel is a quarter of a character."""
_QUADRANTS = " ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█"
"""By which quarters are on: 1 and 2 for the upper left and right, 4 and 8 for the lower."""
_PIXELS = {
    "0": "755570", "1": "262270", "2": "717470", "3": "713170", "4": "557110",
    "5": "747170", "6": "747570", "7": "711110", "8": "757570", "9": "757170",
    "a": "035530", "b": "446560", "c": "034430", "d": "113530", "e": "025630", "f": "127220",
    "h": "446550", "l": "622270", "o": "025520", "p": "065564", "s": "036160", "t": "272230",
    " ": "000000", "-": "007000", ".": "000020", ":": "020200",
}  # fmt: skip
"""The characters of an ssh command. Each octal digit is a row of three pixels, from the top."""
HEIGHT = 6
"""The rows of pixels in a character: five, and one for a tail."""
ON = "#"
_BITS_AS_PIXELS = str.maketrans("01", " #")
_HALF_BLOCKS = {(False, False): " ", (False, True): "▄", (True, False): "▀", (True, True): "█"}
"""The character for an upper and a lower pixel."""


def middle_digit(digit: int) -> list[str]:
    """Return a digit from 1 to 9 in blocks, three rows high and five columns wide."""
    pixels = [f".{line.split()[digit - 1]}." for line in _MIDDLE_DIGITS.strip().splitlines()]
    rows = []
    for upper, lower in zip(pixels[::2], pixels[1::2], strict=True):
        quarters = (upper[x : x + 2] + lower[x : x + 2] for x in range(0, len(upper), 2))
        rows.append("".join(map(_quadrant, quarters)))
    return rows


def _quadrant(quarters: str) -> str:
    return _QUADRANTS[sum(1 << bit for bit, pixel in enumerate(quarters) if pixel == ON)]


def large_digit(digit: int) -> list[str]:
    """Return a digit in blocks, five rows high and seven columns wide: odd, like a cell."""
    rows = (row.replace(ON, "█") for row in pixel_rows(str(digit))[:-1])
    return [2 * row[0] + 3 * row[1] + 2 * row[2] for row in rows]


def pixel_rows(text: str) -> list[str]:
    """Return text as rows of pixels. Characters are three pixels wide, and one apart."""
    rows = ("0".join(f"{int(_PIXELS[char][y]):03b}" for char in text) for y in range(HEIGHT))
    return [row.translate(_BITS_AS_PIXELS) for row in rows]


def in_half_blocks(pixels: list[str]) -> list[str]:
    """Return rows of pixels as lines of text, two rows to a line."""
    rows = [*pixels, " " * len(pixels[0])]
    return [
        "".join(_HALF_BLOCKS[a == ON, b == ON] for a, b in zip(upper, lower, strict=True))
        for upper, lower in zip(rows[::2], rows[1::2], strict=False)
    ]


def can_draw(text: str) -> bool:
    """Return whether the pixel font has every character of the text."""
    return set(text) <= _PIXELS.keys()


def large_text(text: str, scale: int, ascii_only: bool) -> list[str]:
    """Return text in the pixel font, with each pixel `scale` columns wide and half as high."""
    rows = [row for row in pixel_rows(text) for _ in range(scale)]
    if not ascii_only:
        rows = in_half_blocks(rows)
    elif scale > 1:  # ASCII has no half blocks, so at scale 1 a pixel takes a whole row.
        rows = rows[::2]
    return ["".join(char * scale for char in row) for row in rows]
