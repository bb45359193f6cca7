"""The escape sequences that set a terminal up for the game, and that put it back."""

_MOUSE_MODES = (
    1002,  # Reports of clicks and drags.
    1006,  # Those reports in SGR form.
)
_MODES = (
    1049,  # The alternate screen.
    1004,  # Reports of gaining and losing the focus.
    2004,  # Bracketed paste.
)
_MODES_ON = b"".join(b"\x1b[?%dh" % mode for mode in _MODES)
_MODES_OFF = b"".join(b"\x1b[?%dl" % mode for mode in reversed(_MODES + _MOUSE_MODES))
_HIDE_CURSOR = b"\x1b[?25l"
_SHOW_CURSOR = b"\x1b[?25h"
_WRAP_OFF = b"\x1b[?7l"
_WRAP_ON = b"\x1b[?7h"
_RESET_PEN = b"\x1b[0m"
_ERASE = b"\x1b[H\x1b[J"  # Not ESC[2J, on which VTE may move the screen into the scrollback.
_RESET_MARGINS = b"\x1b[r"
_RESET_CHARACTER_SET = b"\x1b(B"

ENTER = _MODES_ON + _HIDE_CURSOR + _WRAP_OFF
"""Sets the terminal up for the game."""
MOUSE_ON = b"".join(b"\x1b[?%dh" % mode for mode in _MOUSE_MODES)
"""Takes the mouse from the terminal, for the game."""
LEAVE = _RESET_PEN + _ERASE + _WRAP_ON + _SHOW_CURSOR + _MODES_OFF
"""Puts the terminal back as a shell expects it.

The game is erased first, since a terminal with no alternate screen would go on showing it.
"""
REPAIR = _RESET_MARGINS + _RESET_CHARACTER_SET + _HIDE_CURSOR + _WRAP_OFF
"""Undoes what another program's output may have changed while the game was on the screen."""
