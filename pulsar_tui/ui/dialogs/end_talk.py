"""The question before a presenter quits with people still connected."""

from collections.abc import Awaitable, Callable
from typing import Any

from textual.app import App

from pulsar_tui.ui.dialogs.question import QuestionDialog


class EndTalkDialog(QuestionDialog):
    def __init__(self, connected: int) -> None:
        people = "1 person is" if connected == 1 else f"{connected} people are"
        question = f"{people} connected. End the talk for everyone?"
        super().__init__("Quit", question, default=False)


async def confirm_end(app: App[Any], connected: int, end: Callable[[], Awaitable[None]]) -> None:
    """Call `end` if nobody is connected, or if the presenter agrees or quits a second time."""

    async def answered(yes: bool | None) -> None:
        if yes:
            await end()

    if not connected or isinstance(app.screen, EndTalkDialog):
        await end()
    else:
        await app.push_screen(EndTalkDialog(connected), answered)
