"""Splitting a terminal's input into tokens, each of them a whole key, report or paste.

Textual's parser types out an unknown escape sequence as keys, and dies on bad UTF-8. So input is
split here, and Textual only names the tokens.
"""

import re
from contextlib import suppress

PASTE = "\x1b[200~"
"""Starts the one token for a whole paste, so that its text can never run as commands."""

_PASTE_START = PASTE.encode()
_PASTE_END = b"\x1b[201~"
_ESCAPE = b"\x1b"
_SEQUENCE_STARTS = (b"[", b"O", b"P")
"""After Esc, these start the escape sequence of a key or a report."""

_TOKEN = re.compile(
    rb"""
      \x1b \[ [0-9]+ \$                     # rxvt's shift with Delete, Home and the like.
    | (?P<unfinished>                       # The input ends partway through one of these:
        (?: \x1b                            #   Esc, alone or starting a sequence below
            (?: \[M .{0,2}
              | \[\[
              | \[ [0-?]{0,64} [ -/]{0,2}
              | O [0-9]?
              | P [0-9]? (?: \$ (?: r [0-?m]{0,64} \x1b? )? )?  # (a report of the pen)
            )?
          | [\xc2-\xdf]                     #   a UTF-8 character of two bytes
          | [\xe0-\xef] [\x80-\xbf]?        #   one of three bytes
          | [\xf0-\xf4] [\x80-\xbf]{0,2}    #   one of four bytes
        ) \Z
    )
    | \x1b \[M ...                          # A mouse report in the old X10 form.
    | \x1b \[\[ [A-E]                       # F1 to F5 on the Linux console.
    | \x1b \[ [0-?]* [ -/]* [@-~]?          # A CSI sequence, as most keys and reports are.
    | \x1b O [0-9]? [@-~]                   # An SS3 sequence, as from the keypad.
    | \x1b [\]P_] [^\x07\x1b]* (?: \x07 | \x1b\\ )  # An OSC, DCS or APC string.
    | (?P<alt> \x1b (?: [\xc2-\xf4] [\x80-\xbf]* | [^\x1b] ) )  # Alt with a key.
    | [\xc2-\xf4] [\x80-\xbf]{1,3}          # A UTF-8 character.
    | .                                     # Any other byte.
    """,
    re.DOTALL | re.VERBOSE,
)

_MAX_TOKEN_BYTES = 64
"""A longer sequence is no key, and is dropped."""
_MAX_PASTE_BYTES = 400
"""A longer paste is passed on without its text."""
_ESCAPE_WAIT = 0.1
"""Seconds after which an Esc with nothing following it is the Esc key."""
_SEQUENCE_WAIT = 1.0
"""Seconds after which half a sequence is dropped."""
_PASTE_WAIT = 5.0
"""Seconds after which a paste that has not ended is given up."""


class KeySplitter:
    """Splits input into tokens, however it was cut up on its way.

    A terminal sends alt+x as Esc and x at once, and a person sends them apart. So an Esc that ends
    one read is a key, and one with a key straight after it is dropped with that key: the game has
    no use for alt, and people press it to switch windows.
    """

    def __init__(self) -> None:
        self._unfinished = b""
        """The end of the input so far, which the next read may complete."""
        self._pasting = False
        self._pasted = b""

    @property
    def patience(self) -> float | None:
        """How long to wait for the rest of something half received, before calling `give_up`."""
        if self._pasting:
            return _PASTE_WAIT
        if self._unfinished == _ESCAPE:
            return _ESCAPE_WAIT
        if self._unfinished:
            return _SEQUENCE_WAIT
        return None

    def give_up(self) -> list[str]:
        """Stop waiting for more input, and give any token that what is held amounts to."""
        tokens = []
        if self._pasting:
            tokens.append(PASTE)
        elif self._unfinished == _ESCAPE:
            tokens.append(_ESCAPE.decode())
        self._unfinished = b""
        self._pasting = False
        return tokens

    def feed(self, data: bytes) -> list[str]:
        """Take one read's worth of input, and give the tokens that it completes."""
        tokens = self.give_up() if self._was_escape_key(data) else []
        data = self._unfinished + data
        self._unfinished = b""
        at = 0
        while at < len(data):
            if self._pasting:
                at = self._read_paste(data, at, tokens)
            else:
                at = self._read_token(data, at, tokens)
        return tokens

    def _was_escape_key(self, data: bytes) -> bool:
        """Say whether this read shows that the last one ended with the Esc key."""
        holds_escape = self._unfinished == _ESCAPE and not self._pasting
        return holds_escape and bool(data) and not data.startswith(_SEQUENCE_STARTS)

    def _read_token(self, data: bytes, at: int, tokens: list[str]) -> int:
        """Add the token at `at` to `tokens` if it is one to keep, and give where it ends."""
        match = _TOKEN.match(data, at)
        assert match  # The pattern's last choice takes any byte.
        token = match[0]
        if match["unfinished"]:
            self._unfinished = token
        elif token == _PASTE_START:
            self._pasting = True
            self._pasted = b""
        elif not match["alt"] and len(token) <= _MAX_TOKEN_BYTES:
            with suppress(UnicodeDecodeError):
                tokens.append(token.decode())
        return match.end()

    def _read_paste(self, data: bytes, at: int, tokens: list[str]) -> int:
        """Gather pasted text, add it to `tokens` if the paste ends, and give how far it read."""
        end = data.find(_PASTE_END, at)
        # With no end in sight, the last few bytes may turn out to be the start of it.
        text_end = max(at, len(data) - len(_PASTE_END)) if end < 0 else end
        # One byte past the limit is enough to tell that it was passed.
        self._pasted = (self._pasted + data[at:text_end])[: _MAX_PASTE_BYTES + 1]
        if end < 0:
            self._unfinished = data[text_end:]
            return len(data)
        is_too_long = len(self._pasted) > _MAX_PASTE_BYTES
        text = "" if is_too_long else self._pasted.decode(errors="replace")
        tokens.append(PASTE + text)
        self._pasting = False
        return end + len(_PASTE_END)
