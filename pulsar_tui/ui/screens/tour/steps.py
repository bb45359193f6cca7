"""The argument of Liu and Ponomarenko, in its order and our words, and then the staircase."""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import NamedTuple

from pulsar_tui.core.spiral import Label
from pulsar_tui.ui.screens.tour import examples, staircase
from pulsar_tui.ui.screens.tour.figure import Figure, everywhere, nowhere

SETTING = "The setting"
EARLIER = "From an earlier paper"
PAPER = "The paper"
OURS = "Not from the paper"
CLOSE = "To close"


class Slide(NamedTuple):
    """One step of the tour."""

    part: str
    """Whose result it is. This is also its heading in the outline."""
    title: str
    statement: str
    """What is claimed, with one clause to a line, as `style/maths.py` reads them."""
    reason: str
    """Why it holds, with one paragraph to a line. Each must fit the smallest window."""
    see: Callable[[int, Label], Figure | list[Figure]]
    """Gives its figure, or one for each beat. Space goes through those before the next step."""
    least: int = 2
    """The smallest size that has an example."""
    hint: str = ""
    """What to try. It names keys, so watchers are not shown it."""

    @lru_cache(maxsize=64)  # noqa: B019
    def figures(self, size: int, cursor: Label) -> list[Figure]:
        if size < self.least:
            hidden = everywhere if self.part == SETTING else nowhere
            return [Figure(f"The first example of this is at size {self.least}.", hidden=hidden)]
        seen = self.see(size, cursor)
        return seen if isinstance(seen, list) else [seen]


