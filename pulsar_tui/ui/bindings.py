"""A screen's one table of keys, which feeds its key bar, its help and the command palette."""

from collections.abc import Awaitable, Callable
from enum import StrEnum
from functools import partial
from typing import NamedTuple, TypeAlias

Action: TypeAlias = Callable[[], Awaitable[None] | None]


class Group(StrEnum):
    """The headings of help, in their order."""

    FIRST = "To begin"
    SOLVING = "Solving"
    SPIRAL = "The spiral"
    GAMES = "Games"
    ANYWHERE = "Anywhere"


class Binding(NamedTuple):
    keys: str
    """Textual's names for them, between commas. With none, it is only in the palette."""
    action: Action
    label: str = ""
    """Its word on the key bar, if it has a place there."""
    summary: str = ""
    """Its line in help and the palette, if it has one."""
    shown_as: str = ""
    group: Group = Group.FIRST

    @property
    def name(self) -> str:
        return self.shown_as or self.keys.partition(",")[0]


_DIRECTIONS = {"left,h": (0, -1), "down,j": (1, 0), "up,k": (-1, 0), "right,l": (0, 1)}
_FAR = 99
_JUMPS = {"home": (0, -_FAR), "end": (0, _FAR), "pageup": (-10, 0), "pagedown": (10, 0)}


def moves(move: Callable[[int, int], None]) -> list[Binding]:
    """`move` is given rows down and columns right."""
    return [Binding(keys, partial(move, *step)) for keys, step in (_DIRECTIONS | _JUMPS).items()]


def shifted_moves(move: Callable[[int, int], None]) -> list[Binding]:
    return [
        Binding(f"shift+{keys.partition(',')[0]}", partial(move, *step))
        for keys, step in _DIRECTIONS.items()
    ]


def along_the_spiral(follow: Callable[[int], None], go_to_twin: Action) -> list[Binding]:
    return grouped(
        Group.SPIRAL,
        Binding("comma", partial(follow, -1), "", "Step inward", ","),
        Binding("full_stop", partial(follow, 1), "", "Step outward", "."),
        Binding("d", go_to_twin, "", "Jump to the twin cell"),
    )


def grouped(group: Group, *bindings: Binding) -> list[Binding]:
    return [binding._replace(group=group) for binding in bindings]


def off_the_bar(bindings: list[Binding]) -> list[Binding]:
    return [binding._replace(label="") for binding in bindings]


def hidden(bindings: list[Binding]) -> list[Binding]:
    return [binding._replace(label="", summary="") for binding in bindings]


async def perform(action: Action) -> None:
    if pending := action():
        await pending
