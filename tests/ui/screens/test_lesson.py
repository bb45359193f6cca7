"""The guided first game."""

import pytest

from pulsar_tui.game.lesson import Lesson, Phase
from pulsar_tui.game.questions import PARTS, Ask
from pulsar_tui.store.store import STORE_NAME
from tests.support.dialogs import LESSON_ANSWERS, lesson_keys
from tests.support.pilot import playing

QUESTIONS = PARTS[0].questions
TO_THE_SECOND_PART = [*lesson_keys(len(QUESTIONS)), "enter"]
SECOND_ANSWERS = [["2"], ["2"], ["left", "left", "5"], ["3"], ["left", "1"]]


@pytest.mark.parametrize("window", [(80, 24), (40, 18), (70, 20), (40, 12), (56, 12)])
async def test_it_goes_from_the_rules_to_a_win_and_offers_what_to_play_next(window, home):
    async with playing("--lesson", window, home / STORE_NAME) as player:
        for keys, question in zip(LESSON_ANSWERS, QUESTIONS, strict=True):
            assert player.shows(question.text)
            await player.press(*keys)
            assert player.shows(f"Right. {question.why}")
            await player.press("space")
        assert "An easy 5x5" in player.text
        await player.press("down", "down", "enter")
        assert player.session.size == 5
        assert player.session.game.puzzle.level == "easy"
        assert await player.app.store.summaries() == [(5, None, 1, 0, None)]


@pytest.mark.parametrize(
    ("answered", "keys", "reply"),
    [
        (0, "2", "Not 2. By the circle rule"),
        (2, "4", "against the circle rule"),
        (2, "down 5", "This question is about r2c5"),
        (
            3,
            "right right 5",
            "the column rule. A column holds each digit once, and this one has its 5",
        ),
        (3, "5", "That cell is plain"),
        (3, "up 5", "find the place for 5 in row 4"),
        (7, "4", "No: the row rule."),
        (3, "i space " * 29, "Type your answer first"),
    ],
)
async def test_a_wrong_answer_is_told_which_rule_shows_it_and_the_question_stays(
    answered, keys, reply
):
    async with playing() as player:
        await player.press("?", "g", *lesson_keys(answered), *keys.split())
        assert player.shows(reply)
        assert player.shows(QUESTIONS[answered].text)


async def test_space_brings_back_a_question_that_a_reply_has_replaced():
    async with playing("--lesson", (40, 12)) as player:
        await player.press("2")
        assert player.shows(f"Not 2. {QUESTIONS[0].otherwise}")
        await player.press("space")
        assert player.shows(QUESTIONS[0].text)


@pytest.mark.parametrize("part", PARTS, ids=lambda part: part.title)
def test_only_the_true_answer_is_accepted_anywhere(part):
    lesson = Lesson(part)
    for question in part.questions:
        right = question.cell and (question.cell[0] - 1) * 5 + question.cell[1] - 1
        for cell in range(25):
            for digit in range(10):
                if digit != question.answer or right not in (None, cell):
                    lesson.go(cell)
                    lesson.answer(digit)
                    assert lesson.phase == Phase.ASKING
                    assert lesson.reply.tone == "warn"
        lesson.go(right or 0)
        lesson.answer(question.answer)
        assert right is None or lesson.game.state.cells[right].digit == question.answer
        lesson.go_on()
    assert lesson.game.state.solved


async def test_it_asks_before_it_spoils_a_game_of_its_own_size():
    async with playing("--size 5") as player:
        await player.press("5", "?", "g")
        assert player.shows("The lesson shows the answer")


@pytest.mark.parametrize("window", [(80, 24), (40, 12), (56, 12)])
async def test_the_second_part_is_offered_once_and_none_of_its_words_is_cut(window):
    async with playing("--lesson", window) as player:
        await player.press(*TO_THE_SECOND_PART)
        for keys, question in zip(SECOND_ANSWERS, PARTS[1].questions, strict=True):
            assert player.shows(question.text)
            await player.press(str(question.answer) if question.ask == Ask.PLACE else "1")
            assert player.shows(question.otherwise)
            await player.press("i")
            assert player.shows(question.tip)
            await player.press(*keys)
            assert player.shows(f"Right. {question.why}")
            await player.press("space")
        assert "An easy 5x5" in player.text
        assert "Lesson 2" not in player.text


@pytest.mark.parametrize(("keys", "part"), [([], 0), (["down"], 1)])
async def test_whoever_has_finished_it_is_not_new_and_is_offered_either_part(keys, part, home):
    async with playing(path=home / STORE_NAME) as player:
        assert "New here?" in player.text
        await player.press("?", "g", *lesson_keys(len(QUESTIONS)), "escape")
        assert "New here?" not in player.text
    async with playing(path=home / STORE_NAME) as player:
        assert "New here?" not in player.text
        await player.press("?", "g", *keys, "enter")
        assert player.shows(PARTS[part].questions[0].text)


async def test_the_tour_can_follow_it():
    async with playing("--lesson") as player:
        await player.press(*lesson_keys(len(QUESTIONS)), "end", "enter", "y")
        assert player.screen_name == "TourScreen"


@pytest.mark.parametrize("window", [(80, 24), (45, 30)])
async def test_a_question_says_how_to_answer_it(window):
    async with playing("--lesson", window) as player:
        assert player.shows("Type or click a digit.")
        await player.press(*lesson_keys(3))
        assert player.shows("Go to a cell, then type or click the digit.")
