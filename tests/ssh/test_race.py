"""A whole race, with real `ssh` guests, from a data folder that has been played in."""

import re
from contextlib import ExitStack

from pulsar_tui import solution
from tests.support.ssh import ENTER, key_file, presenting, ssh
from tests.support.terminal import ESC, PROGRAM, Terminal, environment, keys_to_fill

ANSWER = keys_to_fill(solution(4))


def test_the_honest_get_the_places_and_those_who_had_help_get_none(home, tmp_path):
    with Terminal([*PROGRAM, "--size", "4"], environment(home)) as earlier:
        earlier.expect("r1c1").press("1l 23 ", "1/16").send("q")  # A wrong digit, and two marks.
        assert earlier.finish() == 0

    with presenting(home, "--size", "4") as presenter, ExitStack() as guests:

        def player(number, identity):
            command = ssh(presenter, f"-oIdentityFile={identity}")
            guest = guests.enter_context(Terminal(command, environment(home)))
            return guest.expect("Play it yourself").press(ENTER, f"Player {number}")

        presenter.press(" r", "Go on?").press("y", "The Pulsar spiral").press("r", "r1c2")
        second = player(1, key_file(tmp_path / "second"))
        peeker = player(2, key_file(tmp_path / "peeker"))
        first = player(3, "none")
        hinted = player(4, "none")
        late = player(5, "none")
        presenter.press("o1+3", "3 is pinned")

        peeker.press("r", "The Pulsar spiral").press("r", "r1c1").press("n", "Random, easy")
        peeker.press(ENTER + ANSWER, "Solved in")
        hinted.press("i", "[i: why]").press("n", "Random, easy").press(ENTER + ANSWER, "Solved in")
        first.press(ANSWER, "unassisted")
        second.press(ANSWER, "unassisted")
        assert b"now assisted" not in presenter.output

        presenter.press(f"{ESC}h4", "The room's wins at this puzzle are now assisted.")
        late.press(ANSWER, "with help")
        presenter.resize(120, 40)
        presenter.press("v", "Player 5 assisted")
        assisted = " +".join(f"Player {number} assisted" for number in (2, 4, 5))
        board = rf"1st Player 3 \d\d:\d\d +2nd Player 1 \+0:\d\d +{assisted}"
        assert re.search(board, presenter.text), presenter.text
