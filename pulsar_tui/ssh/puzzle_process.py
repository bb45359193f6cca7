"""Puzzles are made in a second process, where they cannot slow anyone's keys."""

import asyncio
import multiprocessing
import os
import signal
import threading
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.ui.launch import PuzzleFactory


class PuzzleProcess:
    """A process that makes puzzles one at a time. It starts when the first is asked for."""

    def __init__(self) -> None:
        self._pool: ProcessPoolExecutor | None = None

    async def __call__(self, factory: PuzzleFactory) -> Puzzle:
        """Make a puzzle. If the process has died, a thread makes this one."""
        if self._pool is None:
            self._pool = _new_pool()
        pool = self._pool
        try:
            return await asyncio.wrap_future(pool.submit(factory))
        except BrokenExecutor:
            if self._pool is pool:  # Another caller may have started a new one already.
                self._pool = None
            return await asyncio.to_thread(factory)

    def close(self) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)


def _new_pool() -> ProcessPoolExecutor:
    """This starts Python's resource tracker too, which inherits the signals that are blocked.

    If a SIGHUP to the whole process group ended the tracker, the pool could not close cleanly.
    """
    blocked = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGHUP])
    try:
        spawn = multiprocessing.get_context("spawn")
        return ProcessPoolExecutor(max_workers=1, mp_context=spawn, initializer=_init_process)
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, blocked)


def _init_process() -> None:
    """Set the new process up to run in the background, and to end only when the server does."""
    os.nice(10)  # It gives way to the server, when they compete for a core.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)
