"""The lesson's questions. The first part solves a spiral, and the second a new puzzle."""

from enum import Enum, auto
from typing import NamedTuple

from pulsar_tui.core.grid import Position
from pulsar_tui.core.phrases import key_tip
from pulsar_tui.core.puzzle import Clues, Puzzle
from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.logic.solver import grade

SIZE = 5


class Ask(Enum):
    NUMBER = auto()
    """A number that goes in no cell."""
    DIGIT = auto()
    """The digit of the cursor's cell."""
    PLACE = auto()
    """Where in a row a digit goes."""


class Question(NamedTuple):
    """One question of the lesson, with all that may be said about it."""

    ask: Ask
    text: str
    answer: int
    why: str
    """What is said after the right answer."""
    otherwise: str
    """Why any other answer fails, where no row or column shows it."""
    tip: str
    cell: Position | None = None
    """Where the answer goes, unless it is only a number."""
    follow: tuple[Position, ...] = ()
    """The cells that then go the same way, and are filled in for the learner."""
    shows_counts: bool = False
    """Whether the margins count each line's circles, in place of its number."""


class Part(NamedTuple):
    """A puzzle, and the questions that solve it."""

    title: str
    puzzle: Puzzle
    questions: tuple[Question, ...]


_ON_THE_SPIRAL = (
    Question(
        ask=Ask.NUMBER,
        text=(
            "Two rules. Each row and column holds 1 to 5 once. And a circled digit says how many "
            "circles hold it. So if one circle holds 3, how many do in all?"
        ),
        answer=3,
        why="A digit d is in exactly d circles, or in none. Plain cells do not count.",
        otherwise=(
            "By the circle rule, a circled 3 is a count of the circles that hold 3, its own "
            "included."
        ),
        tip="The digit is its own count. " + key_tip("Type that digit."),
    ),
    Question(
        ask=Ask.NUMBER,
        text=(
            "This puzzle has 15 circles, and 1+2+3+4+5 = 15. How many of the five digits must be "
            "in circles here?"
        ),
        answer=5,
        why=(
            "It takes all five to fill 15 circles, so five hold 5, four hold 4, and so on. A "
            "puzzle with fewer circles leaves a digit out."
        ),
        otherwise=(
            "By the circle rule, even the four largest digits fill only 2+3+4+5 = 14 circles."
        ),
        tip="Could 15 circles be filled with a digit left out?",
    ),
    Question(
        ask=Ask.DIGIT,
        text=(
            "Five circles hold 5, and no two share a row. Row 2 has just one circle. Which digit "
            "goes in it?"
        ),
        answer=5,
        why="Five circled 5s need all five rows, so every 5 is in a circle.",
        otherwise=(
            "Row 2's 5 would be plain. That leaves four rows for five circled 5s, against the "
            "circle rule."
        ),
        tip="Every row must put its 5 in a circle.",
        cell=(2, 5),
    ),
    Question(
        ask=Ask.PLACE,
        text="Now row 4. Where is its 5? " + key_tip("Move there with the arrows, and type 5."),
        answer=5,
        why=(
            "Its other circle is in column 5, which has a 5. Rows 3, 5 and 1 go the same way, so I "
            "have done them, in the order shown."
        ),
        otherwise="That cell is plain, and the circle rule needs every 5 in a circle.",
        tip="Row 4 has two circles. One is in a column that has its 5.",
        cell=(4, 2),
        follow=((3, 3), (5, 4), (1, 1)),
    ),
    Question(
        ask=Ask.NUMBER,
        text=(
            "Four circles must hold 4. Which row has no circle left for it? "
            + key_tip("Type the row's number.")
        ),
        answer=2,
        why="So each of the other four rows must circle its 4. Each digit uses up one more row.",
        otherwise="Look for the row whose only circle holds a 5 already.",
        tip="Which row had just one circle?",
    ),
    Question(
        ask=Ask.PLACE,
        text="Place the 4 of row 4.",
        answer=4,
        why="It was the row's last circle. That forces rows 3, 5 and 1 again.",
        otherwise=(
            "With this 4 plain, only three rows could circle a 4, and the circle rule needs four."
        ),
        tip="Row 4 must circle its 4, and has one empty circle.",
        cell=(4, 5),
        follow=((3, 2), (5, 3), (1, 4)),
    ),
    Question(
        ask=Ask.PLACE,
        text="The fifth 4 is in a plain cell of row 2. Place it.",
        answer=4,
        why="Column 1 was the only one without a 4.",
        otherwise="Another column needs it.",
        tip="Which column has no 4 yet?",
        cell=(2, 1),
    ),
    Question(
        ask=Ask.DIGIT,
        text=(
            "Rows 2 and 4 have no circle left, and row 3 has one. Your turn: which digit goes in "
            "it?"
        ),
        answer=3,
        why=(
            "Three circled 3s need all three rows that are left. I have placed those, and the two "
            "plain 3s that the columns force."
        ),
        otherwise="Then only rows 1 and 5 could circle a 3, and the circle rule needs three.",
        tip="Which is the largest digit whose circles are not done?",
        cell=(3, 5),
        follow=((5, 2), (1, 3), (2, 4), (4, 1)),
    ),
    Question(
        ask=Ask.PLACE,
        text="Once more. Two circles must hold 2. Place the 2 of row 5.",
        answer=2,
        why=(
            "Only rows 1 and 5 could circle it. The other 2s follow, and the last circle is the "
            "one 1."
        ),
        otherwise="With this 2 plain, only row 1 could circle a 2, and the circle rule needs two.",
        tip="Row 5 has one empty circle.",
        cell=(5, 5),
        follow=((1, 2), (3, 1), (4, 4), (2, 3), (1, 5)),
    ),
    Question(
        ask=Ask.DIGIT,
        text="Only one digit is missing now. What goes here?",
        answer=1,
        why="You have solved it, with no guess. The same steps solve the spiral at any size.",
        otherwise="The row has that digit.",
        tip="Which digit does row 2 lack?",
        cell=(2, 2),
        follow=((3, 4), (4, 3), (5, 1)),
    ),
)

