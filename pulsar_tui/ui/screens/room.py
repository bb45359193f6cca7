"""The room's figures as lines of text: the counts, the finishers, and a bar for each player."""

from collections.abc import Sequence
from math import ceil

from pulsar_tui.core.phrases import count_of, duration
from pulsar_tui.ui.audience import Figures, Finish, Progress
from pulsar_tui.ui.style.text import BLANK, Line, length, plain

_GAP = plain("   ")
_LONGEST_BAR = 90
_SHORTEST_BAR = 6
_BAR_WITH_WORDS = 20
"""A bar has "Player" before it and a percentage after it only if it can still be this long."""
_ROWS_PER_FINISH_LINE = 8
_EIGHTHS = " ▁▂▃▄▅▆▇█"
_ASCII_EIGHTHS = " __..::##"
_TALLEST_BAND = 12


def room_lines(figures: Figures, width: int, height: int, *, ascii_only: bool) -> list[Line]:
    """Return the room in at most `height` lines, each to be centred. The counts come first."""
    lines = _counts(figures, width)
    lines += _finishers(figures.finishes, width, max(height // _ROWS_PER_FINISH_LINE, 1))
    rows = height - len(lines) - 1
    if figures.progress and rows > 0:
        bars = _numbered_bars(figures.progress, width, rows, ascii_only=ascii_only)
        lines += [BLANK, *(bars or _chart(figures.progress, width, rows, ascii_only=ascii_only))]
    return lines[:height]


def _counts(figures: Figures, width: int) -> list[Line]:
    counts = plain(figures.summary, "strong")
    if not figures.too_small:
        return [counts]
    small = plain(f"{count_of(figures.too_small, 'window')} too small to follow", "warn")
    together = counts + _GAP + small
    return [together] if length(together) <= width else [counts, small]


def _finishers(finishes: Sequence[Finish], width: int, rows: int) -> list[Line]:
    """Return the first finishers, as many as fit. The counts say how many there are in all."""
    lines: list[Line] = []
    for place, finish in enumerate(finishes, 1):
        entry = (
            (f"{_ordinal(place)} ", "muted"),
            (f"Player {finish.player}", "good"),
            (f" {duration(finish.seconds)}{' assisted' if finish.assisted else ''}", "muted"),
        )
        if lines and length(lines[-1] + _GAP + entry) <= width:
            lines[-1] += _GAP + entry
        elif len(lines) < rows:
            lines.append(entry)
        else:
            break
    return lines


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


def _chart(players: Sequence[Progress], width: int, rows: int, *, ascii_only: bool) -> list[Line]:
    """Return a crowd as upright bars, furthest first, in as many bands as the width calls for.

    Where even that cannot hold them all, the bars are an even sample.
    """
    has_caption = rows > 1
    rows -= has_caption
    ranked = sorted(players, key=lambda each: (each.solved, each.share), reverse=True)
    shown = ranked[:: ceil(len(ranked) / (width * rows))]
    bands = ceil(len(shown) / width)
    across = ceil(len(shown) / bands)
    thickness = width // across
    band_height = min(rows // bands, _TALLEST_BAND)
    glyphs = _ASCII_EIGHTHS if ascii_only else _EIGHTHS

    def part(progress: Progress, level: int) -> tuple[str, str]:
        # The top eighth stays clear, to part the bands, and the bottom one always shows.
        eighths = 1 + round(progress.share * (8 * band_height - 2)) - 8 * level
        return glyphs[min(max(eighths, 0), 8)] * thickness, _role(progress)

    lines = [
        tuple(part(progress, level) for progress in shown[first : first + across])
        for first in range(0, len(shown), across)
        for level in reversed(range(band_height))
    ]
    caption = plain(f"{count_of(len(players), 'player')}, furthest first", "muted")
    return [*_flush_left(lines), caption] if has_caption else _flush_left(lines)


def _flush_left(lines: Sequence[Line]) -> list[Line]:
    """Pad lines to one length, so that they still line up when each is centred."""
    longest = max(map(length, lines))
    return [(*line, (" " * (longest - length(line)), "text")) for line in lines]
