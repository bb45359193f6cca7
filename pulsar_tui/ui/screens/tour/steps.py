"""The argument of Liu and Ponomarenko, in its order and our words, and then the staircase."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple, TypeAlias

from pulsar_tui.core.spiral import Label
from pulsar_tui.ui.screens.explore import lenses
from pulsar_tui.ui.screens.explore.lenses import LensResult
from pulsar_tui.ui.screens.tour import examples

Example: TypeAlias = Callable[[int, Label], LensResult]
"""It takes the size and the cursor's place, and works a statement out there."""


class Slide(NamedTuple):
    """One page of the tour."""

    part: str
    """The heading that it comes under in the outline."""
    title: str
    statement: str
    """What is claimed. Each of its lines is wrapped separately."""
    reason: str
    """Why it holds. A second paragraph, after a newline, suggests what to try."""
    see: Example
    beside: bool = False
    """Whether the array, or a smaller puzzle, is shown too."""
    sorted: bool = False
    """Whether the rows and columns are sorted into the staircase."""


def _lens(see: Callable[[int, Label, int], LensResult], presses: int = 0) -> Example:
    """Return one of Explore's lenses as it is after so many presses of Space."""
    return lambda size, place: see(size, place, presses)


_WHOLE_CHAIN = -1
"""The recurrence's presses go round its chain, so one before the first is the last."""

_SETTING = "The setting"
_EARLIER = "From an earlier paper"
_PAPER = "The paper"
_BEYOND = "Not from the paper"

