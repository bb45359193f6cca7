"""An SSH channel as the link to a terminal: its output, its backlog and its window."""

import asyncio
import math
from collections.abc import Callable
from contextlib import suppress

from asyncssh import SSHServerChannel

from pulsar_tui.core.errors import printable
from pulsar_tui.ssh.throttle import Throttle
from pulsar_tui.terminal.capabilities import Window, size_or_default

_CELLS_PER_SECOND = 20_000
"""A resize repaints everything, so the larger the window, the less often one is acted on."""


class Link:
    """The sending side of one visitor's channel, with their window held to the server's limit."""

    def __init__(self, channel: SSHServerChannel[bytes], max_window: Window) -> None:
        self._channel = channel
        self._throttle: Throttle = channel.get_extra_info("throttle")
        self._max_window = max_window
        self._resize_timer: asyncio.TimerHandle | None = None

    def send(self, data: bytes) -> None:
        """Send output, or drop it if the channel has closed."""
        with suppress(OSError):
            self._throttle.in_one_write(self._channel.write, data)

    def backlog(self) -> int:
        """Count the bytes sent that the network has not yet taken."""
        return self._channel.get_write_buffer_size() + self._throttle.backlog()

    def exit(self, status: int, reason: str) -> None:
        """Close the channel, with the reason, if any, as a line on the visitor's standard error."""
        with suppress(OSError):
            if reason:
                line = f"pulsar-tui: {printable(reason)}\r\n"
                self._channel.write_stderr(line.encode("ascii", "replace"))
            self._channel.exit(status)

    @property
    def window(self) -> Window:
        """The columns and rows to draw in."""
        width, height, *_ = self._channel.get_terminal_size()
        width, height = size_or_default(width, height)
        max_width, max_height = self._max_window
        return min(width, max_width), min(height, max_height)

    @property
    def is_window_capped(self) -> bool:
        """Whether the visitor's window is larger than the server will draw."""
        width, height, *_ = self._channel.get_terminal_size()
        max_width, max_height = self._max_window
        return width > max_width or height > max_height

    def schedule_resize(self, old_window: Window, resize: Callable[[], None]) -> None:
        """Call `resize` after a pause. Any other resize during the pause merges with this one."""

        def when_due() -> None:
            self._resize_timer = None
            resize()

        if self._resize_timer is None:
            cells = max(math.prod(old_window), math.prod(self.window))
            loop = asyncio.get_running_loop()
            self._resize_timer = loop.call_later(cells / _CELLS_PER_SECOND, when_due)
