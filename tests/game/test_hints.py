"""Hints, as a player gets them from the hint key."""

import re
from statistics import median

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pulsar_tui.core.grid import bit_set
from pulsar_tui.core.puzzle import Level
from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.game.game import Aid, Game
from pulsar_tui.game.hinter import Hinter
from pulsar_tui.game.session import Session
from pulsar_tui.game.state import EMPTY
from pulsar_tui.logic.candidates import Candidates
from pulsar_tui.logic.generator import generate, sizes_for
from pulsar_tui.logic.solver import next_step
from pulsar_tui.ui.screens.play.messages import _hint_lines
from tests.game.playing import enter, hints, session_at, words_of
from tests.support.effort import examples, some


def assert_fits(hint, in_panel=True):
    preface = "Cleared 99 cells. u takes it back. Next: "
    for told in range(len(hint.pages)):
        hinter = Hinter(None)
        hinter.hint, hinter.told, hinter.preface = hint, told, preface
        assert len(_hint_lines(hinter, 78, 0)) <= 3
        assert len(_hint_lines(hinter, 25, 0)) <= 11 or not in_panel


PUZZLES = [("spiral", size) for size in (1, 2, 3, 4, 9, 10, 16, 25, 26, 40)]
PUZZLES += [(level, size) for level in Level for size in sizes_for(level)]


@pytest.mark.parametrize(("kind", "size"), PUZZLES)
def test_hints_alone_solve_any_puzzle_and_each_fits_three_lines(kind, size):
    puzzles = (
        [spiral_puzzle(size)]
        if kind == "spiral"
        else [generate(size, kind, s) for s in some("xyz", one_in=3)]
    )
    for puzzle in puzzles:
        session = Session(Game(puzzle))
        for hint in hints(session):
            assert hint.pages[0].cells
            assert not re.search(r"closes|\d more[,.] so", words_of(hint))
            assert_fits(hint, in_panel=size <= 9)
        assert session.game.aid == Aid.HINTED


@pytest.mark.parametrize(("size", "most"), [(5, 10), (7, 12)])
def test_the_lesson_is_short_and_starts_from_the_count_of_circles(size, most):
    lesson = list(hints(session_at(size)))
    assert len(lesson) <= most
    assert "+".join(map(str, range(1, size + 1))) in words_of(lesson[0])
    assert [len(hint.digits) for hint in lesson[:4]] == [0, 1, 1, size - 2]


def test_what_a_hint_rules_out_is_left_in_the_marks():
    session = session_at(5)
    for _ in range(3):
        session.next_hint()
    plain = [c for c, ring in enumerate(session.game.puzzle.clues.circles) if not ring]
    assert {session.state.cells[cell].marks for cell in plain} == {bit_set(range(1, 5))}
    session.undo()
    assert set(session.state.cells) == {EMPTY}


def test_mistakes_are_pointed_out_first():
    session = session_at(7)
    enter(session, 9, 2)
    session.toggle_pencil()
    enter(session, 14, 5)
    entry, marks, *_ = hints(session)
    assert "row 2" in entry.pages[0].text
    assert "the 2 in r2c3" in words_of(entry)
    assert "r3c1 leave out the true digit" in words_of(marks)


@given(
    st.randoms(use_true_random=True),
    st.sampled_from([spiral_puzzle(6), generate(7, Level.HARD, "1")]),
)
def test_hints_finish_from_any_mess(random, puzzle):
    session = Session(Game(puzzle))
    for cell in random.sample(range(puzzle.size**2), random.randint(0, 30)):
        session.game.pencil = random.random() < 0.4
        for digit in {puzzle.solution[cell], random.randint(1, puzzle.size)}:
            enter(session, cell, digit)
    assert len(list(hints(session))) < 100


@pytest.mark.parametrize(("size", "most"), some([(7, 45), (9, 80)], one_in=2))
def test_hints_win_a_hard_puzzle_in_few_presses_and_skip_no_deduction(size, most):
    presses = []
    for seed in range(examples(5, 15)):
        puzzle = generate(size, Level.HARD, str(seed))
        given = list(hints(Session(Game(puzzle))))
        presses.append(1 + sum(len(hint.pages) for hint in given))
        known = Candidates(puzzle.clues)
        deductions = 0
        while step := next_step(known):
            deductions += step.places is None
            known.apply(step)
        assert sum(bool(hint.marks) for hint in given) == deductions
    assert median(presses) <= most


def test_a_counting_hint_shows_its_sum():
    reasons = " ".join(
        words_of(hint)
        for seed in range(examples(4, 12))
        for hint in hints(Session(Game(generate(7, Level.HARD, str(seed)))))
    )
    short = re.findall(r"reach only ([\d+]+) = (\d+) of (\d+)", reasons)
    shares = re.findall(r"the other (\d+) can only be ([\d+]+)", reasons)
    assert short
    assert shares
    for parts, reached, needed in short:
        assert sum(map(int, parts.split("+"))) == int(reached)
        assert int(reached) < int(needed)
    assert all(sum(map(int, parts.split("+"))) == int(rest) for rest, parts in shares)


@pytest.mark.parametrize("kind", ["spiral", Level.EASY])
def test_a_question_gives_no_count_that_could_be_read_as_a_digit(kind):
    puzzle = spiral_puzzle(9) if kind == "spiral" else generate(9, kind, "x")
    runs = [hint.pages[0].text for hint in hints(Session(Game(puzzle))) if hint.in_turn]
    assert any("more" in question for question in runs)
    assert not [question for question in runs if re.search(r"\d more", question)]
