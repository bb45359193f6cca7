"""Which events count as commands, and what a key means in another script or input method."""

import unicodedata

from textual import events

LEFT_BUTTON = 1
MIDDLE_BUTTON = 2
RIGHT_BUTTON = 3
_NAMES = {" ": "space", "?": "question_mark", "+": "plus", "-": "minus", "#": "number_sign"}


def is_command(event: events.Event) -> bool:
    """Say whether the game acts on an event. It ignores alt, and a mouse that only moves."""
    if isinstance(event, events.MouseDown):
        return event.button in (LEFT_BUTTON, RIGHT_BUTTON)
    if isinstance(event, events.MouseMove):
        return event.button == LEFT_BUTTON
    if isinstance(event, events.Key):
        return "alt+" not in event.key
    return True


def implies_focus(event: events.Event) -> bool:
    """Say whether an event shows that the window has the focus. The wheel works without it."""
    is_click = isinstance(event, events.MouseDown) and event.button == LEFT_BUTTON
    return is_click or isinstance(event, events.Key)


def in_ascii(key: events.Key) -> events.Key:
    """Return the key, with any script's digit and any full-width letter in its usual form."""
    char = key.character or ""
    if len(char) != 1 or char.isascii():
        return key
    usual = str(int(char)) if char.isdecimal() else unicodedata.normalize("NFKC", char)
    is_letter_or_digit = len(usual) == 1 and usual.isascii() and usual.isalnum()
    if is_letter_or_digit or usual in _NAMES:
        return events.Key(_NAMES.get(usual, usual), usual)
    return key


def is_other_script(key: events.Key) -> bool:
    """Say whether a key is a letter of some alphabet other than the Latin one."""
    char = key.character or ""
    return len(char) == 1 and char.isalpha() and "LATIN" not in unicodedata.name(char, "")