SLIDES = (
    Slide(
        _SETTING,
        "The puzzle",
        "Each row and column holds 1 to N once. A circled digit d is in exactly d circles.",
        'The setter Pulsar made it as "Spiraling Circles", with no digit given. R. Liu and '
        'V. Ponomarenko\'s "A Closed Form for the Pulsar Sequence" finds a formula for every cell.'
        "\nSpace goes on. Move the cursor with ↑↓, hjkl or a click, and the example follows.",
        examples.circles_of_a_digit,
    ),
    Slide(
        _SETTING,
        "Two spirals",
        "The plain cells are the Pulsar spiral. The circled cells are the Dual spiral.",
        "Each is one unbroken path from the centre to the edge, and they wind around each other."
        "\n↑ and ↓ walk along one, and d crosses to the other.",
        examples.own_spiral,
    ),
    Slide(
        _SETTING,
        "Pieces",
        "Piece a is a straight run of a cells. Its places are b = 1 to a, from the inner end.",
        "A spiral turns after 1 cell, then after 2, then 3. The Pulsar has N−1 pieces and the "
        "Dual has N. Each has a line through it here, and its number at its inner end.",
        examples.pieces,
    ),
    Slide(
        _SETTING,
        "Arrays",
        "p(a,b) is the digit at place b of Pulsar piece a, and d(a,b) the same in the Dual.",
        "Stack the pieces, one to a row, and a spiral unrolls into a triangle. The question is "
        "now one of numbers: given a and b, what is p(a,b)?",
        examples.array,
        beside=True,
    ),
    Slide(
        _EARLIER,
        "Theorem 1",
        "There is one solution. In each row and column, every circled digit is larger than every "
        "plain one.",
        'This is proved in "The Pulsar Sequence", and the paper builds on it. The last part of '
        "this tour gives a proof too.",
        examples.circles_are_larger,
    ),
    Slide(
        _EARLIER,
        "The sequence",
        "p(a,b) does not depend on N.",
        "Read outward, the Pulsar spiral is one endless sequence, and a larger grid only shows "
        "one more piece of it.\nPress + and − and watch the array: its rows stay as they are.",
        examples.sequence,
        beside=True,
    ),
    Slide(
        _EARLIER,
        "Twins",
        "d(a,b) = N + 1 − p(a,b)",
        "The two cells with the same a and b are twins. The Dual is the Pulsar sequence turned "
        "upside down, so a formula for p gives the whole grid.",
        _lens(lenses.twins),
    ),
    Slide(
        _EARLIER,
        "The symmetric sum",
        "p(a,b) + p(a,a+1−b) = a + 1",
        "Fold a piece in half, and the digits that meet all have one sum. So half of a piece "
        "tells the other half.",
        _lens(lenses.sums),
        beside=True,
    ),
    Slide(
        _PAPER,
        "Lemma 1",
        "In rows 2 to N, column N is column 1 plus one.",
        "Column 1 is Pulsar piece N−1, and column N is its twin, backward. Backward, the "
        "symmetric sum turns a digit x into N−x. Its twin is then N+1−(N−x), which is x+1.",
        _lens(lenses.edges),
    ),
    Slide(
        _PAPER,
        "Theorem 2",
        "p(a,a) = 1",
        "At size a+1, this is the bottom left cell, the only plain one in its row. By Theorem 1 "
        "it is the smallest of the row. And p is the same at every size.",
        partial(examples.piece_end, outer=True),
        beside=True,
    ),
    Slide(
        _PAPER,
        "Theorem 3",
        "p(a,1) = a",
        "The two ends of a piece add up to a+1, by the symmetric sum, and Theorem 2 says that "
        "the outer one is 1. Both edges of the array are now known.",
        partial(examples.piece_end, outer=False),
        beside=True,
    ),
    Slide(
        _PAPER,
        "A puzzle inside",
        "Without row 1 and column 1, the rest is the puzzle of size N−1, given a quarter turn.",
        "The paper calls it P'. It has the same pieces, less the longest of each spiral. Its "
        "plain digits are the same, and its circled ones are 1 less.",
        partial(examples.inner_puzzle, less=1),
        beside=True,
    ),
    Slide(
        _PAPER,
        "And another",
        "Without rows 1 and 2 and both edge columns, the rest is size N−2, given a half turn.",
        "This is the paper's P'''. The half turn matters: the first column of this puzzle lies "
        "in our column N−1.",
        partial(examples.inner_puzzle, less=2),
        beside=True,
    ),
    Slide(
        _PAPER,
        "The two largest",
        "In rows 3 to N−1, column 1 is column N−1 plus one.",
        "Column N is circled, and is column 1 plus one. So column 1 has the largest plain digit "
        "of its row. Take column 1 away: within P''', the same argument gives column N−1 the "
        "largest of the rest, which is one less.",
        _lens(lenses.edges, presses=1),
    ),
    Slide(
        _PAPER,
        "Theorem 4",
        "p(a,b) = p(a−2,a−b) + 1\nfor 1 < b < a",
        "This restates the step before. At size a+1, column 1 is piece a, and column N−1 is piece"
        " a−2, running the other way. So any cell inside the array comes from one two rows up.",
        _lens(lenses.recurrence, presses=_WHOLE_CHAIN),
        beside=True,
    ),
    Slide(
        _PAPER,
        "Theorem 5",
        "p(a,b) = (a+1)(1+(−1)^n)/2 − b(−1)^n\nn = (a−1)/2 − |b − (a+1)/2|",
        "This is the closed form, as the paper writes it. It gives any cell at once, with no "
        "other cell and no N.",
        examples.as_written,
        beside=True,
    ),
    Slide(
        _PAPER,
        "Why Theorem 5 holds",
        "Going from (a,b) to (a+2,a+2−b) adds 1 to n, and 1 to the formula.",
        "At both ends of a piece n = 0, and the formula gives a and 1, as it should. The paper "
        "checks the pieces up to 4. That same move adds 1 to p, by Theorem 4, so induction "
        "carries the formula to every cell.",
        examples.induction,
        beside=True,
    ),
    Slide(
        _PAPER,
        "The short form",
        "n = min(b−1, a−b)\np(a,b) = a+1−b if n is even, else b",
        "The middle of a piece is (a−1)/2 from each end, and b is |b − (a+1)/2| from the middle. "
        "So n counts the steps to the nearer end. An even n makes (−1)^n = 1, which leaves "
        "a+1−b. An odd n cancels the first term, and leaves b.",
        examples.short_form,
        beside=True,
    ),
    Slide(
        _PAPER,
        "The Corollary",
        "q = 1 if 2b < a+1, else q = a\np(a,b) = a+1−b if b−q is even, else b",
        "In the first half of a piece n = b−1, so n is even just when b−1 is. The symmetric sum "
        "carries that to the second half, counted from a.",
        examples.corollary,
        beside=True,
    ),
    Slide(
        _BEYOND,
        "Count the circles",
        "Say a cell's row has R circles and its column has C. It is circled just when R + C > N.",
        "R and C each take every value from 1 to N. Row 1 has N circles, and column 1 has one. "
        "Remove both: each other column loses a circle, and what is left is size N−1, turned. So "
        "it follows by induction.",
        examples.counting,
    ),
    Slide(
        _BEYOND,
        "The staircase",
        "Sorted by R and by C, the circles form a staircase.",
        "Moving whole rows and columns breaks neither rule, so this is the same puzzle. Forget "
        "the digits, and solve it afresh.",
        examples.counting,
        sorted=True,
    ),
    Slide(
        _BEYOND,
        "Every digit is circled",
        "Each digit d is in d circles, all in different rows and columns.",
        "A digit takes d circles or none, and there are 1+2+...+N of them to fill. Leave any "
        "digit out, and the rest fall short.",
        examples.all_circled,
        sorted=True,
    ),
    Slide(
        _BEYOND,
        "The long diagonal",
        "N takes the cells with R + C = N+1.",
        "N needs a circle in every row. The top row has only one. That uses a column, which "
        "leaves the next row only one, and so on down the steps.",
        partial(examples.diagonals, circled=True, longest_only=True),
        sorted=True,
    ),
    Slide(
        _BEYOND,
        "The other circles",
        "A circle holds 2N+1−R−C.",
        "The circles left are a staircase of N−1 steps, and N−1 needs that many. So it takes the "
        "next diagonal, and so on.\nMove the cursor into the circles, to fill them as far as it.",
        partial(examples.diagonals, circled=True),
        sorted=True,
    ),
    Slide(
        _BEYOND,
        "The plain cells",
        "A plain cell holds N+1−R−C.",
        "They are a staircase of N−1 steps too. The digit 1 is circled once, so it needs N−1 of "
        "them, and takes their long diagonal. 2 takes the next, and so on.",
        partial(examples.diagonals, circled=False),
        sorted=True,
    ),
    Slide(
        _BEYOND,
        "One solution",
        "The solution is a cyclic Latin square, with its rows and columns shuffled.",
        "No step had a choice, so it is the only one. A line with k circles has the k largest "
        "digits in them, which is Theorem 1.\nThat is the end. Try + for a larger size, and z "
        "for its picture.",
        examples.cyclic,
    ),
)
