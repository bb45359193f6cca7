"""Selecting cells by their kind, ruling a digit out, and counting circles along lines."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pulsar_tui.core.grid import all_digits, members
from pulsar_tui.core.puzzle import Level
from pulsar_tui.core.solution import circle_counts, spiral_puzzle
from pulsar_tui.game.game import Aid, Game
from pulsar_tui.game.session import Session
from pulsar_tui.logic.generator import generate
from tests.game.playing import enter, session_at
from tests.support.effort import examples

PLAIN_CELL = 7
"""It is r2c1 of the 7x7 spiral, whose first row is all circles."""


def rule_out(session, number):
    session.ask("rule out")
    for char in str(number):
        session.type_digit(int(char))


def marks(session, cell):
    return set(members(session.state.cells[cell].marks))


def lacking(session):
    """The digits that the cursor's marks leave out."""
    return set(range(1, session.size + 1)) - marks(session, session.cursor)


def plain_cells(session):
    return {cell for cell, circled in enumerate(session.game.puzzle.clues.circles) if not circled}


def with_plain_cells_selected():
    session = session_at(7)
    session.go(PLAIN_CELL)
    session.select_same_kind()
    return session


def test_no_plain_cell_holds_7_is_one_move_and_needs_no_help():
    session = with_plain_cells_selected()
    rule_out(session, 7)
    for cell in range(49):
        assert marks(session, cell) == (
            {1, 2, 3, 4, 5, 6} if cell in plain_cells(session) else set()
        )
    assert session.game.aid == Aid.NONE
    session.undo()
    assert not any(content.marks or content.taken for content in session.state.cells)


def test_from_a_filled_cell_the_cursor_goes_to_the_nearest_empty_one_of_its_kind():
    session = session_at(7)
    enter(session, 8, 1)
    session.select_same_kind()
    assert session.selection == plain_cells(session) - {8}
    assert session.cursor == PLAIN_CELL


def test_a_selection_is_narrowed_to_the_cursors_kind():
    session = session_at(7)
    session.select(range(7, 14))
    session.select_same_kind()
    assert session.selection == set(range(7, 13))


def test_a_selection_with_no_such_cell_is_kept():
    session = session_at(7)
    enter(session, 13, 7)
    session.select(range(7, 14))
    session.select_same_kind()
    assert session.note.text == "The selection has no empty circle."
    assert session.selection == set(range(7, 14))


def test_the_players_own_marks_lose_only_that_digit():
    session = session_at(7)
    for digit in (2, 3, 5):
        session.press_number(digit, as_mark=True)
    rule_out(session, 3)
    rule_out(session, 4)
    assert marks(session, 0) == {2, 5}


def test_a_last_mark_stays_with_a_warning_and_the_other_cells_lose_it():
    session = session_at(7)
    session.press_number(3, as_mark=True)
    session.select([0, 1])
    rule_out(session, 3)
    assert marks(session, 0) == {3}
    assert marks(session, 1) == {1, 2, 4, 5, 6, 7}
    assert "no digit is left for r1c1" in session.note.text
    assert session.note.tone == "warn"


def test_givens_and_entries_are_left_alone():
    puzzle = generate(6, Level.EASY, "1")
    session = Session(Game(puzzle))
    enter(session, puzzle.clues.givens.index(0), 2)
    filled = {cell: held for cell, held in enumerate(session.state.cells) if held.digit}
    rule_out(session, 3)
    assert session.note.text == "Only an empty cell can have a digit ruled out or pinned."
    session.select(range(36))
    rule_out(session, 2)
    assert {cell: session.state.cells[cell] for cell in filled} == filled


@pytest.mark.parametrize(
    ("size", "typed", "gone"),
    [
        (12, "12", {12}),
        (12, "10", {10}),
        (12, "1", {1}),
        (12, "5", {5}),
        (99, "99", {99}),
    ],
)
def test_a_number_of_one_digit_or_two_is_one_move(size, typed, gone):
    session = session_at(size)
    rule_out(session, typed)
    assert lacking(session) == gone
    assert len(session.game.moves) == 1


@pytest.mark.parametrize(("size", "typed"), [(7, "0"), (7, "8"), (12, "13"), (12, "0")])
def test_a_number_that_the_puzzle_lacks_changes_nothing(size, typed):
    session = session_at(size)
    rule_out(session, typed)
    is_refused = session.note.text == f"The digits here go from 1 to {size}."
    assert session.typing.prompt == "rule out" if len(typed) == 1 else is_refused
    assert session.game.moves == []


def test_asking_again_starts_a_new_number_though_the_last_could_have_grown():
    session = session_at(12)
    rule_out(session, 1)
    rule_out(session, 2)
    assert lacking(session) == {1, 2}


@pytest.mark.parametrize("number", [1, 12])
def test_a_clicked_number_is_whole(number):
    session = session_at(12)
    session.ask("rule out")
    session.press_number(number)
    assert lacking(session) == {number}
    assert session.typing.prompt is None


@pytest.mark.parametrize("command", [["backspace"], ["clear"], ["end_number"], ["dismiss"]])
def test_the_question_can_be_left_with_nothing_changed(command):
    session = session_at(7)
    session.mark_all()
    session.ask("rule out")
    name, *arguments = command
    getattr(session, name)(*arguments)
    assert session.typing.prompt is None
    assert session.state.cells[0].marks == all_digits(7)


def test_clearing_an_entry_does_not_give_back_a_digit_ruled_out_since():
    session = session_at(7)
    session.mark_all()
    enter(session, 1, 4)
    session.go(0)
    rule_out(session, 4)
    enter(session, 1, 0)
    assert 4 in marks(session, 2)
    assert 4 not in marks(session, 0)


@settings(max_examples=examples(20, 100))
@given(st.lists(st.tuples(st.integers(0, 48), st.integers(0, 7), st.booleans()), max_size=5))
def test_later_entries_and_marking_and_undo_keep_the_digit_out(entries):
    session = with_plain_cells_selected()
    rule_out(session, 7)
    for cell, digit, then_undo in entries:
        is_empty = not session.state.cells[cell].digit
        if digit or not is_empty:  # In an empty cell, 0 rubs out the marks on purpose.
            enter(session, cell, digit)
        session.mark_all()
        if then_undo and session.game.position > 1:
            session.undo()
    assert not any(7 in marks(session, cell) for cell in plain_cells(session))


def test_a_hint_goes_on_from_what_is_ruled_out():
    session = with_plain_cells_selected()
    rule_out(session, 7)
    session.next_hint()
    assert session.hint.digits == {13: 7}


def test_a_servers_limit_on_history_refuses_the_whole_move():
    session = Session(Game(spiral_puzzle(7)), max_changes=27)
    session.select_same_kind()
    rule_out(session, 1)
    assert "as many moves" in session.note.text
    assert session.game.moves == []


@pytest.mark.parametrize("size", [1, 2, 7, 12])
def test_the_counts_of_a_spiral_are_those_of_the_formula(size):
    session = session_at(size)
    session.show_line_counts(True)
    assert session.line_counts == circle_counts(size)
