"""The bindings that screens have in common, and how a table of bindings is read.

A screen's `BINDINGS` is its one table of keys. The key bar shows a binding's `description`. Help
and the command palette show its `tooltip`, and help files it under its `group`. A `system`
binding stands for several keys, such as the arrows, so it is in help but not in the palette.
"""

from typing import TypeAlias

from textual.binding import Binding, BindingType

KeyTable: TypeAlias = list[BindingType]

BASICS = Binding.Group("To begin")
SOLVING = Binding.Group("Solving")
SPIRAL = Binding.Group("The spiral")
GAMES = Binding.Group("Games")
ANYWHERE = Binding.Group("Anywhere")

MOVES = (
    Binding(
        "left,h", "move(0, -1)", tooltip="Move (or click)", key_display="arrows hjkl", system=True
    ),
    Binding("down,j", "move(1, 0)"),
    Binding("up,k", "move(-1, 0)"),
    Binding("right,l", "move(0, 1)"),
    Binding("home", "move(0, -99)"),
    Binding("end", "move(0, 99)"),
    Binding("pageup", "move(-10, 0)"),
    Binding("pagedown", "move(10, 0)"),
)
"""The action is given rows down and columns right."""

ALONG_THE_SPIRAL = (
    Binding("comma", "follow(-1)", tooltip="Step inward", key_display=",", group=SPIRAL),
    Binding("full_stop", "follow(1)", tooltip="Step outward", key_display=".", group=SPIRAL),
    Binding("d", "twin", tooltip="Jump to the twin cell", group=SPIRAL),
)

EVERYWHERE = (
    Binding("v", "app.invitation", tooltip="Show how to join", group=ANYWHERE),
    Binding("v", "app.watch_presenter", "Presenter", tooltip="View the presenter", group=ANYWHERE),
    Binding("t", "app.next_theme", tooltip="Next theme", group=ANYWHERE),
    Binding(  # VS Code and zellij keep ctrl+p for themselves.
        "colon,ctrl+p",
        "app.palette",
        tooltip="Command palette",
        key_display=":  ctrl+p",
        group=ANYWHERE,
        system=True,
    ),
    Binding("ctrl+l", "app.repaint", tooltip="Repaint the screen", group=ANYWHERE),
    Binding(
        "question_mark,f1", "app.help", "Help", tooltip="Help", key_display="?", group=ANYWHERE
    ),
)

COMMANDS = Binding("colon,ctrl+p", "commands", "Commands", key_display=":")
"""For Help's key bar and for the tools, so that taps can reach the palette."""
QUIT = Binding("q", "app.quit", "Quit", tooltip="Quit")


def back(keys: str, key_display: str | None = None) -> Binding:
    """Return the binding that closes a screen.

    Esc can be lost on the way, so the key that opened a screen also closes it.
    """
    return Binding(f"{keys},escape", "dismiss", "Back", tooltip="Go back", key_display=key_display)


def first_key(binding: Binding) -> str:
    return binding.key.partition(",")[0]


def key_name(binding: Binding) -> str:
    return binding.key_display or first_key(binding)
