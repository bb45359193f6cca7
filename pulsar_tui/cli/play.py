"""From the options for playing to a running game."""

import gc
import os
import re
from argparse import Namespace
from datetime import date

from pulsar_tui.cli.output import tell
from pulsar_tui.cli.puzzles import puzzle_of
from pulsar_tui.cli.stats import tell_of_damage
from pulsar_tui.core.errors import PulsarError, quote
from pulsar_tui.core.puzzle import Level, Puzzle
from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.logic.generator import require_offered
from pulsar_tui.logic.no_givens import numbered_puzzle
from pulsar_tui.store.stats import utc_today
from pulsar_tui.store.store import STORE_NAME, Store, data_folder
from pulsar_tui.terminal.capabilities import can_place_cursor
from pulsar_tui.ui.launch import DEFAULT_SIZE, Launch, PuzzleFactory, daily_launch, random_factory

_DEMO_FIRST_SIZE = 3
_LOOSE_DATE = re.compile(r"(\d{4})[-/](\d\d?)[-/](\d\d?)")
_FIRST_DAY = date(1900, 1, 1)
"""A streak is counted backward, so the calendar must go on before any day that is played."""


def play(args: Namespace) -> None:
    launch = launch_of(args)
    require_terminal()
    gc.disable()  # Importing Textual makes many objects and no garbage. The game turns it back on.
    import asyncio

    from pulsar_tui.ui import run

    tell_of_saving(asyncio.run(run.play(launch, tell)))


def require_terminal() -> None:
    capable = os.isatty(0) and os.isatty(1) and can_place_cursor(os.environ.get("TERM"))
    if not (capable or os.environ.get("TEXTUAL_DRIVER")):
        raise PulsarError(
            "the game needs a full terminal: over SSH use ssh -t; elsewhere use solve, show, "
            "sequence, check or generate"
        )


def tell_of_saving(store: Store) -> None:
    tell_of_damage(store)
    if store.failure:
        tell(f"the game was not saved in {data_folder() / STORE_NAME}: {store.failure}")


def launch_of(args: Namespace) -> Launch:
    day = None if args.daily is None else _day(args.daily)
    _require_compatible(args)
    return Launch(
        puzzle=_puzzle(args, day),
        fresh=args.new,
        screen=args.screen or "play",
        theme=args.theme,
        ascii=args.ascii,
        animate=not args.no_animation,
        daily=day,
        mouse=not args.no_mouse,
    )


def _day(text: str) -> date:
    today = utc_today()
    try:
        if found := _LOOSE_DATE.fullmatch(text):
            day = date(*map(int, found.groups()))
        else:
            day = today if text.lower() == "today" else date.fromisoformat(text)
    except ValueError:
        raise PulsarError(
            f"--daily takes a real date, written as YYYY-MM-DD, not {quote(text)}"
        ) from None
    if not _FIRST_DAY <= day <= today:
        span = f"from {_FIRST_DAY} to {today} (today, in UTC)"
        raise PulsarError(f"--daily takes a date {span}, not {quote(text)}")
    return day


def _require_compatible(args: Namespace) -> None:
    has_own_size = args.daily or args.puzzle is not None
    is_spiral = not (has_own_size or args.random or args.no_givens)
    if args.seed is not None and not args.random:
        raise PulsarError("--seed goes with --random")
    if args.screen == "lesson" and not is_spiral:
        raise PulsarError("--lesson has a puzzle of its own: leave out the other")
    if args.screen == "lesson" and args.size:
        raise PulsarError("--lesson has a size of its own: leave out --size")
    if args.screen not in (None, "reveal", "lesson") and not is_spiral:
        raise PulsarError(f"--{args.screen} belongs to the spiral puzzle: use it with --size")
    if has_own_size and args.size:
        raise PulsarError("--daily and --puzzle have a size of their own: leave out --size")


def _puzzle(args: Namespace, day: date | None) -> Puzzle | PuzzleFactory | None:
    if args.screen == "lesson":
        return None
    if args.random:
        size = args.size or DEFAULT_SIZE
        level = Level(args.random)
        require_offered(size, level)
        return random_factory(size, level, args.seed)
    if args.no_givens:
        return numbered_puzzle(args.size or DEFAULT_SIZE, args.no_givens)
    if day:
        return daily_launch(day).puzzle
    if args.puzzle is not None:
        return puzzle_of(args.puzzle)
    if args.size or args.screen:
        usual_size = _DEMO_FIRST_SIZE if args.screen == "demo" else DEFAULT_SIZE
        return spiral_puzzle(args.size or usual_size)
    return None
