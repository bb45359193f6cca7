"""Every cover and band can be checked from the board and the hint's own words."""

import pytest

from pulsar_tui.core.grid import members, position_of
from pulsar_tui.core.puzzle import Level
from pulsar_tui.game.game import Game
from pulsar_tui.game.session import Session
from pulsar_tui.logic import bank
from pulsar_tui.logic.generator import generate
from pulsar_tui.logic.solver import grade
from tests.game.playing import hints, is_cover, is_expert, words_of
from tests.game.test_hints import assert_fits
from tests.support.effort import some
from tests.support.proofs import Board, Proof, lines_in


def board_of(session):
    cells = session.state.cells
    digits = [content.digit for content in cells]
    marks = [list(members(content.marks)) for content in cells]
    return Board(session.size, session.game.puzzle.clues.circles, digits, marks)


def marks_at(size, places):
    return {(position_of(size, cell), digit) for digit, cells in places for cell in members(cells)}


@pytest.mark.parametrize("size", some([6, 7, 8, 9], one_in=2))
def test_a_checker_reaches_the_counts_and_conclusion_of_every_cover_and_band_in_the_bank(size):
    kinds = set()
    for entry in some(bank.entries(size), one_in=4):
        session = Session(Game(grade(bank.clues_of(entry))))
        for hint in filter(is_expert, hints(session)):
            board = board_of(session)
            proof = Proof(board).follow(words_of(hint))
            removed = {
                (position_of(size, cell), digit)
                for cell, kept in hint.marks.items()
                for digit in board.options[position_of(size, cell)] - set(members(kept))
            }
            struck = marks_at(size, [place for page in hint.pages for place in page.struck])
            assert proof.ruled_out == struck == removed != set()
            terms = hint.band.terms if hint.band else ()
            assert {term.digit: term.copies for term in terms} == proof.counts
            for page in hint.pages:
                assert lines_in(page.text.lower()) <= {
                    (line.kind[:3], line.number) for line in page.lines
                }
            assert_fits(hint)
            if is_cover(hint):
                assert len(getattr(proof, "lacking", None) or proof.cover[2]) <= 3
                assert proof.is_x_wing == board.has_x_wing_for(struck)
                assert "none still to place" not in words_of(hint)
                assert not any(page.text.startswith(("Their", "Each needs")) for page in hint.pages)
            kinds.add(hint.band.at_most if hint.band else "cover")
    assert kinds == {True, False, "cover"}


@pytest.fixture
def band_that_uses_row_3():
    session = Session(Game(generate(9, Level.EXPERT, "3")))
    hint = next(hint for hint in hints(session) if hint.band)
    return board_of(session), words_of(hint)


def test_a_band_names_the_row_outside_it_that_its_count_uses(band_that_uses_row_3):
    _, words = band_that_uses_row_3
    assert "But row 3, with no plain cell for 3 or 2, must circle each." in words


@pytest.mark.parametrize(
    ("true", "false"),
    [
        ("But row 3", "But row 4"),
        ("two 3s and two 2s", "one 3 and one 2"),
        ("only row 2", "only row 1"),
        ("3 and 2 in rows 4", "3 and 2 in rows 3, 4"),
        ("No other digit fits.", "Trust me."),
    ],
)
def test_the_checker_refuses_a_false_hint(band_that_uses_row_3, true, false):
    board, words = band_that_uses_row_3
    assert true in words
    with pytest.raises(AssertionError):
        Proof(board).follow(words.replace(true, false))


@pytest.mark.parametrize(
    ("true", "false"),
    [
        ("with 2 still", "with 1 still"),
        ("Columns 4, 5 and 6", "Columns 4 and 5"),
        ("at least one", "at least two"),
        ("just one", "just two"),
        ("are in row 4", "are in row 3"),
        ("the plain cells of", "the circles of"),
        ("cells of column", "cells of row"),
        (", and no plain cell is spare", ""),
        ("In columns 4, 5 and 6", "In columns 4 and 5"),
    ],
)
def test_the_checker_refuses_a_false_short_cover(true, false):
    session = Session(Game(generate(7, Level.EXPERT, "3")))
    words = words_of(next(filter(is_cover, hints(session))))
    assert Proof(board_of(session)).follow(words).ruled_out
    assert true in words
    with pytest.raises(AssertionError):
        Proof(board_of(session)).follow(words.replace(true, false))


@pytest.mark.parametrize(
    ("true", "false"),
    [
        ("In columns 1 and 2", "In columns 1 and 3"),
        ("only rows 6 and 7", "only rows 5 and 7"),
        ("7 fits", "6 fits"),
        ("the rest of row", "the rest of column"),
    ],
)
def test_an_x_wing_is_told_by_name_with_no_count_and_a_false_one_is_refused(true, false):
    session = Session(Game(generate(7, Level.EXPERT, "a1")))
    session.mark_all()
    words = next(words for words in map(words_of, hints(session)) if "X-wing" in words)
    assert "In columns 1 and 2, 7 fits only rows 6 and 7. That is an X-wing" in words
    assert Proof(board_of(session)).follow(words).ruled_out
    assert true in words
    with pytest.raises(AssertionError):
        Proof(board_of(session)).follow(words.replace(true, false))
