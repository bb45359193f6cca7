"""Short ways to set up a game."""

from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.game.game import Aid, Game
from pulsar_tui.game.session import Session
from pulsar_tui.ui.style.text import plain


def session_at(size):
    return Session(Game(spiral_puzzle(size)))


def enter(session, cell, digit):
    session.go(cell)
    for char in str(digit):
        session.type_digit(int(char))


def hints(session):
    """Press only the hint key until the puzzle is solved, giving each hint on the way."""
    session.dismiss()
    session.game.receive(Aid.HINTED)
    session.next_hint()
    while not session.state.solved:
        yield session.hint
        before = session.game.position
        for _ in session.hint.pages:
            session.next_hint()
        assert session.game.position == before + 1


def words_of(hint):
    return "".join(span[0] for span in plain(" ".join(page.text for page in hint.pages)))


def is_expert(hint):
    return hint.band or is_cover(hint)


def is_cover(hint):
    is_counted = hint.pages[0].text.endswith(("lines that hold them all.", "that it has left."))
    return is_counted or "X-wing" in words_of(hint)
