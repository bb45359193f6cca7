"""What all of a server's visitors have in common."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from pulsar_tui.ssh.authorized_keys import AuthorizedKeys
from pulsar_tui.ssh.broadcast import Broadcast
from pulsar_tui.ssh.limits import Admission, Limits
from pulsar_tui.ssh.puzzle_process import PuzzleProcess
from pulsar_tui.ui.launch import Launch


@dataclass
class ServerContext:
    folder: Path
    """Where the host key and the visitors' stores are kept."""
    read_options: Callable[[list[str]], Launch]
    """Reads the words of a visitor's command, and raises ValueError if they are not options."""
    limits: Limits
    authorized_keys: AuthorizedKeys | None
    """Who may log in. With None, anyone may."""
    broadcast: Broadcast | None = None
    """What visitors watch, if there is a presenter."""

    def __post_init__(self) -> None:
        self.admission = Admission(self.limits)
        self.executor = PuzzleProcess()