_NEW_CIRCLES = "..ooo ..o.o oooo. o.o.. oo..."
_NEW_GIVENS = "..... ..... 5.... .2... ....3"

_ON_A_NEW_PUZZLE = (
    Question(
        ask=Ask.NUMBER,
        text=(
            "New puzzles often leave a digit out of the circles. This one has 13 circles, and "
            "1+2+3+4+5 = 15. Which digit is in none?"
        ),
        answer=2,
        why="Only 1+3+4+5 makes 13, so every 2 is in a plain cell. Always count the circles.",
        otherwise="A circled digit d fills d circles, so the circled digits must add up to 13.",
        tip="How many circles short of 15 is it?",
    ),
    Question(
        ask=Ask.DIGIT,
        text=(
            "The margins now count each line's circles. The lit row has four, and just one plain "
            "cell. Which digit goes in that?"
        ),
        answer=2,
        why=(
            "The row's 2 must be plain. The other 2s go the same way. "
            + key_tip("In a game, # shows these counts.")
        ),
        otherwise="That would put the row's 2 in a circle, and no circle holds 2.",
        tip="Which digit can none of the row's circles hold?",
        cell=(3, 5),
        follow=((5, 3), (1, 1), (2, 4)),
        shows_counts=True,
    ),
    Question(
        ask=Ask.PLACE,
        text="Now count along the lines: five circled 5s need all five rows. Place the 5 of row 5.",
        answer=5,
        why=(
            "No plain cell holds 5. "
            + key_tip(
                'To note that in a game, go to a plain cell: "a" selects them all, and "-" then 5 '
                "rules 5 out."
            )
        ),
        otherwise="That cell is plain, which leaves only four rows for five circled 5s.",
        tip="Row 5 has two circles. One is in a column that has its 5.",
        cell=(5, 2),
        follow=((4, 3), (2, 5), (1, 4)),
    ),
    Question(
        ask=Ask.NUMBER,
        text=(
            "Just one circle holds 1. Which row has no plain cell left for its 1? "
            + key_tip("Type the row's number.")
        ),
        answer=3,
        why="Row 3 must circle its 1, and that is the only circled 1. So every other 1 is plain.",
        otherwise="Look for the row whose empty cells are all circles.",
        tip="Which row had just one plain cell?",
    ),
    Question(
        ask=Ask.PLACE,
        text="So where is the 1 of row 1? Place it.",
        answer=1,
        why="The rest follows a cell at a time. Two kinds of counting solved it, with no guess.",
        otherwise="That cell is a circle, and the only circled 1 is in row 3.",
        tip="Row 1 has one empty plain cell.",
        cell=(1, 2),
        follow=(
            *((2, 1), (1, 3), (1, 5), (2, 3), (2, 2), (3, 2), (3, 3)),
            *((3, 4), (4, 1), (4, 4), (4, 5), (5, 1), (5, 4)),
        ),
    ),
)


def _puzzle(circles: str, givens: str) -> Puzzle:
    """The puzzle with these rows. A dot is a plain cell in one, and an empty cell in the other."""
    is_circled = tuple(char != "." for char in circles.replace(" ", ""))
    digits = tuple(0 if char == "." else int(char) for char in givens.replace(" ", ""))
    return grade(Clues(SIZE, is_circled, digits))


PARTS = (
    Part("Lesson", spiral_puzzle(SIZE), _ON_THE_SPIRAL),
    Part("Lesson 2", _puzzle(_NEW_CIRCLES, _NEW_GIVENS), _ON_A_NEW_PUZZLE),
)
"""Each part after the first is offered when the one before it ends."""
