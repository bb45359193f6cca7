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
def test_backspace_in_a_hint_changes_only_a_cell_that_it_blames(before, hints, backspaces):
    session = Session(Game(EXPERT))
    session.game.receive(Aid.HINTED)
    run(session, before + [("next_hint",)] * hints)
    hint = session.hint
    board = list(session.state.cells)
    told = session.hinter.told
    if hint and not (hint.is_mistake and session.cursor in {*hint.digits, *hint.marks}):
        run(session, [("backspace",)] * backspaces)
        assert session.state.cells == board
        assert (session.hint, session.hinter.told) == (hint, max(told - backspaces, 0))


@pytest.mark.parametrize("presses", [1, 2])
def test_backspace_clears_a_mistake_that_a_hint_points_at(presses):
    session = session_at(7)
    enter(session, 0, 3)
    run(session, [("next_hint",)] * presses + [("backspace",)])
    assert not session.state.filled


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


def test_backspace_in_a_hint_spares_a_right_digit_when_another_is_wrong():
    session = session_at(5)
    enter(session, 0, 1)
    right = session.game.puzzle.solution[24]
    enter(session, 24, right)
    run(session, [("next_hint",), ("next_hint",), ("backspace",)])
    assert (session.state.cells[24].digit, session.hinter.told) == (right, 0)


@given(st.sampled_from([10, 12, 30]), COMMANDS, st.integers(0, 999))
def test_a_number_meant_for_a_refused_pin_is_never_written(size, before, number):
    session = session_at(size)
    run(session, before)
    board = list(session.state.cells)
    session.ask(Verb.PIN)
    type_number(session, number)
    assert session.state.cells == board


@settings(max_examples=examples(60, 400))
@given(COMMANDS, st.sampled_from([verb for verb in Verb if verb != Verb.WRITE]), st.integers(1, 7))
def test_at_a_prompt_a_click_on_a_digit_does_what_its_key_does(before, verb, digit):
    outcomes = []
    for answer in ("type_digit", "press_number"):
        session = session_at(7)
        run(session, [*before, ("dismiss",), ("ask", verb), (answer, digit)])
        outcomes.append((session.state.cells, session.typing, session.note, session.found))
    assert outcomes[0] == outcomes[1]


def test_after_a_refused_number_minus_still_takes_the_same_cells():
    session = session_at(12)
    run(session, [("select_same_kind",), ("ask", Verb.RULE_OUT)])
    selected = set(session.selection)
    type_number(session, 15)
    run(session, [("ask", Verb.RULE_OUT), ("type_digit", 5)])
    assert {cell for cell, content in enumerate(session.state.cells) if content.marks} == selected


@settings(max_examples=examples(100, 600))
@given(COMMANDS, COMMANDS)
def test_a_finding_is_shown_only_while_it_is_true(before, after):
    session = session_at(5)
    state = session.state
    run(session, [*before, ("check",)])
    for command in after:
        run(session, [command])
        for cell in filter(session.checker.shows_wrong, range(25)):
            assert state.is_wrong(cell) or state.rules_out_the_truth(cell)


def test_a_cell_that_an_entry_leaves_blank_loses_its_finding():
    session = session_at(5)
    run(session, [("toggle_pencil",), ("type_digit", 2), ("toggle_pencil",), ("check",)])
    assert session.checker.shows_wrong(0)
    enter(session, 1, 2)
    assert not session.checker.shows_any


@given(st.sets(st.integers(0, 48), min_size=3), st.data())
def test_undo_and_plus_pin_the_empty_cells_of_a_selection_that_was_marked(cells, data):
    session = session_at(7)
    filled = data.draw(st.sampled_from(sorted(cells)))
    enter(session, filled, 3)
    session.select(cells)
    run(session, [("type_digit", 5), ("undo",), ("ask", Verb.PIN), ("type_digit", 5)])
    pinned = {cell for cell, content in enumerate(session.state.cells) if content.pins}
    assert pinned == cells - {filled}


@pytest.mark.parametrize("verb", [None, Verb.PIN, Verb.RULE_OUT])
def test_a_servers_limit_on_moves_is_told_with_no_tip(verb):
    session = Session(Game(EXPERT), max_changes=1)
    run(session, [("select_same_kind",), *[("ask", verb)] * bool(verb), ("type_digit", 5)])
    assert session.note.text == "This game has as many moves as the server keeps."


def test_rubbing_out_a_mark_takes_its_pin():
    session = session_at(7)
    run(session, [("mark_all",), ("toggle_pencil",)])
    for digit in (4, 5):
        run(session, [("ask", Verb.PIN), ("type_digit", digit)])
    session.type_digit(5)
    assert session.state.cells[0].pins == 1 << 4
