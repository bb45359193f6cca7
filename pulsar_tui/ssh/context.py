"""What all of a server's visitors have in common."""

import logging
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from pulsar_tui.core.errors import printable
from pulsar_tui.ssh.authorized_keys import AuthorizedKeys
from pulsar_tui.ssh.limits import Admission, Limits
from pulsar_tui.ssh.puzzle_process import PuzzleProcess
from pulsar_tui.ui.launch import Launch

log = logging.getLogger("pulsar_tui.ssh")


@dataclass
class ServerContext:
    folder: Path
    read_options: Callable[[list[str]], Launch]
    limits: Limits = field(default_factory=Limits)
    authorized_keys: AuthorizedKeys | None = None
    executor: PuzzleProcess = field(default_factory=PuzzleProcess)

    def __post_init__(self) -> None:
        self.admission = Admission(self.limits)


def record(event: str, who: str, detail: str) -> None:
    """One line of the log. Whatever a visitor sent is escaped and cut short."""
    log.info("%s %s %s", event, printable(who[:200]), printable(detail[:300]))
