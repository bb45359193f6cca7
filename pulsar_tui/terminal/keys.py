"""Splitting a terminal's input into whole keys and reports.

Textual's parser types out an unknown escape sequence as keys, and dies on bad UTF-8. So input is
split here, and Textual only names the pieces.
"""

import re
from contextlib import suppress

PASTE = "\x1b[200~"
"""Starts the one token for a whole paste, so that its text can never run as commands."""

_PASTE_END = b"\x1b[201~"
_TOKEN = re.compile(
    rb"(?P<unfinished>(?:\x1b(?:\[M.{0,2}|\[\[|\[[0-?]{0,64}[ -/]{0,2}|O[0-9]?)?"
    rb"|[\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]?|[\xf0-\xf4][\x80-\xbf]{0,2})\Z)"
    rb"|\x1b\[M...|\x1b\[\[[A-E]|\x1b\[[0-?]*[ -/]*[@-~]?|\x1bO[0-9]?[@-~]"
    rb"|\x1b[\]P_][^\x07\x1b]*(?:\x07|\x1b\\)"
    rb"|(?P<alt>\x1b(?:[\xc2-\xf4][\x80-\xbf]*|[^\x1b]))"
    rb"|[\xc2-\xf4][\x80-\xbf]{1,3}|.",
    re.DOTALL,
)
_LONGEST, _LONGEST_PASTE = 64, 400
_ESCAPE_WAIT, _SEQUENCE_WAIT, _PASTE_WAIT = 0.1, 1.0, 5.0


class KeySplitter:
    """A terminal sends alt+x as Esc and x at once, and a person sends them apart.

    So an Esc that ends one read is a key, and one with a key straight after it is dropped with
    that key: the game has no use for alt, and people press it to switch windows.
    """

    def __init__(self) -> None:
        self._rest = b""
        self._pasting, self._pasted = False, b""

    @property
    def patience(self) -> float | None:
        """How long to wait for the rest of something half received, before calling `give_up`."""
        if self._pasting:
            return _PASTE_WAIT
        return None if not self._rest else _ESCAPE_WAIT if self._rest == b"\x1b" else _SEQUENCE_WAIT

    def give_up(self) -> list[str]:
        rest, pasting = self._rest, self._pasting
        self._rest, self._pasting = b"", False
        return [PASTE] if pasting else ["\x1b"] if rest == b"\x1b" else []

    def feed(self, data: bytes) -> list[str]:
        tokens, at = [], 0
        if self._rest == b"\x1b" and not self._pasting and data[:1] not in b"[O":
            tokens = self.give_up()
        data, self._rest = self._rest + data, b""
        while at < len(data):
            if self._pasting:
                at = self._read_paste(data, at, tokens)
                continue
            match = _TOKEN.match(data, at)
            assert match
            at = match.end()
            if match["unfinished"]:
                self._rest = match[0]
            elif match[0] == PASTE.encode():
                self._pasting, self._pasted = True, b""
            elif not match["alt"] and len(match[0]) <= _LONGEST:
                with suppress(UnicodeDecodeError):
                    tokens.append(match[0].decode())
        return tokens

    def _read_paste(self, data: bytes, at: int, tokens: list[str]) -> int:
        end = data.find(_PASTE_END, at)
        upto = end if end >= 0 else max(at, len(data) - len(_PASTE_END))
        self._pasted = (self._pasted + data[at:upto])[: _LONGEST_PASTE + 1]
        if end < 0:
            self._rest = data[upto:]
            return len(data)
        text = self._pasted.decode(errors="replace") if len(self._pasted) <= _LONGEST_PASTE else ""
        tokens.append(PASTE + text)
        self._pasting = False
        return end + len(_PASTE_END)
