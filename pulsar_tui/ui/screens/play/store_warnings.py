"""What the store has had to do, told to the player once."""

from pulsar_tui.core.errors import printable
from pulsar_tui.game.session import Note
from pulsar_tui.store.store import Store


class StoreWarnings:
    def __init__(self, store: Store, *, name_folders: bool) -> None:
        self._store, self._name_folders = store, name_folders
        self._set_aside = self._forks = 0

    def take(self) -> Note | None:
        store = self._store
        if len(store.set_aside) > self._set_aside:
            self._set_aside, path = len(store.set_aside), store.set_aside[-1]
            place = printable(str(path) if self._name_folders else path.name)
            return Note(f"The saved games were damaged, and are set aside as {place}", "warn", True)
        if store.forks > self._forks:
            self._forks = store.forks
            return Note(
                "Another window moved in this game, so this is a copy. Press n for both.",
                private=True,
            )
        return None
