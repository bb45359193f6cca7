"""Small pieces of English that messages share."""

from collections.abc import Sequence

KEY_TIP_MARK = "\ue000"
"""Stands at each end of a key tip. It is a private-use character, and is never shown."""
BUTTON_MARK = "\ue001"
"""Stands at each end of some words that take a tap. Between the two, their key comes first."""


def key_tip(words: str) -> str:
    """Mark words that say what to press, which watchers are not shown: the keys are not theirs.

    Watchers get spaces in their place, so a tip belongs at the end of its paragraph.
    """
    return f"{KEY_TIP_MARK}{words}{KEY_TIP_MARK}"


def button(key: str, words: str = "") -> str:
    """Mark words that press a key, given by Textual's name, when tapped. A letter is its own."""
    return f"{BUTTON_MARK}{key} {words or key}{BUTTON_MARK}"


ESC = button("escape", "Esc")
SPACE = button("space", "Space")
MINUS = button("minus", "-")
PLUS = button("plus", "+")


def count_of(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def listing(items: Sequence[object], limit: int = 99, last: str = "and") -> str:
    """Items as "a, b and c", with those past the limit only counted."""
    words = [str(item) for item in items[:limit]]
    if len(items) > limit:
        words.append(f"{len(items) - limit} more")
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if len(words) > 1 else "".join(words)


def duration(seconds: float) -> str:
    minutes, second = divmod(int(seconds), 60)
    hour, minute = divmod(minutes, 60)
    return f"{hour}:{minute:02}:{second:02}" if hour else f"{minute:02}:{second:02}"
