"""The expert level: cover and band, their hints, and the bank."""

import subprocess
import sys
from collections import Counter
from functools import cache
from hashlib import sha256
from statistics import median

import pytest

from pulsar_tui import PulsarError
from pulsar_tui.core.grid import members
from pulsar_tui.core.puzzle import Level
from pulsar_tui.formats import ids
from pulsar_tui.game.game import Game
from pulsar_tui.game.session import Session
from pulsar_tui.logic import bank
from pulsar_tui.logic.candidates import Candidates
from pulsar_tui.logic.dice import Dice
from pulsar_tui.logic.generator import batch, generate
from pulsar_tui.logic.layouts import count_parts
from pulsar_tui.logic.levels import LEVELS
from pulsar_tui.logic.shuffle import shuffled
from pulsar_tui.logic.solver import solves
from tests.game.playing import hints, is_expert, words_of
from tests.game.test_hints import assert_fits
from tests.logic.bank_rules import BANDS, COVERS, SIZES, class_of, faults_of, trace, traces
from tests.support.effort import examples, some
from tests.support.pilot import playing
from tests.support.sat import solutions
from tests.support.waiting import turns_until


@cache
def sample(size):
    return list(batch(size, Level.EXPERT, "sample", examples(15, 60)))


@pytest.mark.parametrize("size", some(SIZES, one_in=4))
def test_the_whole_bank_is_solved_and_keeps_its_rules(size):
    assert list(faults_of(size, traces(size))) == []


def test_the_check_names_a_puzzle_that_is_too_easy_and_a_repeated_class():
    hard = trace(generate(6, Level.HARD, "1").clues)
    faults = list(faults_of(6, [hard, hard]))
    assert faults[0].startswith("line 1: ")
    assert "two figures are of one class" in faults
    assert "none needs a band" in faults


@pytest.mark.parametrize(
    ("size", "digest"),
    [
        (6, "54705174fd9dc1bf"),
        (7, "7b3dfb3520ceb521"),
        (8, "3803a3715503b728"),
        (9, "cf7daa4c73eb0ca2"),
    ],
)
def test_the_bank_keeps_its_order_in_every_release(size, digest):
    assert sha256("\n".join(bank.entries(size)).encode()).hexdigest()[:16] == digest


@pytest.mark.parametrize(
    ("size", "puzzle_ids"),
    [
        (6, ["6-36dav17hg9jhraw01", "6-29afep33qkqkg21wf"]),
        (7, ["7-22w5j5y730gms4hxf3ssv", "7-b2y1dnh0c929tzf3gwead"]),
        (8, ["8-3m0ssjz3q024bnfxsqhr612r5e", "8-4pk27hj5vqzqwf1wfhw61g32nk"]),
        (9, ["9-6tyb6f8v049z5z6fdy3w7r303036e82", "9-hg8hprfkqkd0k0efyzzsz3w78608q2g"]),
    ],
)
def test_a_seed_gives_the_same_expert_puzzles_in_every_release(size, puzzle_ids):
    assert [ids.encode(puzzle.clues) for puzzle in batch(size, Level.EXPERT, "1", 2)] == puzzle_ids


@pytest.mark.parametrize("size", SIZES)
def test_the_hard_level_stalls_with_at_most_a_third_filled(size):
    for puzzle in sample(size):
        known = Candidates(puzzle.clues)
        assert not solves(known, Level.HARD)
        assert sum(map(bool, known.grid)) <= size**2 / 3


@pytest.mark.parametrize("size", SIZES)
def test_a_shuffle_keeps_the_class_and_leaves_few_parts(size):
    parts = []
    for entry in bank.entries(size)[::10]:
        clues = bank.clues_of(entry)
        form = shuffled(clues, Dice(entry))
        assert class_of(form) == class_of(clues)
        parts.append(count_parts(size, Candidates(form).circles))
    assert median(parts) <= 2


@pytest.mark.parametrize("size", some([6, 9], one_in=2))
def test_a_batch_as_large_as_the_bank_repeats_no_class(size):
    count = len(bank.entries(size))
    puzzles = list(batch(size, Level.EXPERT, "all", count))
    assert len({class_of(puzzle.clues) for puzzle in puzzles}) == count
    assert {puzzle.level for puzzle in puzzles} == {Level.EXPERT}
    assert puzzles[0] == generate(size, Level.EXPERT, "all")


def test_a_batch_larger_than_the_bank_is_refused_before_any_is_made():
    with pytest.raises(PulsarError, match="there are 100 different expert puzzles of size 9"):
        batch(9, Level.EXPERT, "", 101)


def test_an_ordinary_puzzle_does_not_read_the_bank():
    script = (
        "from pulsar_tui.logic import bank, generator\n"
        "generator.generate(6, generator.Level.HARD, '1')\n"
        "print(bank.entries.cache_info().misses)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "0\n"


def test_no_solution_has_what_a_cover_or_band_rules_out():
    """One given is dropped, so that a step must hold in many solutions and not just in one."""
    checked = Counter()
    for puzzle in [*sample(6), *sample(7)[: examples(0, 15)]]:
        size, circles, givens = puzzle.clues
        dropped = next(cell for cell, digit in enumerate(givens) if digit)
        givens = (*givens[:dropped], 0, *givens[dropped + 1 :])
        known = Candidates(puzzle.clues._replace(givens=givens))
        solves(known, Level.HARD)
        steps = [step for find in LEVELS[Level.EXPERT].adds for step in find(known)]
        checked.update(step.technique for step in steps)
        barred = {(c, d) for step in steps for d, cells in step.rules_out for c in members(cells)}
        for cell, digit in barred:
            assert solutions(size, circles, (*givens[:cell], digit, *givens[cell + 1 :])) == []
    assert set(checked) == COVERS | BANDS


@pytest.mark.parametrize("size", some(SIZES, one_in=3))
def test_every_hint_fits_three_lines_or_a_narrow_panel(size):
    for puzzle in sample(size):
        for hint in hints(Session(Game(puzzle))):
            assert_fits(hint)


@pytest.mark.parametrize("size", some(SIZES, one_in=3))
async def test_the_longest_expert_hint_shows_whole_beside_the_board(size):
    def longest(puzzle):
        return max(filter(is_expert, hints(Session(Game(puzzle)))), key=lambda h: len(words_of(h)))

    puzzle = max(sample(size)[:20], key=lambda each: len(words_of(longest(each))))
    hint = longest(puzzle)
    async with playing(f"--puzzle {ids.encode(puzzle.clues)}", (80, 24)) as player:
        for _ in turns_until(lambda: player.session.hint == hint):
            await player.press("i")
        for page in hint.pages:
            assert player.shows(page.text)
            await player.press("i")


async def test_the_new_game_dialog_starts_an_expert_puzzle():
    async with playing("--size 6") as player:
        await player.press("n")
        await player.click_on("Random, expert")
        assert player.session.game.puzzle.level == Level.EXPERT
