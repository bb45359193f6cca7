"""The entry point: every way that a command can end becomes an exit status and at most a line."""

import os
import signal
import sys
from collections.abc import Sequence
from importlib import import_module

from pulsar_tui.cli.arguments import parse
from pulsar_tui.cli.output import is_closed_pipe, tell
from pulsar_tui.core.errors import PulsarError

_MODULES = {"solve": "grids", "show": "grids", "generate": "grids"}
"""A command is the function of its name, in the module of its name unless listed here.

It may return an exit status.
"""


def main(argv: Sequence[str] | None = None) -> int:
    status = 0
    try:
        if not sys.stdout:
            raise PulsarError("standard output is closed")
        try:
            args = parse(sys.argv[1:] if argv is None else argv)
        except SystemExit:  # After --help or --version.
            sys.stdout.flush()
            raise
        command = args.command or "play"
        module = import_module(f"pulsar_tui.cli.{_MODULES.get(command, command)}")
        status = getattr(module, command)(args) or 0
        sys.stdout.flush()
    except PulsarError as error:
        tell(str(error))
        return 2
    except KeyboardInterrupt:
        if os.name == "posix":  # A shell ends its loop only for a program that the signal ended.
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            signal.raise_signal(signal.SIGINT)
        return 130
    except OSError as error:
        reader_has_gone = is_closed_pipe(error)
        # Python flushes standard output once more as it exits, and would fail again, aloud.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if reader_has_gone:
            return status
        tell(error.strerror or str(error))
        return 2
    return status
