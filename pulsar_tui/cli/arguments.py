"""The command line's grammar. A mistake in it raises PulsarError."""

import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, NoReturn

from pulsar_tui import __version__
from pulsar_tui.core.errors import PulsarError, quote
from pulsar_tui.core.puzzle import NEW_SIZES
from pulsar_tui.core.solution import MAX_PLAY_SIZE
from pulsar_tui.logic.levels import LEVELS
from pulsar_tui.ui.style.themes import THEMES

if TYPE_CHECKING:
    from _typeshed import SupportsWrite

MAX_SOLVE_SIZE = 10_000
_MAX_DIGITS = 1000
_LONGEST_MESSAGE = 200
_NEW_SIZES = f"{NEW_SIZES[0]} to {NEW_SIZES[-1]}"
_LEVELS = [level.value for level in LEVELS]


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        if len(message) >= _LONGEST_MESSAGE:
            message = f"{message[:_LONGEST_MESSAGE]}..."
        raise PulsarError(message)

    def _print_message(self, message: str, file: "SupportsWrite[str] | None" = None) -> None:
        (file or sys.stdout).write(message)  # argparse's own hides a failure to write.


def _whole(low: int, high: int | None = None) -> Callable[[str], int]:
    """The type of an argument that is a whole number in a range."""
    span = f"from {low} to {high}" if high else f"from {low} up, of at most {_MAX_DIGITS} digits"

    def read(text: str) -> int:
        is_number = text.isascii() and text.isdecimal() and len(text) <= _MAX_DIGITS
        is_in_range = is_number and low <= int(text) and (high is None or int(text) <= high)
        if not is_in_range:
            raise ArgumentTypeError(f"must be a whole number {span}, not {quote(text)}")
        return int(text)

    return read


def make_parser() -> ArgumentParser:
    parser = _Parser(
        prog="pulsar-tui",
        description="Play the Pulsar puzzle. With no arguments, resume the last game.",
        epilog="Exit status: 0 done, 1 check found the grid wrong or unfinished, 2 bad input.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"pulsar-tui {__version__}")
    _play_options(parser)
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", title="commands")
    parser.set_defaults(commands=commands.choices)

    def command(name: str, summary: str) -> ArgumentParser:
        return commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)

    _solve(command("solve", "print a puzzle's solution"))
    _show(command("show", "print an unsolved puzzle"))
    _sequence(command("sequence", "print terms of the Pulsar sequence"))
    _check(command("check", "check a filled or part-filled grid"))
    _generate(command("generate", "make new puzzles"))
    command("stats", "print your solves and best times")
    _serve(command("serve", "host the game over SSH"))
    present = command("present", "play here while others watch over SSH")
    _serve(present)
    _play_options(present)
    completion = command("completion", "print a script for Tab completion")
    completion.add_argument("shell", choices=("bash", "zsh"), help="the shell that will run it")
    return parser


def parse(argv: Sequence[str]) -> Namespace:
    parser = make_parser()
    commands = parser.get_default("commands")
    for flag, word in pairwise(argv):
        # argparse would take the command for the flag's optional value.
        if flag in ("--daily", "--random") and word in commands and argv[0] not in commands:
            raise _too_early(word)
    args = _parsed(parser, argv)
    if args.command and argv[0] != args.command:
        raise _too_early(args.command)
    return args


def _too_early(command: str) -> PulsarError:
    return PulsarError(f"options go after the command: pulsar-tui {command} ...")


def _parsed(parser: ArgumentParser, argv: Sequence[str]) -> Namespace:
    args = parser.parse_args(argv)
    if [] in vars(args).values():  # An older argparse gives this for --flag=--
        raise PulsarError("an option's value cannot be --")
    return args


def parse_play(argv: Sequence[str]) -> Namespace:
    """The options for playing and nothing else: no command, and none that prints or exits."""
    parser = _Parser(add_help=False, allow_abbrev=False)
    _play_options(parser)
    return _parsed(parser, argv)


