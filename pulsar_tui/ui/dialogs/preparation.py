"""What a process's first dialog would wait for, in pieces small enough to do between keys."""

from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from typing import Any

from textual import widgets
from textual.app import App
from textual.containers import HorizontalGroup, VerticalGroup, VerticalScroll

from pulsar_tui.ui.runtime.internals import parse_styles

STYLESHEET = Path(__file__).with_name("dialogs.tcss")


def preparations(app: App[Any]) -> Iterator[bool]:
    """Do one more piece at each turn."""
    for name in ("Label", "Button", "Input", "OptionList", "DataTable"):
        parse_styles(app, getattr(widgets, name)())  # Textual imports each when first asked.
        yield True
    for container in (HorizontalGroup, VerticalGroup, VerticalScroll):
        parse_styles(app, container())
        yield True
    for name in ("new_game", "help", "stats", "palette"):
        import_module(f"{__package__}.{name}")
        yield True
    app.stylesheet.read(STYLESHEET)
    app.stylesheet.parse()
