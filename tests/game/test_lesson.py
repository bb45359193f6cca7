"""The lesson's replies, without a screen, and the truth of what its second part says."""

from itertools import combinations

import pytest

from pulsar_tui.core.grid import bit_set, cell_at, rows_of
from pulsar_tui.core.puzzle import Level
from pulsar_tui.game.lesson import Lesson
from pulsar_tui.game.questions import PARTS, SIZE
from pulsar_tui.logic import techniques
from pulsar_tui.logic.candidates import Candidates
from pulsar_tui.logic.levels import finders
from tests.support.sat import solutions


def lesson_after(answered, part=PARTS[0]):
    lesson = Lesson(part)
    for _ in range(answered):
        if lesson.question.cell:
            lesson.go(cell_at(SIZE, lesson.question.cell))
        lesson.answer(lesson.question.answer)
        lesson.go_on()
    return lesson


@pytest.mark.parametrize(
    ("answered", "position", "digit", "rule", "clash"),
    [(3, (4, 5), 5, "column", (2, 5)), (9, (2, 2), 3, "row", (2, 4))],
)
def test_a_wrong_entry_is_shown_the_rule_that_it_breaks(answered, position, digit, rule, clash):
    lesson = lesson_after(answered)
    lesson.go(cell_at(SIZE, position))
    lesson.answer(digit)
    assert lesson.reply.text.startswith(f"No: the {rule} rule.")
    assert lesson.clash == cell_at(SIZE, clash)


def test_a_wrong_entry_is_never_played():
    lesson = lesson_after(2)
    lesson.answer(4)
    assert lesson.attempt == (cell_at(SIZE, (2, 5)), 4)
    assert lesson.game.moves == []


SECOND = PARTS[1]
CLUES = SECOND.puzzle.clues


def test_the_second_puzzle_has_one_solution():
    assert solutions(*CLUES) == [SECOND.puzzle.solution]


@pytest.mark.parametrize("taught", [techniques.circle_total, techniques.line_capacity])
def test_the_second_puzzle_needs_each_kind_of_counting(taught):
    known = Candidates(CLUES)
    others = [find for find in finders(Level.HARD) if find is not taught]
    while step := next((step for find in others for step in find(known)), None):
        known.apply(step)
    assert known.empty.bit_count() > SIZE**2 / 2


def test_only_leaving_out_2_makes_the_second_puzzles_13_circles():
    choices = (digits for count in range(6) for digits in combinations(range(1, 6), count))
    assert sum(CLUES.circles) == 13
    assert [digits for digits in choices if sum(digits) == 13] == [(1, 3, 4, 5)]


def test_the_rows_are_as_the_second_part_describes_them():
    by_row, _ = CLUES.circles_by_line()
    assert [row for row, circles in enumerate(by_row, 1) if circles == 4] == [3]
    assert by_row[4] == 2
    lesson = lesson_after(3, SECOND)
    is_open_and_plain = [
        not (content.digit or circled)
        for content, circled in zip(lesson.game.state.cells, CLUES.circles, strict=True)
    ]
    assert [sum(row) for row in rows_of(SIZE, is_open_and_plain)] == [1, 2, 0, 2, 1]


def test_each_cell_of_the_second_part_is_a_single_once_what_was_said_is_ruled_out():
    known = Candidates(CLUES)
    row_3 = known.rows[2].cells
    said = {0: (2, known.circles), 2: (5, ~known.circles), 3: (1, known.circles & ~row_3)}
    solution = SECOND.puzzle.solution
    for index, question in enumerate(SECOND.questions):
        if index in said:
            digit, cells = said[index]
            assert not cells & bit_set(c for c, held in enumerate(solution) if held == digit)
            known.fits[digit] &= ~cells
        for position in filter(None, (question.cell, *question.follow)):
            cell = cell_at(SIZE, position)
            singles = (*techniques.only_places(known), *techniques.only_digits(known))
            assert (cell, solution[cell]) in {(step.places, step.digits[0]) for step in singles}
            known.place(cell, solution[cell])
    assert not known.empty
