"""Keys that several views share.

A view's one table of bindings feeds its key bar (`show`, `description`), its help and the command
scheme (`tooltip`).
"""

from textual.binding import Binding

_DIRECTIONS = {"left,h": (0, -1), "down,j": (1, 0), "up,k": (-1, 0), "right,l": (0, 1)}
_FAR = 99

MOVES = (
    *(Binding(keys, f"move{step}", show=False) for keys, step in _DIRECTIONS.items()),
    Binding("home", f"move(0, -{_FAR})", show=False),
    Binding("end", f"move(0, {_FAR})", show=False),
    Binding("pageup", "move(-10, 0)", show=False),
    Binding("pagedown", "move(10, 0)", show=False),
)
SELECTS = tuple(
    Binding(f"shift+{keys.partition(',')[0]}", f"select{step}", show=False)
    for keys, step in _DIRECTIONS.items()
)
ALONG_THE_SPIRAL = (
    Binding("comma", "follow(-1)", show=False, key_display=",", tooltip="Step inward"),
    Binding("full_stop", "follow(1)", show=False, key_display=".", tooltip="Step outward"),
    Binding("d", "twin", show=False, tooltip="Jump to the twin cell"),
)
QUIT = Binding("q,ctrl+c,ctrl+q", "app.quit", "Quit", tooltip="Quit")
EVERYWHERE = (
    Binding("t", "app.next_theme", show=False, tooltip="Next theme"),
    Binding("ctrl+p", "app.commands", show=False, tooltip="Command palette"),
    Binding("question_mark,f1", "app.help", "Help", key_display="?", tooltip="Help"),
)


def back(key: str, shown_as: str | None = None) -> Binding:
    """Esc can be lost on the way, so the key that opened a view also closes it."""
    return Binding(f"{key},escape", "back", "Back", key_display=shown_as, tooltip="Go back")
