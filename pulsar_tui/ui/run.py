"""Playing on the process's own terminal."""

import codecs
import gc
import os
import sys

from pulsar_tui.store.store import STORE_NAME, Store, data_folder
from pulsar_tui.terminal.capabilities import colour_depth, needs_ascii
from pulsar_tui.terminal.local import local_stream
from pulsar_tui.ui.app import PulsarApp
from pulsar_tui.ui.environment import Environment
from pulsar_tui.ui.launch import Launch, open_game


def local_environment() -> Environment:
    environ = dict(os.environ)
    if sys.flags.utf8_mode and environ.get("LC_CTYPE") == "C.UTF-8":
        del environ["LC_CTYPE"]  # Python put it there, in place of the C locale.
    other_encoding = codecs.lookup(sys.stdout.encoding).name != "utf-8"
    return Environment(colour_depth(environ), other_encoding or needs_ascii(environ))


async def play(launch: Launch) -> Store:
    """Run the game to its end, and give the closed store so that its failures can be told."""
    environment = local_environment()
    async with Store(data_folder() / STORE_NAME) as store:
        game = await open_game(launch, store, environment.executor)
        async with local_stream(lambda: app.leave()) as stream:
            app = PulsarApp(game, store, launch, environment, stream)
            gc.freeze()  # Otherwise each full collection walks all of Textual, and a key waits.
            gc.enable()
            await app.run_async()
    if app.failure:
        raise app.failure
    return store
