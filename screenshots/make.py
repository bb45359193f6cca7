"""Remake every picture here from the real program: python -m screenshots.make"""

import asyncio
import copy
import re
from contextlib import AsyncExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image

from pulsar_tui import solution
from screenshots.picture import picture
from tests.support.ssh import visiting
from tests.support.terminal import ESC, PROGRAM, RIGHT, Terminal, environment

HERE = Path(__file__).parent
END = "\x1b[F"
PLAYED = "j".join(
    keys + "h" * 6
    for keys in (
        "7lllll6l1",
        "6l1lllll7",
        "ll7l6ll1",
        "l6ll1l7",
        "ll1l7l6",
        "l7lll1ll6",
        "1ll6lll7",
    )
)
PINNED = "\x1b[H\x1b[5~jjjjlllll\x1b[1;2C+6l"
"""A 6 is pinned to r5c6 and r5c7."""
STILLS = {
    "play": ("--size 7", PLAYED + "kkkk 23j345 l", (80, 24)),
    "pieces": ("--size 7", PLAYED + "kkkkllp", (80, 24)),
    "marks": ("--random hard --size 9 --seed 5", "m" + "i" * 14 + ESC + PINNED + "f4", (80, 24)),
    "large": ("--random hard --size 7 --seed 2", "m" + "i" * 13, (120, 40)),
    "hint": ("--random expert --size 7 --seed 1", "i" * 18, (80, 24)),
    "spirals": ("--size 7 --reveal", END, (80, 24)),
    "explore": ("--size 7 --explore", "4.  ", (80, 24)),
    "staircase": ("--size 40 --explore --no-animation", "7  ", (80, 24)),
    "tour": ("--tour", " " * 26, (120, 40)),
}
FRAME_SECONDS = 0.14
PORT = 2222
WATCHERS = 12
DIGITS_ENTERED = (49, 38, 24, 11)
"""By each player in the room."""


@contextmanager
def running(options, size=(80, 24)):
    with (
        TemporaryDirectory() as home,
        Terminal([*PROGRAM, *options.split()], environment(home), size) as term,
    ):
        yield term.expect("Quit")


def still(name, options, keys, size):
    with running(options, size) as term:
        term.send(keys)
        term.watch(3)
        picture(term.screen).save(HERE / f"{name}.png", optimize=True)


async def room():
    rows = ["l".join(map(str, row)) + "h" * 6 + "j" for row in solution(7)]
    entries = re.findall(r"\d\D*", "".join(rows))
    with running(f"present --size 7 --port {PORT}", (100, 30)) as term:
        async with AsyncExitStack() as visitors:
            for count in DIGITS_ENTERED:
                player = await visitors.enter_async_context(visiting(PORT, "--size 7"))
                await player.expect(f"{count}/49", "".join(entries[:count]))
            for _ in range(WATCHERS):
                await visitors.enter_async_context(visiting(PORT))
            await asyncio.to_thread(term.watch, 3)
            picture(term.screen).save(HERE / "present.png", optimize=True)


def animation():
    frames = []
    with running("--size 7 --demo") as term:
        term.send("+")
        while "1600/1600" not in term.text:
            if re.search(r"(8x8|9x9|14x14)  Demo", term.text):  # Skip on to the larger pictures.
                term.send(END + RIGHT)
                term.watch(0.1)
                continue
            frames.append(Frozen(term.screen))
            term.watch(FRAME_SECONDS)
        term.watch(0.3)
        frames += [Frozen(term.screen)] * 20
    images = [picture(frame) for frame in frames]
    samples = images[:: len(images) // 6]
    sheet = Image.new("RGB", (images[0].width, images[0].height * len(samples)))
    for index, image in enumerate(samples):
        sheet.paste(image, (0, index * image.height))
    colours = sheet.quantize(255, Image.Quantize.MAXCOVERAGE)
    first, *rest = (image.quantize(palette=colours, dither=Image.Dither.NONE) for image in images)
    first.save(
        HERE / "reveal.gif",
        save_all=True,
        append_images=rest,
        duration=1000 * FRAME_SECONDS,
        loop=0,
    )


class Frozen:
    """A quick copy of a screen, to draw after the recording rather than during it."""

    def __init__(self, screen):
        self.columns, self.lines = screen.columns, screen.lines
        self.buffer = [copy.copy(screen.buffer[y]) for y in range(screen.lines)]


if __name__ == "__main__":
    for name, scene in STILLS.items():
        still(name, *scene)
    asyncio.run(room())
    animation()
