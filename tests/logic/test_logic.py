"""The deduction engine, the generator and puzzle ids."""

from datetime import date, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pulsar_tui import PulsarError
from pulsar_tui.core.grid import members
from pulsar_tui.core.puzzle import Clues, Level
from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.formats import ids
from pulsar_tui.logic.candidates import Candidates, Technique
from pulsar_tui.logic.generator import batch, daily, generate, sizes_for
from pulsar_tui.logic.levels import HARDEST, finders
from pulsar_tui.logic.solver import deduce, grade, solves
from tests.support.effort import some
from tests.support.sat import solutions

KINDS = [(size, level) for level in Level for size in sizes_for(level)]


@pytest.mark.parametrize("size", range(1, 26))
def test_deduction_solves_the_spiral_from_an_empty_grid(size):
    puzzle = spiral_puzzle(size)
    known = Candidates(puzzle.clues)
    assert solves(known, Level.MEDIUM)
    assert tuple(known.grid) == puzzle.solution


@given(st.integers(2, 9), st.randoms(use_true_random=True), st.floats(0, 0.6))
def test_no_step_removes_a_true_digit_in_any_layout(size, random, share):
    rows, columns = (random.sample(range(size), size) for _ in range(2))
    truth = [(r + c) % size + 1 for r in rows for c in columns]
    circled = set()
    for digit in random.sample(range(1, size + 1), random.randint(size // 2, size)):
        circled.update(random.sample([c for c, held in enumerate(truth) if held == digit], digit))
    givens = tuple(digit * (random.random() < share) for digit in truth)
    marks = [random.choice((0, random.getrandbits(size) << 1 | 1 << digit)) for digit in truth]
    known = Candidates(Clues(size, tuple(c in circled for c in range(size**2)), givens), marks)
    # Every finder is asked at every stage, not only when the easier ones are stuck.
    while steps := [step for find in finders(HARDEST) for step in find(known)]:
        for step in steps:
            assert step.places is None or truth[step.places] == step.digits[0]
            assert all(truth[c] != digit for digit, cells in step.rules_out for c in members(cells))
        known.apply(random.choice(steps))
    assert all(digit in (0, true) for digit, true in zip(known.grid, truth, strict=True))


def test_every_technique_is_met_in_generated_puzzles():
    puzzles = [generate(size, Level.HARD, seed) for size in (6, 8, 9) for seed in "123"]
    puzzles += batch(7, Level.EXPERT, "1", 60)
    used = {step.technique for puzzle in puzzles for step in deduce(Candidates(puzzle.clues))}
    assert used == set(Technique)


@pytest.mark.parametrize(("size", "level"), KINDS)
def test_a_new_puzzle_has_one_solution_needs_its_circles_and_is_of_its_level(size, level):
    for seed in some("abc", one_in=3):
        puzzle = generate(size, level, seed)
        _, circles, givens = puzzle.clues
        assert solutions(size, circles, givens) == [puzzle.solution]
        assert len(solutions(size, (), givens)) == 2
        reach = [solves(Candidates(puzzle.clues), each) for each in Level]
        assert reach.index(True) == list(Level).index(level)
        assert grade(ids.decode(ids.encode(puzzle.clues))) == puzzle


@pytest.mark.parametrize(
    ("size", "level"), [(5, Level.HARD), (5, Level.EXPERT), (3, Level.EASY), (10, Level.MEDIUM)]
)
def test_a_level_that_a_size_cannot_offer_is_refused_by_name(size, level):
    with pytest.raises(PulsarError, match=f"{level} puzzles come in sizes . to 9, not {size}"):
        generate(size, level, "")


@pytest.mark.parametrize(
    ("size", "level", "puzzle_id"),
    [
        (4, Level.EASY, "4-yg5szp89ebe"),
        (7, Level.MEDIUM, "7-13xdcdkwm62ygb8ymzh8zjqh9phq"),
        (9, Level.HARD, "9-1t8fr2kag1md8ttzbz0g1ftg5yamz82qx02d1c8"),
    ],
)
def test_a_seed_and_an_id_mean_the_same_puzzle_in_every_release(size, level, puzzle_id):
    assert ids.encode(generate(size, level, "1").clues) == puzzle_id


@pytest.mark.parametrize(
    ("weekday", "size", "level", "puzzle_id"),
    [
        ("Monday", 5, Level.EASY, "5-1fg66eh27fyc7anq"),
        ("Tuesday", 6, Level.EASY, "6-1wfh3y9wq3pa677qzw4vd59"),
        ("Wednesday", 6, Level.MEDIUM, "6-4as5djgvemz4y9yak7dg"),
        ("Thursday", 7, Level.MEDIUM, "7-19mh52yd8e65fafgp6gz5fvykm"),
        ("Friday", 7, Level.HARD, "7-19r7z80jrcf27tek7szwg4h0wz"),
        ("Saturday", 8, Level.HARD, "8-4yyp51ws20w2y59730d7yzgzqyb0cpzth"),
        ("Sunday", 9, Level.HARD, "9-3dzg6rmv8t7fwr0vbfwzp9m7rc8rzszz7y64c7rat6h"),
    ],
)
def test_each_day_has_the_same_daily_puzzle_in_every_release(weekday, size, level, puzzle_id):
    first_week = [date(2027, 1, 4) + timedelta(days) for days in range(7)]
    puzzle = daily(next(day for day in first_week if f"{day:%A}" == weekday))
    assert puzzle.size == size
    assert puzzle.level == level
    assert ids.encode(puzzle.clues) == puzzle_id


def test_the_daily_puzzle_is_new_each_week():
    assert daily(date(2027, 1, 11)) != daily(date(2027, 1, 4))


def test_every_slip_of_one_character_in_an_id_is_refused():
    right = ids.encode(generate(5, Level.MEDIUM, "1").clues)
    slips = {right[:i] + c + right[i + 1 :] for i in range(len(right)) for c in ("", *"0479akz")}
    slips |= {right[:i] + right[i + 1] + right[i] + right[i + 2 :] for i in range(len(right) - 1)}
    for slip in slips - {right}:
        with pytest.raises(PulsarError, match="puzzle id"):
            ids.decode(slip)


@pytest.mark.parametrize(("digit", "letter"), [("0", "O"), ("1", "I"), ("1", "l")])
def test_an_id_may_be_in_capitals_with_spaces_and_lookalike_letters(digit, letter):
    right = "9-1t8fr2kag1md8ttzbz0g1ftg5yamz82qx02d1c8"
    assert ids.decode(f" {right.upper().replace(digit, letter)}\n") == ids.decode(right)


@given(st.from_regex(r"[0-9]-[0-9a-z]{0,90}", fullmatch=True) | st.text())
def test_anything_else_is_refused_as_an_id(text):
    with pytest.raises(PulsarError):
        ids.decode(text)


@pytest.mark.parametrize("givens", [(0,) * 16, (1,) * 16, (1, 1) + (0,) * 14])
def test_clues_that_deduction_cannot_solve_are_refused(givens):
    with pytest.raises(PulsarError, match="no single solution"):
        grade(ids.decode(ids.encode(Clues(4, (True,) + (False,) * 15, givens))))
