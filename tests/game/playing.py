"""Short ways to set up a game."""

from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.game.game import Game
from pulsar_tui.game.session import Session


def session_at(size):
    return Session(Game(spiral_puzzle(size)))


def enter(session, cell, digit):
    session.go(cell)
    for char in str(digit):
        session.type_digit(int(char))
