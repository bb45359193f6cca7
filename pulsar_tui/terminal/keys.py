"""Splitting a terminal's input into whole keys and reports.

Textual's parser types out an unknown escape sequence as keys, joins Esc to a key that arrives
with it, and dies on bad UTF-8. So input is split here, and Textual only names the pieces.
"""

import re

PASTE = "\x1b[200~"
"""The token for a whole paste. Its text is dropped, so it can never run as commands."""

_PASTE_END = b"\x1b[201~"
_TOKEN = re.compile(
    rb"(?P<unfinished>\x1b(?:\[M.{0,2}|\[\[|\[[0-?]{0,64}[ -/]{0,2}|O[0-9]?)?\Z)"
    rb"|\x1b\[M...|\x1b\[\[[A-E]|\x1b\[[0-?]*[ -/]*[@-~]?|\x1bO[0-9]?[@-~]"
    rb"|\x1b[\]P_][^\x07\x1b]*(?:\x07|\x1b\\)"
    rb"|.",
    re.DOTALL,
)
_LONGEST = 64
_ESCAPE_WAIT, _SEQUENCE_WAIT, _PASTE_WAIT = 0.1, 1.0, 5.0


class KeySplitter:
    """No key of the game lies outside ASCII, so every other byte is ignored."""

    def __init__(self) -> None:
        self._rest = b""
        self._pasting = False

    @property
    def patience(self) -> float | None:
        """How long to wait for the rest of something half received, before calling `give_up`."""
        if self._pasting:
            return _PASTE_WAIT
        return None if not self._rest else _ESCAPE_WAIT if self._rest == b"\x1b" else _SEQUENCE_WAIT

    def give_up(self) -> list[str]:
        lone_escape = self._rest == b"\x1b" and not self._pasting
        self._rest, self._pasting = b"", False
        return ["\x1b"] * lone_escape

    def feed(self, data: bytes) -> list[str]:
        data, self._rest = self._rest + data, b""
        tokens, at = [], 0
        while at < len(data):
            if self._pasting:
                if (end := data.find(_PASTE_END, at)) < 0:
                    self._rest = data[max(at, len(data) - len(_PASTE_END)) :]
                    break
                self._pasting, at = False, end + len(_PASTE_END)
                continue
            match = _TOKEN.match(data, at)
            assert match
            at = match.end()
            if match["unfinished"]:
                self._rest = match[0]
            elif match[0].isascii() and len(match[0]) <= _LONGEST:
                tokens.append(match[0].decode())
                self._pasting = tokens[-1] == PASTE
        return tokens
