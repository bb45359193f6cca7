"""What the store has had to do, told to the player once."""

from pulsar_tui.core.errors import printable
from pulsar_tui.game.session import Note
from pulsar_tui.store.store import Library


class StoreNews:
    def __init__(self, library: Library, *, name_folders: bool) -> None:
        self._library, self._name_folders = library, name_folders
        self._set_aside = self._forks = 0

    def take(self) -> Note | None:
        library = self._library
        if len(library.set_aside) > self._set_aside:
            self._set_aside, path = len(library.set_aside), library.set_aside[-1]
            place = printable(str(path) if self._name_folders else path.name)
            return Note(f"The saved games were damaged, and are set aside as {place}", "warn")
        if library.forks > self._forks:
            self._forks = library.forks
            return Note("Another window moved in this game, so this is a copy. Press n for both.")
        return None
