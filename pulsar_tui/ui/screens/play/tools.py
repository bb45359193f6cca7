"""The tools: buttons for the keys of play that the key bar does not show."""

from functools import lru_cache

from textual.binding import Binding

from pulsar_tui.ui.parts.bindings import COMMANDS, first_key, key_name
from pulsar_tui.ui.parts.key_bar import fitting, labelled_keys
from pulsar_tui.ui.screens.play.bindings import PLAY_BINDINGS, Stage
from pulsar_tui.ui.style.text import Line, flowed, tappable

_GAP = "  "
_USUAL_WIDTH = 80
_FIRST_WHEN_NARROW = ("check", "hint", "app.new_game")


@lru_cache(maxsize=64)
def tool_lines(
    stage: Stage, bar_width: int, width: int, rows: int, *, in_columns: bool = False
) -> tuple[Line, ...]:
    """Return as many tools as the rows hold. If any is left out, the last opens Commands."""
    keys = _spare_keys(stage, bar_width)
    least = max((len(key.description) for key in keys if in_columns), default=1)

    def button(key: Binding) -> Line:
        words = f" {key.description:{least}}{_GAP}"
        return tappable(first_key(key), (key_name(key), "key"), (words, "muted"))

    shown = keys
    while len(lines := flowed(map(button, shown), width + len(_GAP))) > rows:
        keys = keys[:-1]
        shown = [*keys, COMMANDS]
    return lines


def _spare_keys(stage: Stage, bar_width: int) -> list[Binding]:
    """Return the keys that a key bar has no room for, and those that it never shows."""
    offered = [key for key in labelled_keys(PLAY_BINDINGS) if stage.offers(key.action)]
    wanted = [key for key in offered if stage.has_on_bar(key.action)]
    on_bar = fitting(wanted, bar_width)
    tools = [key for key in offered if stage.has_tool(key.action)]
    spare = [key for key in wanted if key not in on_bar] + tools
    if bar_width < _USUAL_WIDTH:
        spare.sort(key=lambda key: (key.action not in _FIRST_WHEN_NARROW, offered.index(key)))
    return spare
