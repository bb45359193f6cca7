"""A pin says that a digit is in one of some cells. Nothing but the player reads it."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pulsar_tui.core.grid import bit_set, members
from pulsar_tui.game.typed import Verb
from tests.game.playing import enter, session_at
from tests.game.test_typing import run


def pin(session, digit, *cells):
    session.select(cells)
    session.ask(Verb.PIN)
    session.type_digit(digit)


def shown(session, *cells):
    return [list(members(session.state.pins_in_force(cell))) for cell in cells]


def test_it_pins_to_all_the_cells_in_one_move_and_unpins_once_all_have_it():
    session = session_at(7)
    pin(session, 5, 0)
    pin(session, 5, 0, 1)
    assert (shown(session, 0, 1), session.selection) == ([[5], [5]], set())
    run(session, [("ask", Verb.PIN), ("ask", Verb.PIN), ("type_digit", 6)])
    assert shown(session, 0, 1) == [[5, 6], [5, 6]]
    pin(session, 5, 0, 1)
    assert shown(session, 0, 1) == [[6], [6]]
    session.undo()
    assert shown(session, 0, 1) == [[5, 6], [5, 6]]
    assert not any(content.marks or content.digit for content in session.state.cells)


@pytest.mark.parametrize(("cell", "digit"), [(0, 3), (3, 5), (21, 5)])
def test_an_entry_in_the_cell_or_its_lines_hides_it_until_it_is_cleared(cell, digit):
    session = session_at(7)
    pin(session, 5, 0, 8)
    enter(session, cell, digit)
    assert shown(session, 0, 8) == [[], [5]]
    enter(session, cell, 0)
    assert shown(session, 0, 8) == [[5], [5]]


def test_a_pin_that_cannot_be_seen_is_explained():
    session = session_at(7)
    enter(session, 3, 5)
    pin(session, 5, 0)
    assert "hidden where the row or column has one" in session.note.text


def test_ruling_out_removes_that_digits_pin_and_clearing_an_empty_cell_all_of_them():
    session = session_at(7)
    pin(session, 5, 0, 1)
    pin(session, 6, 0, 1)
    run(session, [("go", 0), ("ask", Verb.RULE_OUT), ("type_digit", 5)])
    assert shown(session, 0, 1) == [[6], [5, 6]]
    enter(session, 1, 0)
    assert shown(session, 0, 1) == [[6], []]


@given(
    st.dictionaries(st.integers(0, 24), st.integers(1, 5), min_size=1),
    st.lists(
        st.sampled_from([("next_hint",), ("next_hint",), ("check",), ("mark_all",)])
        | st.tuples(st.just("type_digit"), st.integers(1, 5))
        | st.tuples(st.just("go"), st.integers(0, 24))
        | st.just(("toggle_pencil",)),
        max_size=30,
    ),
)
def test_hints_checks_marks_and_entries_neither_read_pins_nor_change_them(pins, commands):
    pinned, bare = session_at(5), session_at(5)
    for cell, digit in pins.items():
        pin(pinned, digit, cell)
    run(pinned, [("go", 0), ("dismiss",)])
    for command in commands:
        run(pinned, [command])
        run(bare, [command])
        assert (pinned.note, pinned.hint) == (bare.note, bare.hint)
    for cell, content in enumerate(bare.state.cells):
        its_pins = bit_set([pins[cell]] if cell in pins else [])
        assert pinned.state.cells[cell] == content._replace(pins=its_pins)
