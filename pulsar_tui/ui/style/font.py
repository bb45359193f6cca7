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
_LARGE_PIXEL_WIDTHS = (2, 3, 2)
"""The widths of a large digit's three columns. Their total is odd, like a cell's width."""
_PIXELS = {
    "0": "755570", "1": "262270", "2": "717470", "3": "713170", "4": "557110",
    "5": "747170", "6": "747570", "7": "711110", "8": "757570", "9": "757170",
    "a": "035530", "b": "446560", "c": "034430", "d": "113530", "e": "025630", "f": "127220",
    "h": "446550", "l": "622270", "o": "025520", "p": "065564", "s": "036160", "t": "272230",
    " ": "000000", "-": "007000", ".": "000020", ":": "020200",
}  # fmt: skip
"""The characters of an ssh command. Each octal digit is a row of three pixels, from the top."""
_DIGIT_ROWS = 5
_ALL_ROWS = 6
"""Letters such as p reach one row below the digits."""
_PIXEL_BITS = (4, 2, 1)
"""The bit of each pixel in a row, from the left."""
HALF_BLOCKS = {(False, False): " ", (False, True): "▄", (True, False): "▀", (True, True): "█"}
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
    return _QUADRANTS[sum(1 << bit for bit, pixel in enumerate(quarters) if pixel == "#")]


def large_digit(digit: int) -> list[str]:
    """Return a digit in blocks, five rows high and seven columns wide."""
    rows = []
    for pixels in pixel_rows(str(digit)):
        columns = zip(pixels, _LARGE_PIXEL_WIDTHS, strict=True)
        rows.append("".join(("█" if is_on else " ") * width for is_on, width in columns))
    return rows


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
        lines.append("".join(HALF_BLOCKS[pair] * scale for pair in pairs))
    return lines
