"""Playing in this process's own window: on our terminal layer, or else on Textual's driver."""

import codecs
import gc
import os
import sys
import time
from collections.abc import Callable
from contextlib import AbstractAsyncContextManager, nullcontext

from pulsar_tui.store.store import STORE_NAME, Store, data_folder
from pulsar_tui.terminal.capabilities import colour_depth, may_have_true_colour, needs_ascii
from pulsar_tui.terminal.stream import TerminalStream
from pulsar_tui.ui.app import PulsarApp
from pulsar_tui.ui.audience import Audience
from pulsar_tui.ui.environment import Environment
from pulsar_tui.ui.launch import Launch, open_game


def _has_own_terminal() -> bool:
    try:
        import termios  # noqa: F401
    except ImportError:
        return False
    return not os.environ.get("TEXTUAL_DRIVER")


def _stream(leave: Callable[[], None]) -> AbstractAsyncContextManager[TerminalStream | None]:
    if not _has_own_terminal():
        return nullcontext()
    from pulsar_tui.terminal.local import local_stream

    return local_stream(leave)


def local_environment() -> Environment:
    environ = dict(os.environ)
    in_browser = environ.get("TERM_PROGRAM") == "textual"
    if not _has_own_terminal() and (in_browser or "TERM" not in environ):
        # A browser and the Windows console show everything, and set no variable that says so.
        shown = {"COLORTERM": "truecolor", "NO_COLOR": environ.get("NO_COLOR", "")}
        return Environment(colour_depth(shown))
    if sys.flags.utf8_mode and environ.get("LC_CTYPE") == "C.UTF-8":
        del environ["LC_CTYPE"]  # Python put it there, in place of the C locale.
    other_encoding = codecs.lookup(sys.stdout.encoding).name != "utf-8"
    return Environment(
        colour_depth(environ),
        other_encoding or needs_ascii(environ, is_local=True),
        may_have_true_colour=may_have_true_colour(environ),
    )


async def play(
    launch: Launch, tell: Callable[[str], None], audience: Audience | None = None
) -> Store:
    """Run the game to its end, and give the closed store so that its failures can be told."""
    environment = local_environment()._replace(audience=audience)
    async with Store(data_folder() / STORE_NAME, tell=tell) as store:
        game = await open_game(launch, store, environment.executor)
        async with _stream(lambda: app.leave()) as stream:
            if stream:
                environment = environment._replace(
                    clock=lambda: time.monotonic() - stream.stopped_seconds
                )
            app = PulsarApp(game, store, launch, environment, stream)
            gc.freeze()  # Otherwise each full collection walks all of Textual, and a key waits.
            gc.enable()
            await app.run_async(mouse=launch.mouse)
    if app.failure:
        raise app.failure
    return store
