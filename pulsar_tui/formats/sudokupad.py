"""A link that opens a puzzle in SudokuPad, in that app's own "scl" form."""

import json
from urllib.parse import quote

from pulsar_tui.core.errors import PulsarError
from pulsar_tui.core.grid import rows_of
from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.formats import ids, lz_string

LARGEST = 9
"""The app checks a solve against one character a cell."""
_RING = {
    "width": 0.8,
    "height": 0.8,
    "rounded": True,
    "backgroundColor": "#FFFFFF",
    "borderColor": "#000000",
}


def require_linkable(size: int) -> None:
    if size > LARGEST:
        raise PulsarError(f"SudokuPad links come in sizes 1 to {LARGEST}, not {size}")


def link(puzzle: Puzzle) -> str:
    size, circles, givens = puzzle.clues
    require_linkable(size)
    name = f"spiral-{size}" if puzzle.is_spiral else ids.encode(puzzle.clues)
    fields = {
        "id": f"pulsar-tui-{name}",  # The app files a solver's progress under it.
        "cells": rows_of(size, [{"value": digit} if digit else {} for digit in givens]),
        "regions": [],
        "underlays": [
            {"center": [cell // size + 0.5, cell % size + 0.5], **_RING}
            for cell, circled in enumerate(circles)
            if circled
        ],
        "metadata": {
            "title": f"{'Spiraling Circles' if puzzle.is_spiral else 'Pulsar'}, {size}x{size}",
            "author": "Pulsar" if puzzle.is_spiral else "pulsar-tui, after a puzzle by Pulsar",
            "rules": f"Every row and column holds 1 to {size} once. There are no boxes. A digit in "
            "a circle equals the number of circles that hold that digit.",
            "solution": "".join(map(str, puzzle.solution)),
        },
    }
    packed = lz_string.compress(json.dumps(fields, separators=(",", ":")))
    return f"https://sudokupad.app/scl{quote(packed, safe='')}"
