"""Seeded random keys, clicks and resizes, with checks that hold whatever is pressed.

To try more seeds than the tests do: python -m tests.support.random_play FIRST COUNT
"""

import asyncio
import sys
from datetime import date
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from pulsar_tui.core.grid import rows_of
from pulsar_tui.core.puzzle import Level
from pulsar_tui.logic.generator import generate
from pulsar_tui.terminal.capabilities import Depth
from tests.support.pilot import (
    CTRL,
    DRAG,
    RIGHT_BUTTON,
    WHEEL_DOWN,
    WHEEL_UP,
    click,
    mouse,
    playing,
    release,
)
from tests.support.terminal import DOWN, ESC, LEFT, RIGHT, UP, keys_to_fill

GAMES = ("--size 1", "--size 3", "--size 4", "--size 7", "--size 12", "--size 45", "--random")
WINDOWS = ((80, 24), (80, 24), (40, 12), (55, 20), (120, 40))
LARGEST_WINDOW = (130, 45)
DIGITS = "1234567890"
MOVES = (UP, DOWN, LEFT, RIGHT, "\r", "\t", " ")
COMMANDS = "abcCdefgimnoprstuUvwxyz?#+-,.[]"
OTHER_KEYS = (
    *("\x7f", "\x0c", "\x10"),  # Backspace, ctrl+l and ctrl+p.
    *("\x1b[H", "\x1b[F", "\x1b[5~", "\x1b[6~"),  # Home, End, Page Up and Page Down.
    *("\x1b[1;2B", "\x1b[1;2C", "\x1b[Z"),  # Shift with Down, Right and Tab.
    *("\x1b[I", "\x1b[O"),  # Gaining and losing the focus.
    *("\x1b[200~[b]text\x1b[201~", "\x1b[200~4-yg5szp89ebe\x1b[201~", "д"),
)
PALETTE_COMMANDS = ("tour", "explore", "guided", "link")
SHIFT = 4


class RandomPlayer:
    """Does one random thing at a time to a running app."""

    def __init__(self, player, chance):
        self._player = player
        self._chance = chance

    async def act(self):
        weights = {
            self._type: 70,
            self._point: 18,
            self._resize: 5,
            self._wait: 4,
            self._run_command: 2,
            self._solve: 1,
        }
        (action,) = self._chance.choices(list(weights), list(weights.values()))
        await action()

    async def _type(self):
        burst = self._chance.choice((1, 1, 1, 4))
        await self._send("".join(self._key() for _ in range(burst)))

    def _key(self):
        weights = {DIGITS: 4, MOVES: 4, COMMANDS: 6, OTHER_KEYS: 3, (ESC,): 1}
        (kind,) = self._chance.choices(list(weights), list(weights.values()))
        return self._chance.choice(kind)

    async def _run_command(self):
        """Go back to the board, and ask the palette for something that chance seldom finds."""
        words = self._chance.choice(PALETTE_COMMANDS)
        await self._send(f"{ESC * 3}\x10{words}\ry")

    async def _point(self):
        choice = self._chance.choice
        start = self._place()
        end = self._place()
        gestures = (
            click(*start),
            click(*start, choice((SHIFT, CTRL, RIGHT_BUTTON))),
            mouse(*start) + mouse(*end, DRAG) + release(*end),
            mouse(*start, choice((WHEEL_UP, WHEEL_DOWN))),
        )
        await self._send(choice(gestures))

    def _place(self):
        return [self._chance.randrange(length) for length in self._player.app.size]

    async def _resize(self):
        any_window = tuple(self._chance.randint(1, most) for most in LARGEST_WINDOW)
        window = self._chance.choice((*WINDOWS, any_window, any_window))
        await self._player.resize(*window)

    async def _wait(self):
        await self._player.wait(self._chance.choice((0.3, 2, 60)))

    async def _solve(self):
        """Type in a small puzzle's answer, which chance alone would never find."""
        puzzle = self._player.session.game.puzzle
        if puzzle.size < 10:
            to_first_cell = UP * puzzle.size + LEFT * puzzle.size
            await self._send(to_first_cell + keys_to_fill(rows_of(puzzle.size, puzzle.solution)))

    async def _send(self, text):
        self._player.app.stream.receive(text.encode())
        await self._player.settle()


def assert_the_terminal_shows_a_frame_that_fits(player):
    stream = player.app.stream
    frame = stream.shown
    width, height = stream.size
    assert [len(row.cells) for row in frame.rows] == [width] * height
    for y in range(height):
        line = player.terminal.screen.buffer[y]
        assert "".join(line[x].data for x in range(width)) == frame.text(y)
    assert player.cells  # This checks that no part of the canvas overlaps another, or the edge.


def lasting_parts(game):
    """What must be the same when a game is opened again."""
    names = ("puzzle", "position", "aid", "won", "daily", "cursor", "pencil", "seconds")
    return {name: getattr(game, name) for name in names} | {
        "cells": list(game.state.cells),
        "moves": list(game.moves),
    }


async def play_at_random(seed, path, actions):
    """Play one game and quit, and then see that the next start finds it as it was left."""
    chance = Random(seed)

    async def seeded_puzzle(_factory):
        return generate(5, Level.EASY, str(seed))

    abilities = {
        "depth": chance.choice(list(Depth)),
        "ascii": chance.random() < 0.2,
        "executor": seeded_puzzle,
        "today": lambda: date(2026, 1, 5),
    }
    options = chance.choice(GAMES)
    async with playing(options, chance.choice(WINDOWS), path, True, **abilities) as player:
        random_player = RandomPlayer(player, chance)
        for _ in range(actions):
            await random_player.act()
            assert player.app.failure is None
            if player.app.input.closed:  # A click or the palette has found Quit.
                break
            assert_the_terminal_shows_a_frame_that_fits(player)
        await player.press("ctrl+q")
        assert player.app.store.failure == ""
        left = lasting_parts(player.session.game)
    async with playing("", path=path) as player:
        assert lasting_parts(player.session.game) == left


if __name__ == "__main__":
    first, count = map(int, sys.argv[1:])
    for seed in range(first, first + count):
        print("seed", seed, flush=True)
        with TemporaryDirectory() as folder:
            asyncio.run(play_at_random(seed, Path(folder, "games.sqlite3"), actions=150))
