"""The escape sequences that set a terminal up for the game, and that put it back."""

_MODES = (
    b"\x1b[?1004h"  # Report gaining and losing the focus.
    b"\x1b[?2004h"  # Put brackets around a paste.
    b"\x1b[?25l"  # Hide the cursor.
    b"\x1b[?7l"  # Do not wrap lines.
)

ENTER = b"\x1b[?1049h" + _MODES  # It begins by going to the alternate screen.

MOUSE_ON = (
    b"\x1b[?1002h"  # Report clicks and drags.
    b"\x1b[?1006h"  # Give those reports in SGR form.
)

ERASE = b"\x1b[H\x1b[J"
"""Erases the screen from its top. VS Code and VTE may take the usual ESC[2J for a scroll."""

LEAVE = (
    b"\x1b[0m"  # Reset the pen.
    + ERASE
    + b"\x1b[?7h"
    b"\x1b[?25h"
    b"\x1b[?1006l"
    b"\x1b[?1002l"
    b"\x1b[?2004l"
    b"\x1b[?1004l"
    b"\x1b[?1049l"
)
"""Undoes each of the modes above, to put the terminal back as a shell expects it.

The game is erased first, since a terminal with no alternate screen would go on showing it.
"""

REPAIR = (
    b"\x1b[r"  # Reset the margins.
    b"\x1b(B" + _MODES  # Reset the character set.
)
"""Undoes what another program's output may have changed while the game was on the screen."""
