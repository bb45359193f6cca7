"""What a visitor's client sent, read as data: the game that they want, and their terminal."""

import shlex

from asyncssh import SSHServerChannel

from pulsar_tui.core.errors import PulsarError
from pulsar_tui.ssh.context import ServerContext
from pulsar_tui.terminal.capabilities import can_place_cursor, colour_depth, needs_ascii
from pulsar_tui.ui.environment import Environment
from pulsar_tui.ui.launch import Launch

_LONGEST_COMMAND = 300
_ONLY_OPTIONS = (
    "this server takes only the game's options: "
    "--size N, --new, --reveal, --explore, --demo, --random, --daily, --puzzle ID..."
)


def launch_for(channel: SSHServerChannel[bytes], context: ServerContext) -> Launch:
    command = channel.get_command() or ""
    if len(command) > _LONGEST_COMMAND:
        raise PulsarError(f"the command is too long ({_ONLY_OPTIONS})")
    try:
        launch = context.read_options(shlex.split(command.removeprefix("pulsar-tui")))
    except ValueError as error:
        raise PulsarError(f"{error} ({_ONLY_OPTIONS})") from None
    if channel.get_terminal_type() is None:
        raise PulsarError("The game needs a terminal: connect with ssh -t.")
    if not can_place_cursor(channel.get_terminal_type()):
        raise PulsarError("The game needs a terminal that can move its cursor: check TERM.")
    return launch


def environment_for(channel: SSHServerChannel[bytes], context: ServerContext) -> Environment:
    environ = {
        name.decode(errors="replace"): value.decode(errors="replace")
        for name, value in channel.get_environment_bytes().items()
    }
    environ["TERM"] = channel.get_terminal_type() or ""
    return Environment(
        colour_depth(environ),
        needs_ascii(environ),
        executor=context.executor,
        shared=True,
        max_changes=context.limits.game_changes,
        can_watch=context.broadcast is not None,
    )
