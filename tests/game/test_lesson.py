"""The lesson's replies, without a screen."""

import pytest

from pulsar_tui.core.grid import cell_at
from pulsar_tui.game.lesson import Lesson
from pulsar_tui.game.questions import SIZE


def lesson_after(answered):
    lesson = Lesson()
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
