"""Keeping track of how far behind a terminal is.

Buffers along an SSH link hide that. So the terminal is asked for a status report every few
kilobytes, and each answer shows that it has read all that came before the question.
"""

import asyncio
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

ANSWER = "\x1b[0n"
"""What a terminal sends back when it is asked for its status."""
_QUESTION = b"\x1b[5n"

_ASK_EVERY = 3072
"""How many bytes of output go between questions."""
_MAX_UNCONFIRMED = 9216
"""A terminal is behind when more bytes than this have been sent since those it has answered for."""
_LOST_AFTER = 2.0
"""Seconds after which an answer is taken to have been lost."""
_LAST_ANSWER_WAIT = _LOST_AFTER
"""At the end, how many seconds after the last question its answer is still waited for."""
_FIRST_ANSWER_WAIT = 0.5
"""The same, for a terminal that has not answered yet and may never do so."""


class _Question(NamedTuple):
    """A request for a status report, which has not been answered yet."""

    bytes_sent: int
    """How much output had been sent, up to the end of the question."""
    asked_at: float


class Pacer:
    """Sends output with questions mixed in, and tells from the answers when to hold more back."""

    def __init__(self, send: Callable[[bytes], None]) -> None:
        self._send = send
        self._loop = asyncio.get_running_loop()
        self._bytes_sent = 0
        self._bytes_confirmed = 0
        self._questions: deque[_Question] = deque()
        self._has_answered = False
        self._all_answered = asyncio.Event()

    def send(self, data: bytes) -> None:
        """Send output, with a question after it if one is due."""
        if self._is_question_due(len(data)):
            self.send_and_ask(data)
        else:
            self._bytes_sent += len(data)
            self._send(data)

    def send_and_ask(self, data: bytes) -> None:
        """Send output with a question after it, even to a terminal that has never answered."""
        data += _QUESTION
        self._bytes_sent += len(data)
        self._questions.append(_Question(self._bytes_sent, self._loop.time()))
        self._all_answered.clear()
        self._send(data)

    def take_answer(self) -> None:
        """Count an answer as the oldest question's. One that was not asked for is ignored."""
        if self._questions:
            self._has_answered = True
            self._confirm_oldest()
            if not self._questions:
                self._all_answered.set()

    def forget_lost_answer(self) -> None:
        """Stop waiting for an answer that is overdue, so that its loss cannot freeze the screen."""
        if self._expects_answer():
            waited = self._loop.time() - self._questions[0].asked_at
            if waited > _LOST_AFTER:
                self._confirm_oldest()

    def answer_due_within(self) -> float:
        """Give the seconds until the last answer is taken to be lost, or 0 if none is awaited."""
        if not self._questions:
            return 0
        return max(0, self._questions[-1].asked_at + _LOST_AFTER - self._loop.time())

    def is_behind(self) -> bool:
        """Say whether output should wait. It never does for a terminal that has not answered."""
        unconfirmed = self._bytes_sent - self._bytes_confirmed
        return unconfirmed > _MAX_UNCONFIRMED and self._expects_answer()

    async def wait_for_answers(self) -> None:
        """Wait until every question is answered, or the last one is too old to wait for."""
        if not self._questions:
            return
        wait = _LAST_ANSWER_WAIT if self._has_answered else _FIRST_ANSWER_WAIT
        with suppress(TimeoutError):
            async with asyncio.timeout_at(self._questions[-1].asked_at + wait):
                await self._all_answered.wait()

    def _expects_answer(self) -> bool:
        return self._has_answered and bool(self._questions)

    def _is_question_due(self, more_bytes: int) -> bool:
        asked_up_to = self._questions[-1].bytes_sent if self._questions else self._bytes_confirmed
        unasked = self._bytes_sent + more_bytes - asked_up_to
        return self._has_answered and unasked >= _ASK_EVERY

    def _confirm_oldest(self) -> None:
        self._bytes_confirmed = self._questions.popleft().bytes_sent
