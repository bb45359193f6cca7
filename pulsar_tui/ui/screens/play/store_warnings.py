"""What the store has had to do, told to the player once."""

from pulsar_tui.core.errors import printable
from pulsar_tui.game.notes import Note
from pulsar_tui.store.failures import LOCKED
from pulsar_tui.store.store import Store


class StoreWarnings:
    """Notices when the store fails, sets a damaged file aside, or forks a game into a copy."""

    def __init__(self, store: Store, *, name_folders: bool) -> None:
        """`name_folders` allows a file's whole path, which a server keeps from its visitors."""
        self._store = store
        self._name_folders = name_folders
        self._files_reported = 0
        self._forks_reported = 0

    def take(self) -> Note | None:
        """Return one warning that has not been given yet, if there is any."""
        store = self._store
        if len(store.set_aside) > self._files_reported:
            self._files_reported = len(store.set_aside)
            path = store.set_aside[-1]
            place = printable(str(path) if self._name_folders else path.name)
            text = f"The saved games were damaged, and are set aside as {place}"
            return Note(text, "warn", private=True)
        if store.forks > self._forks_reported:
            self._forks_reported = store.forks
            text = "The saved game has other moves, so this is now a copy. Press n for both."
            return Note(text, private=True)
        if store.failure != store.failure_told:
            store.failure_told = failure = store.failure
            if not failure:
                return Note("The game is being saved again.", private=True)
            hidden = " They are safe, but may be hidden." if failure == LOCKED else ""
            return Note(f"This game is not being saved: {failure}.{hidden}", "warn", private=True)
        return None
