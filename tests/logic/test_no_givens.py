"""The collection of figures that need no givens."""

from hashlib import sha256

import pytest

from pulsar_tui import PulsarError
from pulsar_tui.core.puzzle import NEW_SIZES, Level
from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.formats import ids
from pulsar_tui.logic.generator import generate
from pulsar_tui.logic.no_givens import figures, number_of, numbered_puzzle
from pulsar_tui.logic.solver import grade
from tests.logic.bank_rules import class_of
from tests.support.effort import some
from tests.support.sat import solutions

every_size = pytest.mark.parametrize("size", NEW_SIZES)


def puzzles(size):
    return [numbered_puzzle(size, number) for number in range(1, size + 3)]


@every_size
def test_there_are_two_more_classes_than_the_size_besides_the_spirals(size):
    classes = set(map(class_of, figures(size))) - {class_of(spiral_puzzle(size).clues)}
    assert len(classes) == len(figures(size)) == size + 2


@every_size
def test_the_sat_solver_finds_just_the_solution_that_deduction_does(size):
    for puzzle in some(puzzles(size), one_in=3):
        assert solutions(size, puzzle.clues.circles) == [puzzle.solution]


@every_size
def test_just_one_digit_is_in_no_circle(size):
    for puzzle in puzzles(size):
        cells = zip(puzzle.solution, puzzle.clues.circles, strict=True)
        assert len({digit for digit, circled in cells if circled}) == size - 1


@every_size
def test_all_are_medium(size):
    assert {puzzle.level for puzzle in puzzles(size)} == {Level.MEDIUM}


def test_a_number_gives_the_same_figure_in_every_release():
    every_id = [ids.encode(puzzle.clues) for size in NEW_SIZES for puzzle in puzzles(size)]
    assert sha256(" ".join(every_id).encode()).hexdigest()[:16] == "66c23fedf212b714"


def test_a_figure_opened_by_its_id_knows_its_number():
    puzzle_id = ids.encode(figures(6)[4])
    assert number_of(grade(ids.decode(puzzle_id))) == 5


def test_other_puzzles_have_no_number():
    assert number_of(spiral_puzzle(12)) is None
    assert number_of(generate(5, Level.EASY, "1")) is None
    assert number_of(grade(spiral_puzzle(5).clues)) is None


@pytest.mark.parametrize(
    ("size", "number", "reason"),
    [(7, 0, "1 to 9"), (7, 10, "1 to 9"), (3, 1, "sizes 4 to 9"), (10, 1, "sizes 4 to 9")],
)
def test_a_figure_that_is_not_there_is_refused(size, number, reason):
    with pytest.raises(PulsarError, match=reason):
        numbered_puzzle(size, number)
