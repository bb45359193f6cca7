"""The key bar: Textual's footer, with as many of a screen's keys as fit."""

from collections.abc import Callable, Sequence

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.screen import Screen
from textual.widgets import Footer

from pulsar_tui.ui.parts.bindings import first_key, key_name
from pulsar_tui.ui.runtime.internals import FooterKey

_ALWAYS_SHOWN = ("Presenter", "Help", "Commands", "Back", "Quit")


class KeyBar(Footer):
    """Textual's own footer cuts off its last keys, which are the ones that a lost player needs.

    It also makes every key again at each change of focus, which takes longer than the change.
    """

    def __init__(self, keys: Callable[[], list[Binding]], *, fill_later: bool = False) -> None:
        """With `fill_later` the bar starts empty, so that the first board need not wait for it."""
        super().__init__()
        self._keys = keys
        self._shown = [] if fill_later else self._wanted()

    def _wanted(self) -> list[Binding]:
        return fitting(self._keys(), self.app.size.width)

    def compose(self) -> ComposeResult:
        for binding in self._shown:
            name = key_name(binding)
            key = FooterKey(first_key(binding), name, binding.description, binding.action)
            key.set_reactive(FooterKey.compact, False)
            yield key

    def bindings_changed(self, screen: Screen[object]) -> None:
        wanted = self._wanted()
        if wanted != self._shown:
            self._shown = wanted
            self.call_next(self.recompose)

    def on_resize(self) -> None:
        self.bindings_changed(self.screen)


def labelled_keys(table: Sequence[BindingType]) -> list[Binding]:
    """Return the bindings of a table that have a word for the key bar."""
    return [key for key in table if isinstance(key, Binding) and key.description]


def width_of(binding: Binding) -> int:
    return len(f" {key_name(binding)} {binding.description} ")


def fitting(keys: Sequence[Binding], width: int) -> list[Binding]:
    """Return the keys that fit in a width. The later ones are dropped first."""
    kept = list(keys)
    for binding in reversed(keys):
        too_wide = sum(map(width_of, kept)) > width
        if too_wide and binding.description not in _ALWAYS_SHOWN:
            kept.remove(binding)
    return kept
