"""What a visitor's client sent, read as data: the game that they want, and their terminal."""

import shlex

from asyncssh import SSHServerChannel

from pulsar_tui.core.errors import PulsarError
from pulsar_tui.ssh.context import ServerContext
from pulsar_tui.terminal.capabilities import (
    can_place_cursor,
    colour_depth,
    may_have_true_colour,
    needs_ascii,
)
from pulsar_tui.ui.environment import Environment
from pulsar_tui.ui.launch import Launch

_MAX_COMMAND = 300
"""The most characters that a visitor's command may have."""
_ONLY_OPTIONS = (
    "this server takes only the game's options: "
    "--size N, --new, --reveal, --explore, --demo, --random, --daily, --puzzle ID..."
)


def launch_for(channel: SSHServerChannel[bytes], context: ServerContext) -> Launch:
    """Read the game that a visitor asks for, or raise a PulsarError if they cannot play it."""
    launch = _read_command(channel.get_command() or "", context)
    term = channel.get_terminal_type()
    if term is None:
        raise PulsarError("The game needs a terminal: connect with ssh -t.")
    if not can_place_cursor(term):
        raise PulsarError("The game needs a terminal that can move its cursor: check TERM.")
    return launch


def _read_command(command: str, context: ServerContext) -> Launch:
    if len(command) > _MAX_COMMAND:
        raise PulsarError(f"the command is too long ({_ONLY_OPTIONS})")
    try:
        words = shlex.split(command.removeprefix("pulsar-tui"))
        return context.read_options(words)
    except ValueError as error:
        raise PulsarError(f"{error} ({_ONLY_OPTIONS})") from None


def environment_for(channel: SSHServerChannel[bytes], context: ServerContext) -> Environment:
    """Describe a visitor's terminal to their app, from the variables that their client sent."""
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
        may_have_true_colour=may_have_true_colour(environ),
    )
