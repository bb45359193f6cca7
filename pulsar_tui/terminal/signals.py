"""Catching signals as other programs do."""

import asyncio
import signal
from collections.abc import Callable, Iterable


def catch(numbers: Iterable[int], handler: Callable[[], object]) -> None:
    """Have the running loop handle signals, but for any inherited as ignored, as under nohup."""
    for number in numbers:
        if signal.getsignal(number) != signal.SIG_IGN:
            asyncio.get_running_loop().add_signal_handler(number, handler)
