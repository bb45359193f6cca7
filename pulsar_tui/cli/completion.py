"""The command that prints a shell's completion script, which shtab makes from the parser."""

from argparse import Action, ArgumentParser, Namespace
from collections.abc import Iterator

import shtab

from pulsar_tui.cli.arguments import make_parser


def completion(args: Namespace) -> None:
    parser = make_parser()
    for argument in _arguments(parser):
        if argument.metavar == "FILE":
            argument.complete = shtab.FILE  # type: ignore[attr-defined]
    script = shtab.complete(parser, args.shell)
    # For zsh, shtab requires a flag's value. A second colon makes it optional, and () is no words.
    print(script.replace("]:random:", "]::random:").replace("]:DATE:", "]::DATE:()"))


def _arguments(parser: ArgumentParser) -> Iterator[Action]:
    """Give the arguments of a parser, and those of its commands."""
    for argument in parser._actions:
        yield argument
        if isinstance(argument.choices, dict):
            for command in argument.choices.values():
                yield from _arguments(command)