SLIDES = (
    Slide(
        SETTING,
        "The puzzle",
        "Each row and column holds 1 to N once.\nA circled digit d is in d circles.",
        'This is "Spiraling Circles", by the setter Pulsar.\n'
        "The grid is N by N, and no digit is given. Yet there is just one solution.",
        examples.empty_puzzle,
        least=1,
        hint="Space goes on, and o lists the steps. A click or hjkl moves the example.",
    ),
    Slide(
        SETTING,
        "The story",
        "A puzzle, then a pattern, then a formula.",
        "Cracking the Cryptic showed the 9×9 puzzle in July 2025.\n"
        'An earlier paper, "The Pulsar Sequence", proved that its digits have one pattern at every '
        "size. It asked for a formula.\n"
        'R. Liu and V. Ponomarenko answer in "A Closed Form for the Pulsar Sequence". That is '
        "the paper that we follow.",
        examples.original,
        least=1,
    ),
    Slide(
        SETTING,
        "Two spirals",
        "The circles are the Dual spiral.\nThe rest are the Pulsar spiral.",
        "Each is one unbroken path from the centre to the edge, and they wind around each other.\n"
        "We call a cell with no circle plain.",
        examples.spirals,
        hint="↑ and ↓ walk along a spiral, and d crosses to the other.",
    ),
    Slide(
        SETTING,
        "Pieces",
        "Each spiral is cut into straight pieces.",
        "Piece 1 has one cell, piece 2 has two, and so on. The Pulsar has N−1 pieces, and the "
        "Dual has N.\n"
        "Piece a has the places b = 1 to a, counted outward along the spiral.\n"
        "The numbers shown name the pieces. Each sits at its place 1.",
        examples.pieces,
        least=1,
    ),
    Slide(
        SETTING,
        "The answer",
        "The two rules fix every digit.",
        "Here is the solution. Is there a pattern in it?\n"
        "It is hard to see by rows and columns. The paper reads along the spirals instead.",
        examples.answer,
        least=1,
        hint="r plays the reveal and e opens Explore. The same key comes back.",
    ),
    Slide(
        SETTING,
        "Naming the cells",
        "p(a,b) is the digit at place b of Pulsar piece a.",
        "Here each cell shows its a and b, in place of its digit.\n"
        "A Dual digit is d(a,b). The paper gives d a subscript N: unlike p, it depends on the "
        "size.",
        examples.labels,
        least=1,
    ),
    Slide(
        SETTING,
        "Arrays",
        "The pieces of a spiral stack into a triangle.",
        "Piece a is row a of this array, and place b is column b.\n"
        "The question is now: given a and b, what is p(a,b)?",
        examples.array,
        least=1,
    ),
    Slide(
        EARLIER,
        "Theorem 1",
        "In a row or column, circled digits are larger than plain ones.",
        "The theorem also says that there is exactly one solution, at every size.\n"
        'It is proved in "The Pulsar Sequence", and the paper builds on it. The last part of this '
        "tour gives a proof too.",
        examples.circles_are_larger,
    ),
    Slide(
        EARLIER,
        "The sequence",
        "p(a,b) does not depend on N.",
        "Read outward, the Pulsar spiral is one endless sequence.\n"
        "A larger grid only turns it, and adds pieces.",
        examples.sequence,
        least=3,
        hint="Try + and −.",
    ),
    Slide(
        EARLIER,
        "Twins",
        "d(a,b) = N + 1 − p(a,b)",
        "The two cells with the same a and b are twins, and add up to N+1.\n"
        "So a formula for p gives the whole grid. Dual piece N has no twin here, but obeys the "
        "same formula.",
        examples.twins,
    ),
    Slide(
        EARLIER,
        "The symmetric sum",
        "p(a,b) + p(a,a+1−b) = a+1",
        "Fold a Pulsar piece in half, and the digits that meet all have one sum.\n"
        "So half of a piece tells the other half.",
        examples.symmetric_sum,
    ),
    Slide(
        PAPER,
        "Lemma 1",
        "In rows 2 to N, column N is column 1 plus one.",
        "In these rows, column 1 is Pulsar piece N−1, and column N is its twin, backward.\n"
        "By the symmetric sum, reading that piece backward turns a digit x into N−x.\n"
        "The twin of N−x is N+1−(N−x), which is x+1.",
        examples.lemma_1,
    ),
    Slide(
        PAPER,
        "Theorem 2",
        "p(a,a) = 1",
        "At size a+1 this is the bottom left cell, the only plain one in its row.\n"
        "By Theorem 1 it is the row's smallest. And p is the same at every size.",
        examples.theorem_2,
    ),
    Slide(
        PAPER,
        "Theorem 3",
        "p(a,1) = a",
        "By the symmetric sum, the two ends of a piece add up to a+1. By Theorem 2, the outer one "
        "is 1.\n"
        "Both edges of the array are now known.",
        examples.theorem_3,
    ),
    Slide(
        PAPER,
        "A puzzle inside",
        "Without row 1 and column 1, the rest is size N−1, turned.",
        "The paper calls it P′. It has had a quarter turn clockwise.\n"
        "Its plain digits are those of size N−1, since p does not depend on N. Its circled ones, "
        "N+1−p, are 1 larger.",
        partial(examples.inner_puzzle, less=1),
    ),
    Slide(
        PAPER,
        "And another",
        "Size N−2 lies inside too, given a half turn.",
        "Drop rows 1 and 2, and columns 1 and N. The paper calls the rest P‴.\n"
        "Its first column is our column N−1. Its plain digits are those of size N−2, and its "
        "circled ones are 2 larger.",
        partial(examples.inner_puzzle, less=2),
        least=3,
    ),
    Slide(
        PAPER,
        "The largest plain digit",
        "In rows 2 to N, column 1 has the largest plain digit.",
        "Say one of these rows has k plain cells. By Theorem 1, its plain digits "
        "are 1 to k.\n"
        "Column 1 is plain, so it holds at most k. Column N is circled, so it holds more than k.\n"
        "By Lemma 1 they differ by one. So they hold k and k+1.",
        examples.largest_plain,
    ),
    Slide(
        PAPER,
        "The two largest",
        "In rows 3 to N−1, column 1 is column N−1 plus one.",
        "The row's plain digits are 1 to k. Column 1 has k, and column N is circled.\n"
        "So 1 to k−1 lie between them, in P‴, the brightest block.\n"
        "Our rows 3 to N−1 are all but the first of P‴, which is upside down. So by the step "
        "before, our column N−1 has k−1.",
        examples.two_largest,
        least=4,
    ),
    Slide(
        PAPER,
        "Theorem 4",
        "p(a,b) = p(a−2,a−b) + 1\nfor 1 < b < a",
        "This is the step before, at size N = a+1. Column 1 is piece a, with place b in row b+1.\n"
        "In the same row, column N−1 has place a−b of piece a−2, which runs the other way.",
        examples.theorem_4,
        least=4,
    ),
    Slide(
        PAPER,
        "Down to an end",
        "Theorems 2, 3 and 4 fix the whole array.",
        "A cell inside the array is one more than a cell two pieces further in.\n"
        "Repeat, and we reach the end of a piece, which we know. Each step adds 1.",
        examples.chain,
        least=4,
    ),
    Slide(
        OURS,
        "Guess the next piece",
        "What is the next piece of the array?",
        "It is piece N, which the next larger grid would add.\n"
        "We know enough to write it down without solving that puzzle.",
        examples.next_row,
        least=3,
    ),
    Slide(
        PAPER,
        "Theorem 5",
        "p(a,b) = (a+1) {1+(−1)ⁿ}/{2} − b(−1)ⁿ\nn = {a−1}/{2} − |b − {a+1}/{2}|",
        "This is the closed form, for 1 ≤ b ≤ a.\n"
        "It gives any plain cell at once, with no other cell and no N. A circle is N+1 "
        "minus its twin.",
        examples.as_written,
    ),
    Slide(
        OURS,
        "The short form",
        "p(a,b) = a+1−b if n is even, else b\nn = min(b−1, a−b)",
        "The middle is (a−1)/2 from each end, so n counts the steps from b to the nearer end.\n"
        "In Theorem 5, an even n leaves a+1−b. An odd n cancels the first term, and leaves b.",
        examples.short_form,
    ),
    Slide(
        PAPER,
        "Proof: the ends",
        "Theorem 5 holds at both ends of every piece.",
        "There n = 0, and a+1−b gives a and 1, as it should.\n"
        "For the rest, use induction on a. Theorem 4 adds 1 to p from (a,b) to (a+2,a+2−b).",
        examples.base_case,
    ),
    Slide(
        PAPER,
        "Proof: from an even n",
        "From an even n, a+1−b becomes a+2−b.",
        "This is the authors' step, in our short form.\n"
        "Put a′ = a+2 and b′ = a+2−b. Then n′ = min(a+1−b, b) = n+1.\n"
        "If n is even, n′ is odd, and the formula gives b′ = a+2−b. It has grown by 1, as p has.",
        partial(examples.induction, parity=0),
        least=4,
    ),
    Slide(
        PAPER,
        "Proof: from an odd n",
        "From an odd n, b becomes b+1.",
        "If n is odd, n′ is even, and the formula gives a′+1−b′ = b+1. Again it has grown by 1.\n"
        "Every inner cell is reached by such a step, so Theorem 5 holds everywhere.",
        partial(examples.induction, parity=1),
        least=4,
    ),
    Slide(
        PAPER,
        "The Corollary",
        "p(a,b) = a+1−b if b−q is even, else b\nq = 1 if 2b < a+1, else a",
        "In the first half of a piece n = b−1, so n is even just when b−1 is.\n"
        "The symmetric sum carries that to the second half, counted from a.",
        examples.corollary,
    ),
    Slide(
        OURS,
        "Count the circles",
        "A cell has R circles in its row, and C in its column.",
        "Now forget the digits, and solve the puzzle afresh. This will prove Theorem 1, and then "
        "Theorem 5 again.\n"
        "From here on the margins count circles, in brackets: R down the side, C along the top.",
        staircase.counting,
        least=1,
    ),
    Slide(
        OURS,
        "Which cells are circled",
        "A cell is circled just when R + C > N.",
        "Also, R and C each run from 1 to N. Both hold at size 1, which is one circle.\n"
        "Without the lit lines, the rest is size N−1, turned, which only swaps R and C. The top "
        "row then adds 1 to each C and to N, so the test stands.\n"
        "The top row has R = N, and is all circles. Below it, the left column has C = 1 and R < "
        "N, and is plain.",
        staircase.criterion,
    ),
    Slide(
        OURS,
        "The staircase",
        "Sorted by R and by C, the circles form a staircase.",
        "Moving whole rows and columns breaks neither rule, so this is the same puzzle.",
        staircase.sorting,
    ),
    Slide(
        OURS,
        "Every digit is circled",
        "Each digit d is in d circles, no two in a line.",
        "A digit takes d circles or none, and there are 1+2+...+N circles to fill.\n"
        "Leave any digit out, and the rest fall short.",
        staircase.all_circles,
    ),
    Slide(
        OURS,
        "The long diagonal",
        "N takes the cells with R + C = N+1.",
        "N needs a circle in every row, and the top row has only one.\n"
        "That uses up a column, which leaves the next row only one, and so on down the steps.",
        staircase.long_diagonal,
        least=1,
    ),
    Slide(
        OURS,
        "The other circles",
        "A circle holds 2N+1−R−C.",
        "The circles left are a staircase of N−1 rows. The digit N−1 needs N−1 circles, so one "
        "in each of those rows.\n"
        "So it takes the next diagonal. That leaves N−2 rows for N−2, and so on.",
        staircase.other_circles,
    ),
    Slide(
        OURS,
        "The plain cells",
        "A plain cell holds N+1−R−C.",
        "The plain cells are a staircase of N−1 rows. The digit 1 appears N times, once circled, "
        "so it needs one in each.\n"
        "From the shortest row up, it is forced onto the long diagonal. Then 2 needs N−2 and "
        "takes the next, and so on.",
        staircase.plain_cells,
    ),
    Slide(
        OURS,
        "A cyclic square",
        "Sorted, the solution is a cyclic Latin square.",
        "Each row is the one above, shifted one place left. So each row and column holds 1 to N "
        "once: a Latin square.\n"
        "Each digit d is in d circles, so it is a solution. No step had a choice, so there is no "
        "other.",
        staircase.cyclic,
    ),
    Slide(
        OURS,
        "Back to the spiral",
        "The answer is that square, with its lines shuffled.",
        "Slide the rows and columns back, and each cell keeps its R, its C and its digit.\n"
        "Sorted, a row's circles held N, N−1 and so on down: its largest digits. So did a "
        "column's. That is Theorem 1.",
        staircase.unsorted,
        least=1,
    ),
    Slide(
        OURS,
        "The left column",
        "p(a,b) = a+1−R",
        "At size N = a+1, the left column holds Pulsar piece a. Place b is b rows below the top.\n"
        "That column has C = 1, so N+1−R−C is a+1−R. It only remains to count the row's circles.",
        staircase.first_column,
    ),
    Slide(
        OURS,
        "Rings",
        "The left and right of a ring are in different spirals.",
        "Peel the grid into square rings, numbered from 0 at the outside.\n"
        "One spiral has a ring's left side, all but its top cell. The other has the rest: top, "
        "right and bottom.\n"
        "They swap at each ring inward. So that rest is circled in the even rings, and plain in "
        "the odd.",
        staircase.rings,
        least=4,
    ),
    Slide(
        OURS,
        "A row's pairs",
        "The row has n+1 pairs, with one circle in each.",
        "As before, n = min(b−1, a−b), the steps from place b to the nearer end of its piece.\n"
        "Place b is b rows below the top, and a−b above the bottom. So its row crosses the left "
        "and right sides of rings 0 to n.\n"
        "A pair is its two cells in one ring: the first and last, and so on inward. Just one of "
        "the two is circled.",
        partial(staircase.row_count, between=False),
    ),
    Slide(
        OURS,
        "Between the pairs",
        "R = b if n is even, else a+1−b",
        "If 2b < a+1: b pairs, around the top of ring n+1. Its a+1−2b cells are circled for an "
        "odd n, making R = a+1−b.\n"
        "If 2b > a+1: a+1−b pairs, around 2b−a−1 cells of ring n's bottom. They are circled for "
        "an even n, making R = b.\n"
        "Otherwise the pairs alone give R. If 2b = a+1, nothing is between them, and b = a+1−b.",
        partial(staircase.row_count, between=True),
    ),
    Slide(
        OURS,
        "Theorem 5 again",
        "p(a,b) = a+1−b if n is even, else b",
        "Put that R into p(a,b) = a+1−R. This is the short form of Theorem 5.\n"
        "So far, it is proved for the left column.",
        staircase.meeting,
    ),
    Slide(
        OURS,
        "Every other cell",
        "Theorem 5 holds in every plain cell.",
        "Remove the top row and left column: N and C fall by 1. Turning the rest swaps R and C. "
        "So N+1−R−C stays.\n"
        "That is the next smaller puzzle, with the same a and b. Repeat until the piece is the "
        "left column.\n"
        "So the formula holds at every N.",
        staircase.every_cell,
        least=3,
    ),
    Slide(
        CLOSE,
        "Thank you",
        "p(a,b) = a+1−b if n is even, else b\nn = min(b−1, a−b)",
        'The puzzle is "Spiraling Circles", by Pulsar. The pattern is from "The Pulsar '
        'Sequence".\n'
        'The formula is from "A Closed Form for the Pulsar Sequence", by R. Liu and V. '
        "Ponomarenko.",
        examples.closing,
        least=1,
        hint="That is the end. Try + for a larger size, and z for its picture.",
    ),
)
