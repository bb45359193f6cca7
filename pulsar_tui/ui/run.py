"""Playing on the process's own terminal."""

import codecs
import gc
import os
import sys

from pulsar_tui.store.store import STORE_NAME, Library, data_folder
from pulsar_tui.terminal.local import local_link
from pulsar_tui.ui.app import PulsarApp
from pulsar_tui.ui.environment import Host, colour_depth, needs_ascii
from pulsar_tui.ui.launch import Launch, open_game


def local_host() -> Host:
    environ = dict(os.environ)
    if sys.flags.utf8_mode and environ.get("LC_CTYPE") == "C.UTF-8":
        del environ["LC_CTYPE"]  # Python put it there, in place of the C locale.
    other_encoding = codecs.lookup(sys.stdout.encoding).name != "utf-8"
    return Host(colour_depth(environ), other_encoding or needs_ascii(environ))


async def play(launch: Launch) -> Library:
    """Run the game to its end, and give the closed library so that its troubles can be told."""
    host = local_host()
    async with Library(data_folder() / STORE_NAME) as library:
        game = await open_game(launch, library, host.workshop)
        async with local_link(lambda: app.leave()) as link:
            app = PulsarApp(game, library, launch, host, link)
            gc.freeze()  # Otherwise each full collection walks all of Textual, and a key waits.
            gc.enable()
            await app.run_async()
    if app.failure:
        raise app.failure
    return library
