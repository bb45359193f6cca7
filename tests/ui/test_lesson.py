"""The guided first game."""

import pytest

from pulsar_tui.game.lesson import Lesson, Phase
from pulsar_tui.game.questions import QUESTIONS
from pulsar_tui.store.store import STORE_NAME
from tests.support.pilot import playing

ANSWERS = ["3", "5", "5", "h5", "2", "ll4", "hh4", "3", "llll2", "1"]


@pytest.mark.parametrize("window", [(80, 24), (40, 18), (70, 20)])
async def test_it_goes_from_the_rules_to_a_win_and_offers_what_to_play_next(window, home):
    async with playing("--lesson", window, home / STORE_NAME) as player:
        for keys, question in zip(ANSWERS, QUESTIONS, strict=True):
            assert player.shows(question.text)
            await player.type(keys)
            assert player.shows(f"Right. {question.why}")
            await player.type(" ")
        assert "An easy 5x5" in player.text
        await player.type("\x1b[B\r")
        assert (player.session.size, player.session.game.puzzle.level) == (5, "easy")
        assert await player.app.store.summaries() == [(5, None, 1, 0, None)]


@pytest.mark.parametrize(
    ("answered", "keys", "reply"),
    [
        (0, "2", "Not 2. By the circle rule"),
        (2, "4", "against the circle rule"),
        (2, "j5", "This question is about r2c5"),
        (3, "ll5", "the column rule. A column holds each digit once, and this one has its 5"),
        (3, "5", "That cell is plain"),
        (3, "k5", "find the place for 5 in row 4"),
        (7, "4", "No: the row rule."),
        (3, "i " * 29, "Type your answer first"),
    ],
)  # fmt: skip
async def test_a_wrong_answer_is_told_which_rule_shows_it_and_the_question_stays(
    answered, keys, reply
):
    async with playing() as player:
        await player.type("?g" + "".join(f"{answer} " for answer in ANSWERS[:answered]) + keys)
        assert all(map(player.shows, (reply, QUESTIONS[answered].text)))


def test_only_the_true_answer_is_accepted_anywhere():
    lesson = Lesson()
    for question in QUESTIONS:
        right = question.cell and (question.cell[0] - 1) * 5 + question.cell[1] - 1
        for cell in range(25):
            for digit in range(10):
                if digit != question.answer or right not in (None, cell):
                    lesson.go(cell)
                    lesson.answer(digit)
                    assert (lesson.phase, lesson.reply.tone) == (Phase.ASKING, "warn")
        lesson.go(right or 0)
        lesson.answer(question.answer)
        assert right is None or lesson.game.state.cells[right].digit == question.answer
        lesson.go_on()
    assert lesson.game.state.solved


async def test_it_asks_before_it_spoils_a_game_of_its_own_size():
    async with playing("--size 5") as player:
        await player.type("5?g")
        assert player.shows("The lesson shows the answer")
