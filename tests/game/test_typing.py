"""Whatever came before, a key that is pressed too often does no harm."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pulsar_tui.core.puzzle import Level
from pulsar_tui.game.game import Aid, Game
from pulsar_tui.game.session import Session
from pulsar_tui.game.typed import Verb
from pulsar_tui.logic.generator import generate
from tests.game.playing import enter, session_at
from tests.support.effort import examples

COMMANDS = st.lists(
    st.one_of(
        st.tuples(st.just("type_digit"), st.integers(0, 9)),
        st.tuples(st.just("ask"), st.sampled_from([verb for verb in Verb if verb != Verb.WRITE])),
        st.tuples(st.just("step"), st.integers(-1, 1), st.integers(-1, 1)),
        st.sampled_from(
            ["select_same_kind", "undo", "backspace", "press_enter", "toggle_pencil", "mark_all"]
        ).map(lambda name: (name,)),
    ),
    max_size=8,
)
EXPERT = generate(7, Level.EXPERT, "solver")


def run(session, commands):
    for name, *arguments in commands:
        getattr(session, name)(*arguments)


def type_number(session, number):
    for char in str(number):
        session.type_digit(int(char))


@settings(max_examples=examples(60, 400))
@given(st.sampled_from([7, 10, 12]), COMMANDS, st.lists(st.booleans(), min_size=1), st.data())
def test_however_often_minus_is_pressed_the_next_number_is_ruled_out(size, before, slips, data):
    session = session_at(size)
    run(session, before)
    board = list(session.state.cells)
    for slip in slips:
        session.ask(Verb.RULE_OUT)
        if slip:
            session.type_digit(0)
    targets = session.typing.cells or session.selection or {session.cursor}
    number = data.draw(st.integers(1, size))
    type_number(session, number)
    for cell, (old, new) in enumerate(zip(board, session.state.cells, strict=True)):
        if cell in targets and not old.digit:
            assert not new.digit
            assert new.marks or not session.state.allowed(cell) & ~(1 << number)
            assert new.marks >> number & 1 == (old.marks == 1 << number)
        else:
            assert new == old


@given(st.integers(1, 5))
def test_however_often_o_is_pressed_the_next_digit_is_a_colour(presses):
    session = session_at(7)
    run(session, [("ask", Verb.COLOUR)] * presses + [("type_digit", 3)])
    assert (session.state.cells[0].digit, session.state.cells[0].colour) == (0, 3)


@settings(max_examples=examples(40, 300))
@given(COMMANDS, st.integers(1, 30), st.integers(1, 8))
def test_backspace_in_a_hint_never_changes_the_board(before, hints, backspaces):
    session = Session(Game(EXPERT))
    session.game.receive(Aid.HINTED)
    run(session, before + [("next_hint",)] * hints)
    hint = session.hint
    board = list(session.state.cells)
    told = session.hinter.told
    if hint and not hint.is_mistake:
        run(session, [("backspace",)] * backspaces)
        assert session.state.cells == board
        assert (session.hint, session.hinter.told) == (hint, max(told - backspaces, 0))


@pytest.mark.parametrize("presses", [1, 2])
def test_backspace_clears_a_mistake_that_a_hint_points_at(presses):
    session = session_at(7)
    enter(session, 0, 3)
    run(session, [("next_hint",)] * presses + [("backspace",)])
    assert session.state.is_blank


def test_an_arrow_at_the_edge_does_not_make_backspace_clear():
    session = session_at(7)
    enter(session, 0, 7)
    run(session, [("next_hint",), ("step", -1, 0), ("backspace",)])
    assert session.state.cells[0].digit == 7


@pytest.mark.parametrize("size", [9, 10, 11, 12, 20, 21])
def test_every_number_of_a_size_can_be_typed_as_one_move(size):
    for number in range(1, size + 1):
        written = session_at(size)
        type_number(written, number)
        assert (written.state.cells[0].digit, len(written.game.moves)) == (number, 1)
        written.ask(Verb.FIND)
        type_number(written, number)
        assert written.found == number
