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
    def __init__(self) -> None:
        self._pool: ProcessPoolExecutor | None = None

    async def __call__(self, factory: PuzzleFactory) -> Puzzle:
        pool = self._pool = self._pool or ProcessPoolExecutor(
            1, multiprocessing.get_context("spawn"), _init_process
        )
        try:
            return await asyncio.wrap_future(pool.submit(factory))
        except BrokenExecutor:
            self._pool = None if self._pool is pool else self._pool
            return await asyncio.to_thread(factory)

    def close(self) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)


def _init_process() -> None:
    def follow_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(0)

    os.nice(10)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=follow_parent, daemon=True).start()
