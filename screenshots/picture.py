"""An emulated terminal's screen as a picture. It needs the DejaVu Sans Mono fonts."""

import unicodedata
from functools import cache

from PIL import Image, ImageDraw, ImageFont

WIDTH, HEIGHT, MARGIN = 12, 24, 12
BLOCKS = {
    "▀": (0, 0, WIDTH, HEIGHT // 2 - 1),
    "▄": (0, HEIGHT // 2, WIDTH, HEIGHT),
    "█": (0, 0, WIDTH, HEIGHT),
}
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
    image = Image.new("RGB", size, colours(screen.buffer[screen.lines - 2][0])[1])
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
    elif char.data in BLOCKS:
        draw.rectangle(BLOCKS[char.data], ink)
    elif name.startswith("BOX DRAWINGS") and "DOUBLE" not in name:
        strokes(draw, name, ink)
    else:
        draw.text((0, 19), char.data, ink, font(char.bold, char.italics), anchor="ls")
    for wanted, y in ((char.underscore, 21), (char.strikethrough, 12)):
        if wanted:
            draw.line((0, y, WIDTH, y), ink)
    return image


def strokes(draw, name, ink):
    """Box glyphs are drawn to fill the cell, as terminals do, so that they join."""
    x, y, half = WIDTH // 2, HEIGHT // 2, int("HEAVY" in name)
    left, top, right, bottom = x - half, y - half, x + half, y + half
    arms = {
        ("LEFT", "HORIZONTAL"): (0, top, right, bottom),
        ("RIGHT", "HORIZONTAL"): (left, top, WIDTH, bottom),
        ("UP", "VERTICAL"): (left, 0, right, bottom),
        ("DOWN", "VERTICAL"): (left, top, right, HEIGHT),
    }
    for words, box in arms.items():
        if any(word in name.split() for word in words):
            draw.rectangle(box, ink)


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
