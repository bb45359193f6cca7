"""Input as people really send it: other scripts, input methods, and pastes."""

import re
import unicodedata

from textual import events

from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.formats import ids
from pulsar_tui.logic.solver import grade

_NAMES = {" ": "space", "?": "question_mark", "+": "plus", "-": "minus"}
_PASTED_ID = re.compile(r"(?:.*(?:--puzzle|Puzzle)\s+)?([4-9]-[0-9A-Za-z]{6,})", re.DOTALL)


def is_command(event: events.InputEvent) -> bool:
    """Whether it is a key without alt, the wheel, or a press or drag of the first button."""
    if isinstance(event, events.MouseDown | events.MouseMove):
        return event.button == 1
    if isinstance(event, events.Key):
        return "alt+" not in event.key
    return not isinstance(event, events.MouseUp)


def in_ascii(key: events.Key) -> events.Key:
    """The key, with any script's digit and any full-width letter as its usual form."""
    char = key.character or ""
    if len(char) != 1 or char.isascii():
        return key
    usual = str(int(char)) if char.isdecimal() else unicodedata.normalize("NFKC", char)
    if usual in _NAMES or (len(usual) == 1 and usual.isascii() and usual.isalnum()):
        return events.Key(_NAMES.get(usual, usual), usual)
    return key


def is_other_script(key: events.Key) -> bool:
    char = key.character or ""
    return len(char) == 1 and char.isalpha() and "LATIN" not in unicodedata.name(char, "")


def pasted_puzzle(text: str) -> Puzzle | None:
    """The puzzle whose id this is, alone or at the end of a shared line."""
    match = _PASTED_ID.fullmatch(text.strip()) if len(text) < 1000 else None
    return grade(ids.decode(match[1])) if match else None
