"""What the room is told of those who have solved the puzzle on show."""

import pytest

from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.game.game import Aid, Game
from pulsar_tui.ssh.room import Room
from pulsar_tui.ui.audience import Figures, Finish, Topic
from pulsar_tui.ui.screens.invitation.progress import room_lines

PUZZLE = spiral_puzzle(2)


def solve_in(room, aid, identity=None):
    game = Game(PUZZLE)
    with room.seat(identity) as seat, seat.playing():
        seat.report(game)
        game.receive(aid)
        game.won = True
        seat.report(game)


def board_of(finishes):
    _, *lines = room_lines(Figures(finishes=tuple(finishes)), 118, 11, ascii_only=False)
    return " ".join("".join(text for line in lines for text, *_ in line).split())


@pytest.mark.parametrize("aid", [aid for aid in Aid if aid])
def test_only_the_finisher_who_had_help_is_shown_as_assisted(aid):
    room = Room(lambda: None)
    room.show(Topic(PUZZLE, "play"))
    solve_in(room, aid)
    solve_in(room, Aid.NONE)
    assert board_of(room.figures(0, 0).finishes) == "1st Player 2 00:00 Player 1 assisted"


def test_places_follow_the_order_of_finishing_with_gaps_and_not_private_clocks():
    finishes = [
        Finish(2, seconds=3, assisted=True, at=100),
        Finish(3, seconds=26, assisted=False, at=110),
        Finish(1, seconds=2, assisted=False, at=124.5),
        Finish(4, seconds=12, assisted=False, at=775),
    ]
    places = "1st Player 3 00:26 2nd Player 1 +0:14 3rd Player 4 +11:05"
    assert board_of(finishes) == f"{places} Player 2 assisted"


def test_a_key_is_one_player_however_often_it_comes():
    room = Room(lambda: None)
    room.show(Topic(PUZZLE, "play"))
    for identity, aid in ((b"key", Aid.HINTED), (b"key", Aid.NONE), (None, 0), (None, 0)):
        solve_in(room, aid, identity)
    results = [(finish.player, finish.assisted) for finish in room.figures(0, 0).finishes]
    assert results == [(1, True), (2, False), (3, False)]


@pytest.mark.parametrize("order", [1, -1])
def test_a_key_in_two_windows_is_counted_once_and_has_its_further_bar(order):
    room = Room(lambda: None)
    room.show(Topic(PUZZLE, "play"))
    begun = Game(PUZZLE)
    begun.play(begun.state.move(begun.state.entering({0: 2})))
    with room.seat(b"key") as one, room.seat(b"key") as two, one.playing(), two.playing():
        one.report(begun)
        two.report(Game(PUZZLE))
        room.seats = [one, two][::order]  # A set's order is left to chance.
        figures = room.figures(0, 0)
    assert (figures.playing, figures.progress) == (1, ((1, 0.25, False),))
