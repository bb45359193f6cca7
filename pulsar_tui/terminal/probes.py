"""Questions that find out what a terminal can show, and how its replies are read.

Each starts in the top left corner, and may leave text there. The next frame must be sent whole.
"""

import re

WIDTH_PROBE = "\x1b[H─\x1b[6n".encode()
"""Draws a box line, and asks where that has left the cursor."""
_WIDTH_REPORT = re.compile(r"\x1b\[1;\d+R")
_DOUBLE_WIDTH_REPORT = "\x1b[1;3R"

COLOUR_PROBE = (
    b"\x1b[H"
    b"\x1b[0;48;2;1;2;3m"  # Set a background that no palette has.
    b"\x1bP$qm\x1b\\"  # Ask what the pen is now (DECRQSS).
    b"\x1b[0m"
    b"\x1b[>c"  # Ask for the secondary device attributes, since VTE will not tell its pen.
)
_PEN_REPORT = re.compile(r"\x1bP\d?\$r.*", re.DOTALL)
_KEPT_COLOUR = re.compile(r"48[:;]2[:;](\d*:)?1[:;]2[:;]3[;m]")
"""Terminals part the numbers with colons or semicolons, and some put a colour space first."""
_ATTRIBUTES_REPORT = re.compile(r"\x1b\[>[\d;]*c")
_VTE_ATTRIBUTES = re.compile(r"\x1b\[>6[15];\d{4,};1c")
"""VTE gives its model as 61 or 65, and then its version: 7006 is 0.70.6."""


class Findings:
    """What has been asked of one terminal, and what its replies have shown."""

    def __init__(self) -> None:
        self.double_width = False
        """Whether the terminal has been seen to give box lines two columns."""
        self.true_colour = False
        """Whether the terminal has been seen to have 24-bit colour."""
        self._asked: set[bytes] = set()
        self._awaits_width_report = False

    def begin(self, probe: bytes) -> bool:
        """Take note that a probe is to be sent, or give False if it has been already."""
        if probe in self._asked:
            return False
        self._asked.add(probe)
        if probe == WIDTH_PROBE:
            self._awaits_width_report = True
        return True

    def is_reply(self, token: str) -> bool:
        """Say whether a token of input answers a probe."""
        if _WIDTH_REPORT.fullmatch(token):
            return self._awaits_width_report  # At other times it is F3 with a modifier.
        is_about_colour = _PEN_REPORT.fullmatch(token) or _ATTRIBUTES_REPORT.fullmatch(token)
        return bool(is_about_colour) and COLOUR_PROBE in self._asked

    def take_reply(self, reply: str) -> bool:
        """Learn from a reply, and say whether it changes how the terminal should be drawn on."""
        if _WIDTH_REPORT.fullmatch(reply):
            self._awaits_width_report = False
            self.double_width = reply == _DOUBLE_WIDTH_REPORT
            return self.double_width
        if self.true_colour:
            return False
        self.true_colour = bool(_KEPT_COLOUR.search(reply) or _VTE_ATTRIBUTES.fullmatch(reply))
        return self.true_colour
