"""An emulated terminal's screen as a picture. It needs the DejaVu Sans Mono fonts."""

import unicodedata
from functools import cache

from PIL import Image, ImageDraw, ImageFont

WIDTH, HEIGHT, MARGIN = 12, 24, 12
QUADRANTS = " ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█"
"""By which quarters are on: 1 and 2 for the upper left and right, 4 and 8 for the lower."""
LOWER_EIGHTHS = " ▁▂▃▄▅▆▇"
LEFT_EIGHTHS = " ▏▎▍▌▋▊▉"
TALL_BRACKETS = {"⎛": (0, 0), "⎞": (1, 0), "⎝": (0, 1), "⎠": (1, 1)}
"""The column and row of each in the ellipse that the four of them make."""
NAMED = {
    "black": "000000", "red": "cd3131", "green": "0dbc79", "brown": "e5c510",
    "blue": "2456c8", "magenta": "bc3fbc", "cyan": "11a8cd", "white": "c5c5c5",
    "brightblack": "666666", "brightred": "f14c4c", "brightgreen": "23d18b",
    "brightbrown": "f5f543", "brightblue": "5b9eff", "brightmagenta": "d670d6",
    "brightcyan": "29b8db", "brightwhite": "ffffff",
}  # fmt: skip


def picture(screen, ink="d8d8d8", paper="141414"):
    """`ink` and `paper` are the terminal's own default colours."""

    def colours(char):
        fg = NAMED.get(char.fg, ink if char.fg == "default" else char.fg)
        bg = NAMED.get(char.bg, paper if char.bg == "default" else char.bg)
        return (f"#{bg}", f"#{fg}") if char.reverse else (f"#{fg}", f"#{bg}")

    size = (screen.columns * WIDTH + 2 * MARGIN, screen.lines * HEIGHT + 2 * MARGIN)
    under_title = [colours(screen.buffer[1][x])[1] for x in range(screen.columns)]
    image = Image.new("RGB", size, max(under_title, key=under_title.count))
    for y in range(screen.lines):
        for x in range(screen.columns):
            char = screen.buffer[y][x]
            image.paste(tile(char, *colours(char)), (MARGIN + x * WIDTH, MARGIN + y * HEIGHT))
    return image


@cache
def tile(char, ink, paper):
    image = Image.new("RGB", (WIDTH, HEIGHT), paper)
    draw = ImageDraw.Draw(image)
    name = unicodedata.name(char.data or " ", "")
    if "ARC" in name.split():
        image.paste(ink, mask=arc(name))
    elif char.data in TALL_BRACKETS:
        image.paste(ink, mask=tall_bracket(*TALL_BRACKETS[char.data]))
    elif boxes := block_boxes(char.data):
        for box in boxes:
            image.paste(ink, box)
    elif name.startswith("BOX DRAWINGS") and "DOUBLE" not in name:
        strokes(draw, name, ink)
    else:
        draw.text((0, 19), char.data, ink, font(char.bold, char.italics), anchor="ls")
    for wanted, y in ((char.underscore, 21), (char.strikethrough, 12)):
        if wanted:
            draw.line((0, y, WIDTH, y), ink)
    return image


def block_boxes(glyph):
    """The rectangles that a block character fills. Any other character has none."""
    if not glyph.strip():
        return []
    if glyph in LOWER_EIGHTHS:
        return [(0, HEIGHT - HEIGHT * LOWER_EIGHTHS.index(glyph) // 8, WIDTH, HEIGHT)]
    if glyph in LEFT_EIGHTHS:
        return [(0, 0, round(WIDTH * LEFT_EIGHTHS.index(glyph) / 8), HEIGHT)]
    if glyph in QUADRANTS:
        corners = [(x, y) for y in (0, HEIGHT // 2) for x in (0, WIDTH // 2)]
        on = (at for bit, at in enumerate(corners) if QUADRANTS.index(glyph) >> bit & 1)
        return [(x, y, x + WIDTH // 2, y + HEIGHT // 2) for x, y in on]
    return []


def strokes(draw, name, ink):
    """Box glyphs are drawn to fill the cell, as terminals do, so that they join."""
    x, y = WIDTH // 2, HEIGHT // 2
    # In "UP HEAVY AND HORIZONTAL LIGHT" each part has a weight; in "HEAVY UP AND LEFT", all do.
    for part in name.split(" AND "):
        half = int("HEAVY" in part or name.startswith("BOX DRAWINGS HEAVY"))
        left, top, right, bottom = x - half, y - half, x + half, y + half
        arms = {
            ("LEFT", "HORIZONTAL"): (0, top, right, bottom),
            ("RIGHT", "HORIZONTAL"): (left, top, WIDTH, bottom),
            ("UP", "VERTICAL"): (left, 0, right, bottom),
            ("DOWN", "VERTICAL"): (left, top, right, HEIGHT),
        }
        for words, box in arms.items():
            if any(word in part.split() for word in words):
                draw.rectangle(box, ink)


def tall_bracket(column, row, zoom=4):
    width, height = WIDTH * zoom, HEIGHT * zoom
    mask = Image.new("L", (2 * width, 2 * height))
    box = (width // 3, zoom, 2 * width - width // 3, 2 * height - zoom)
    ImageDraw.Draw(mask).ellipse(box, outline=255, width=zoom + zoom // 2)
    quarter = (column * width, row * height, (column + 1) * width, (row + 1) * height)
    return mask.crop(quarter).reduce(zoom)


def arc(name, zoom=4):
    mask = Image.new("L", (WIDTH * zoom, HEIGHT * zoom))
    x, y, far = WIDTH // 2 * zoom, HEIGHT // 2 * zoom, 400
    across = (x, far) if "RIGHT" in name else (-far, x + zoom - 1)
    down = (y, far) if "DOWN" in name else (-far, y + zoom - 1)
    box = (across[0], down[0], across[1], down[1])
    ImageDraw.Draw(mask).rounded_rectangle(box, x, outline=255, width=zoom)
    return mask.reduce(zoom)


@cache
def font(bold, italic):
    variant = "Bold" * bold + "Oblique" * italic
    return ImageFont.truetype(f"DejaVuSansMono{'-' * bool(variant)}{variant}.ttf", 20)
