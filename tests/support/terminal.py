"""The real program on a real pseudo-terminal, with an emulator to read its screen."""

import os
import re
import select
import shlex
import signal
import subprocess
import sys
import time

import pyte

from pulsar_tui.terminal.probes import COLOUR_PROBE
from tests.support.needs import need
from tests.support.waiting import PATIENCE, turns_until

if os.name == "posix":
    import fcntl
    import termios

PROGRAM = (sys.executable, "-m", "pulsar_tui")
PLAY = shlex.join(PROGRAM) + "\n"
"""What to type at a shell, to start the game."""
UP, DOWN, RIGHT, LEFT = (f"\x1b[{code}" for code in "ABCD")
ESC = "\x1b[27u"
"""Esc in a form that cannot be taken for alt, however soon the next key comes."""


def environment(home, **changes):
    """A true-colour UTF-8 terminal's environment. A change to None removes a variable."""
    kept = {k: v for k, v in os.environ.items() if k not in ("NO_COLOR", "LANG") and k[:3] != "LC_"}
    usual = {"TERM": "xterm-256color", "COLORTERM": "truecolor", "LANG": "C.UTF-8"}
    usual["BASH_SILENCE_DEPRECATION_WARNING"] = "1"  # On macOS, bash would print a banner.
    environ = kept | usual | {"PULSAR_TUI_HOME": str(home)} | changes
    return {name: value for name, value in environ.items() if value is not None}


CIRCLED = (
    re.compile(r"[│|⎛/] +(\d+) +[│|⎞\\]"),
    re.compile(r"▋[ ━>]+(\d+)[ ━<]+▍"),
    re.compile(r"▗[▆━][▇ ](\d+)[▇ ][▆━]▖"),
)
"""A number in a ring, in a disc of three rows, and in a disc of two rows."""


def reads(screen, words):
    """Whether a screen has these words, on one line or wrapped. "(7)" stands for any circled 7."""
    for circle in CIRCLED:
        screen = circle.sub(r"(\1)", screen)
    gap = r"(?: +| *\n(?:.*  )? ?)"
    return bool(re.search(gap.join(map(re.escape, words.split(" "))), screen))


def mouse_modes(output, change):
    """The mouse modes that this output turns on, with "h", or off, with "l"."""
    return set(re.findall(rb"\[\?(100[0236]|101[56])" + change.encode(), bytes(output)))


class Display:
    """What a terminal would show for the bytes fed to it."""

    def __init__(self, size=(80, 24)):
        self.screen = pyte.Screen(*size)
        self._stream = pyte.ByteStream(self.screen)
        self.output = bytearray()

    def feed(self, data):
        self.output += data
        self._stream.feed(data)

    @property
    def text(self):
        """The lines of pyte's `display`, which takes ten times as long to give them."""
        columns = range(self.screen.columns)
        rows = (self.screen.buffer[y] for y in range(self.screen.lines))
        return "\n".join("".join([row[x].data for x in columns]) for row in rows)

    @property
    def drawn(self):
        """The output without the question about colour, which sets a pen but draws nothing."""
        return self.output.replace(COLOUR_PROBE, b"")

    @property
    def is_clean(self):
        """Whether the screen is empty, in the terminal's own colour, with the cursor at the top."""
        screen = self.screen
        papers = {char.bg for row in screen.buffer.values() for char in row.values()}
        cursor = (screen.cursor.x, screen.cursor.y)
        return (self.text.strip(), papers, cursor) == ("", {"default"}, (0, 0))

    @property
    def restored(self):
        """Whether every mode that was turned on has been turned off."""
        out = self.output
        modes = (b"1049", b"1002", b"1004", b"2004")
        undone = all(out.rfind(b"[?%bl" % m) > out.rfind(b"[?%bh" % m) >= 0 for m in modes)
        return undone and out.rfind(b"[?25h") > out.rfind(b"[?25l")


class Waiting:
    """For a display that can `send` to a `process`, and `read` from it."""

    def watch(self, seconds):
        deadline = time.monotonic() + seconds
        while (left := deadline - time.monotonic()) > 0:
            self.feed(self.read(left))

    def until(self, met):
        for _ in turns_until(met, lambda: f"gave up waiting, with this on screen:\n{self.text}"):
            self.feed(self.read())
        self._catch_up()
        return self

    def _catch_up(self):
        def nothing_was_left():
            data = self.read(0)
            self.feed(data)
            return not data

        for _ in turns_until(nothing_was_left, lambda: "the output never paused"):
            pass

    def expect(self, text):
        return self.until(lambda: reads(self.text, text))

    def expect_picture(self, lines):
        """Wait for these lines, all but the title bar, which has the clock."""
        return self.until(lambda: self.text.split("\n")[1:] == lines[1:])

    def press(self, keys, then):
        self.send(keys)
        return self.expect(then)

    def finish(self):
        self.until(lambda: self.process.poll() is not None)
        return self.process.returncode


def heed_signals():
    """Undo what `nohup`, `&` or `$(...)` did to the tests, since a child would inherit it."""
    for number in (signal.SIGINT, signal.SIGQUIT, signal.SIGHUP, signal.SIGTSTP):
        signal.signal(number, signal.SIG_DFL)


def _take_the_terminal():
    fcntl.ioctl(0, termios.TIOCSCTTY, 0)
    heed_signals()


class Terminal(Waiting, Display):
    def __init__(self, command, environ, size=(80, 24), *, controlling=True):
        need("pseudo-terminals")
        super().__init__(size)
        self._is_controlling = controlling
        self.master, self.slave = os.openpty()
        self.screen.write_process_input = self.send
        self._set_size(size)
        self.process = subprocess.Popen(
            command,
            env=environ,
            stdin=self.slave,
            stdout=self.slave,
            stderr=self.slave,
            start_new_session=True,
            preexec_fn=_take_the_terminal if controlling else heed_signals,
        )

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.hang_up()  # On macOS, a process cannot exit while its output is unread.
        self.process.wait(PATIENCE)
        os.close(self.slave)

    def hang_up(self):
        if self.master is not None:
            os.close(self.master)
            self.master = None

    def send(self, keys):
        data = keys.encode() if isinstance(keys, str) else keys
        while data:
            data = data[os.write(self.master, data) :]

    def read(self, seconds=0.02):
        """Whatever comes within the time, without feeding it to the screen."""
        ready = self.master is not None and select.select([self.master], [], [], seconds)[0]
        return os.read(self.master, 1 << 16) if ready else b""

    def resize(self, width, height):
        self.screen.resize(height, width)
        self._set_size((width, height))

    @property
    def echoing(self):
        """Whether echo is on. macOS revokes a controlling terminal when its process exits."""
        assert not self._is_controlling or self.process.poll() is None
        return bool(termios.tcgetattr(self.slave)[3] & termios.ECHO)

    def _set_size(self, size):
        width, height = size
        termios.tcsetwinsize(self.master, (height, width))


def keys_to_fill(rows):
    """The keys that type these rows in from r1c1, skipping zeros."""
    width = len(rows[0])
    typed = ("l".join(str(digit or "") for digit in row) for row in rows)
    return ("j" + "h" * width).join(typed)