def _play_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "--size",
        type=_whole(1, MAX_PLAY_SIZE),
        metavar="N",
        help=f"the grid's size: 1 to {MAX_PLAY_SIZE} for the spiral, else {_NEW_SIZES}",
    )
    add("--new", action="store_true", help="start over rather than resume")
    screens = parser.add_mutually_exclusive_group()
    for screen, summary in (
        ("reveal", "watch the answer appear"),
        ("explore", "explore the mathematics"),
        ("tour", "follow the paper, step by step"),
        ("lesson", "learn by a guided first game"),
        ("demo", "loop the reveal through growing sizes"),
    ):
        screens.add_argument(
            f"--{screen}", dest="screen", action="store_const", const=screen, help=summary
        )
    kinds = parser.add_mutually_exclusive_group()
    kinds.add_argument(
        "--random",
        nargs="?",
        const="medium",
        choices=_LEVELS,
        help="a new puzzle (medium unless given)",
    )
    kinds.add_argument(
        "--no-givens",
        type=_whole(1),
        metavar="K",
        help="the Kth figure, other than the spiral, that needs no givens",
    )
    kinds.add_argument(
        "--daily",
        nargs="?",
        const="today",
        metavar="DATE",
        help="today's puzzle, by the UTC date, or an earlier day's, such as 2026-12-14",
    )
    kinds.add_argument("--puzzle", metavar="ID", help="the puzzle with this id")
    add("--seed", metavar="S", help="with --random: the same seed gives the same puzzle")
    add("--theme", choices=list(THEMES), help="colours to use, and to remember")
    add("--ascii", action="store_true", help="draw with ASCII only")
    add("--no-animation", action="store_true", help="step through the reveal by hand")
    add("--no-mouse", action="store_true", help="leave the mouse, or touch, to the terminal")


def _format(parser: ArgumentParser, *names: str) -> None:
    parser.add_argument("--format", choices=names, default=names[0], help=f"default: {names[0]}")


def _size_or_puzzle(parser: ArgumentParser) -> None:
    which = parser.add_mutually_exclusive_group(required=True)
    which.add_argument(
        "--size",
        type=_whole(1, MAX_SOLVE_SIZE),
        metavar="N",
        help=f"the spiral of this size, 1 to {MAX_SOLVE_SIZE}",
    )
    which.add_argument("--puzzle", metavar="ID", help="the puzzle with this id")


def _solve(parser: ArgumentParser) -> None:
    _size_or_puzzle(parser)
    _format(parser, "text", "csv", "json", "svg", "tikz")


def _show(parser: ArgumentParser) -> None:
    _size_or_puzzle(parser)
    _format(parser, "text", "json", "svg", "tikz", "sudokupad")


def _sequence(parser: ArgumentParser) -> None:
    which = parser.add_mutually_exclusive_group(required=True)
    which.add_argument("--count", type=_whole(0), metavar="K", help="the first K terms")
    which.add_argument("--term", type=_whole(1), metavar="I", help="term I, counting from 1")
    which.add_argument("--piece", type=_whole(1), metavar="A", help="the A terms of piece A")
    parser.add_argument(
        "--dual", type=_whole(1), metavar="N", help="the Dual spiral of size N instead"
    )
    _format(parser, "plain", "bfile", "json")


def _check(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="text, CSV or JSON; - is standard input")
    parser.add_argument("--puzzle", metavar="ID", help="check against this puzzle, not the spiral")


def _generate(parser: ArgumentParser) -> None:
    add = parser.add_argument
    size = _whole(NEW_SIZES[0], NEW_SIZES[-1])
    add("--size", type=size, required=True, metavar="N", help=_NEW_SIZES)
    smallest = ", ".join(f"{level} from size {row.sizes[0]}" for level, row in LEVELS.items())
    add("--difficulty", choices=_LEVELS, required=True, help=smallest)
    add("--seed", metavar="S", help="the same seed gives the same puzzles")
    add("--count", type=_whole(1, 1_000_000), default=1, metavar="K", help="how many")
    _format(parser, "id", "text", "json")


def _serve(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--host", default="127.0.0.1", metavar="H", help="the address to listen on (127.0.0.1)")
    add(
        "--port",
        type=_whole(0, 65535),
        default=2222,
        metavar="P",
        help="default: 2222; 0 picks a free one",
    )
    add("--authorized-keys", metavar="FILE", help="admit only these public keys")
    add("--max-sessions", type=_whole(1, 10_000), metavar="K", help="the most visitors at once")
