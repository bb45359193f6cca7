"""The room's figures as lines of text: the counts, the finishers, and a bar for each player."""

from collections.abc import Sequence
from math import ceil

from textual.geometry import clamp

from pulsar_tui.core.phrases import count_of, duration
from pulsar_tui.ui.audience import Figures, Finish, Progress
from pulsar_tui.ui.style.font import large_text
from pulsar_tui.ui.style.text import BLANK, Line, flowed, length, plain

_GAP = plain("   ")
_LONGEST_BAR = 90
_SHORTEST_BAR = 6
_BAR_WITH_WORDS = 20
"""A bar has "Player" before it and a percentage after it only if it can still be this long."""
_ROWS_PER_FINISH_LINE = 12
_EIGHTHS = " ▁▂▃▄▅▆▇█"
_ASCII_EIGHTHS = " _.:+*###"
_TALLEST_BAND = 4
_GROUP = 10
_USUAL_BAND = 50
_ROWS_FOR_LARGE_COUNTS = 18


def room_lines(figures: Figures, width: int, height: int, *, ascii_only: bool) -> list[Line]:
    """Return the room in at most `height` lines, each to be centred. The counts come first."""
    large = _large_counts(figures, ascii_only=ascii_only)
    has_large_counts = height >= _ROWS_FOR_LARGE_COUNTS and length(large[0]) <= width
    counts = [*large, BLANK] if has_large_counts else [plain(figures.summary, "strong")]
    lines = _with_small_windows(counts, figures.too_small, width)
    lines += _finishers(figures.finishes, width, max(height // _ROWS_PER_FINISH_LINE, 1))
    rows = height - len(lines) - 1
    if figures.progress and rows > 0:
        bars = _numbered_bars(figures.progress, width, rows, ascii_only=ascii_only)
        bars = bars or _upright_bars(figures.progress, width, rows, ascii_only=ascii_only)
        lines += [BLANK, *bars]
    return lines[:height]


def _large_counts(figures: Figures, *, ascii_only: bool) -> list[Line]:
    """Return the counts in large digits, for a projector, each with its word beside it."""
    columns = []
    for word, count in figures.counts.items():
        rows = large_text(str(count), 1, ascii_only)
        middle = (len(rows) - 1) // 2
        role = "good" if word == "solved" else "strong"
        beside = [f"  {word if y == middle else '':<{len(word)}}" for y in range(len(rows))]
        columns.append(
            [(f"   {row}{text}   ", role) for row, text in zip(rows, beside, strict=True)]
        )
    return list(zip(*columns, strict=True))


def _with_small_windows(counts: list[Line], too_small: int, width: int) -> list[Line]:
    if not too_small:
        return counts
    small = plain(f"{count_of(too_small, 'window')} too small to follow", "warn")
    together = counts[0] + _GAP + small
    return [together] if len(counts) == 1 and length(together) <= width else [*counts, small]


def _finishers(finishes: Sequence[Finish], width: int, rows: int) -> tuple[Line, ...]:
    """Return the places, and then the assisted wins, as many as fit. The counts have them all."""
    placed = [finish for finish in finishes if not finish.assisted]
    entries = []
    for place, finish in enumerate(placed, 1):
        gap = f"+{duration(finish.at - placed[0].at).removeprefix('0')}"
        result = gap if place > 1 else duration(finish.seconds)
        entries.append(_finisher(f"{_ordinal(place)} ", finish.player, result))
    entries += (_finisher("", finish.player, "assisted") for finish in finishes if finish.assisted)
    return flowed(entries, width)[:rows]


def _finisher(place: str, player: int, result: str) -> Line:
    return (f" {place}", "muted"), (f"Player {player}", "good"), (f" {result}  ", "muted")


def _ordinal(number: int) -> str:
    is_teen = number % 100 // 10 == 1
    ending = "th" if is_teen else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f"{number}{ending}"


def _role(progress: Progress) -> str:
    return "good" if progress.solved else "accent"


def _numbered_bars(
    players: Sequence[Progress], width: int, rows: int, *, ascii_only: bool
) -> list[Line]:
    """Return a bar for each player, in as few columns as will do, or nothing if none will."""
    columns = ceil(len(players) / rows)
    column_width = (width + length(_GAP)) // columns - length(_GAP)
    digits = len(str(players[-1].player))
    space = column_width - digits - 1
    if space < _SHORTEST_BAR:
        return []
    space_with_words = space - len("Player ") - len(" solved")
    has_words = space_with_words >= _BAR_WITH_WORDS
    bar_width = min(space_with_words if has_words else space, _LONGEST_BAR)
    full, empty = ("#", ".") if ascii_only else ("▆", "▁")

    def bar(progress: Progress) -> Line:
        # Only a solved game fills the last place.
        filled = ceil(progress.share * (bar_width - 1)) + progress.solved
        line = (
            (f"{'Player ' if has_words else ''}{progress.player:>{digits}} ", "text"),
            (full * filled, _role(progress)),
            (empty * (bar_width - filled), "faint"),
        )
        result = " solved" if progress.solved else f" {progress.share:<6.0%}"
        return (*line, (result, "muted")) if has_words else line

    depth = ceil(len(players) / columns)
    is_roomy = 2 * depth - 1 <= rows
    lines: list[Line] = []
    for y in range(depth):
        spans = [span for progress in players[y::depth] for span in _GAP + bar(progress)]
        if is_roomy and lines:
            lines.append(BLANK)
        lines.append(tuple(spans[1:]))
    return _flush_left(lines)


def _upright_bars(
    players: Sequence[Progress], width: int, rows: int, *, ascii_only: bool
) -> list[Line]:
    """Return a crowd as upright bars in bands, in tens, with each band's first number beside it.

    A last line counts any players for whom there is no room.
    """
    digits = len(str(players[-1].player))
    space = width - digits
    widest_band = space // (_GROUP + 1) * _GROUP
    across = min(widest_band, _USUAL_BAND)
    if len(players) > across * rows:
        across = widest_band
    shown = players if len(players) <= across * rows else players[: across * (rows - 1)]
    bands = [shown[first : first + across] for first in range(0, len(shown), across)]
    band_height = min(rows // max(len(bands), 1), _TALLEST_BAND)
    pitch = (space - across // _GROUP) // across
    thickness = max(pitch - 1, 1)
    glyphs = _ASCII_EIGHTHS if ascii_only else _EIGHTHS

    def row(band: Sequence[Progress], level: int) -> Line:
        label = "" if level else band[0].player
        spans = [(f"{label:>{digits}}", "text")]
        for index, progress in enumerate(band):
            # The top quarter of a row stays clear, to part the bands. The foot always shows.
            eighths = 1 + round(progress.share * (8 * band_height - 3)) - 8 * level
            bar = glyphs[clamp(eighths, 0, 8)] * thickness
            gap = "" if index % _GROUP else " "
            spans.append((gap + bar.ljust(pitch), _role(progress)))
        return tuple(spans)

    lines = [row(band, level) for band in bands for level in reversed(range(band_height))]
    if left_out := len(players) - len(shown):
        lines.append(plain(f"and {count_of(left_out, 'more player')}", "muted"))
    return _flush_left(lines)


def _flush_left(lines: Sequence[Line]) -> list[Line]:
    """Pad lines to one length, so that they still line up when each is centred."""
    longest = max(map(length, lines))
    return [(*line, (" " * (longest - length(line)), "text")) for line in lines]
