"""What the tour's words claim is what its boards draw, at every size and cursor.

The claims are read from the words, and the facts from the scenes that the painter is given.
An example with a number that no check reads fails, and so does a check that reads no example.
"""

import re
from itertools import chain, product
from types import SimpleNamespace

import pytest

from pulsar_tui import Label, Spiral, label, p
from pulsar_tui.core.spiral import locate
from pulsar_tui.ui.board.look import Light
from pulsar_tui.ui.screens.explore.explorer import Explorer
from pulsar_tui.ui.screens.tour.figure import grid_scene, second_scene
from pulsar_tui.ui.screens.tour.steps import SLIDES
from pulsar_tui.ui.screens.tour.tour import Tour

STEPS = {step.title: step for step in SLIDES}
HOST = SimpleNamespace(animations=False, environment=SimpleNamespace(clock=lambda: 0))
CHECKS = {}
"""Each check of an example, by the pattern of the words that it reads."""

CELL = r"r(\d+)c(\d+)"
PLACE = r"([pd])\((\d+),(\d+)\)"
TERM = r"(?:[pd]\(\d+,\d+\)|\d+(?:\(1[+−]1\)/2)?|b\b)"
SUM = rf"{TERM}(?: ?[+−] ?{TERM})*"


def cursors(size):
    """Every cell up to size 6, and above that the corners, the centre and some between."""
    lines = range(1, size + 1) if size <= 6 else (1, size // 2, size - 1)
    return [label(size, *position) for position in product(lines, lines)]


def looks(scene):
    lines = range(1, scene.size + 1)
    cells = enumerate(product(lines, lines))
    return {position: look for cell, position in cells if (look := scene.look(cell))}


def shown(step, sizes=(1, 2, 3, 4, 5, 6, 7, 11)):
    """Yield what a step draws, for each size that has an example, each cursor and each beat."""
    for size in (size for size in sizes if size >= step.least):
        explorer = Explorer(HOST, size, None)
        last = None
        beats = zip(*(step.figures(size, cursor) for cursor in cursors(size)), strict=True)
        for figure in chain.from_iterable(beats):
            if last == (last := (figure.working, figure.marked)):
                continue
            explorer.slide_to(figure.slide)
            scene = grid_scene(figure, explorer, None, Light.PLAIN)
            second = figure.second and looks(second_scene(figure, figure.second, size))
            yield SimpleNamespace(
                size=size,
                words=figure.working,
                figure=figure,
                grid=looks(scene),
                rulers=scene.rulers,
                second=second,
            )


def lit(board):
    return {position for position, look in board.items() if look.light >= Light.LIT}


def marked(board):
    return {position for position, look in board.items() if look.light == Light.TARGET}


def numbers(pattern, words):
    found = [tuple(map(int, match.groups())) for match in re.finditer(pattern, words)]
    assert found, f"{pattern!r} matches nothing in {words!r}"
    return found


def circles_in(board, *, row=None, column=None):
    return sum(look.circled for (r, c), look in board.items() if r == row or c == column)


def digits_in(board, row, *, circled):
    return [look.digit for (r, _), look in board.items() if r == row and look.circled == circled]


def marked_place(view):
    """The a, b and n of the one marked cell of the grid."""
    [position] = marked(view.grid)
    _, a, b = label(view.size, *position)
    return a, b, min(b - 1, a - b)


def marked_counts(view):
    """The R and C of the one marked cell of the grid."""
    [(row, column)] = marked(view.grid)
    return circles_in(view.grid, row=row), circles_in(view.grid, column=column)


def digit_of(view, letter, a, b):
    """The digit at a place, which is marked on each board that has it."""
    place = Label(Spiral.PULSAR if letter == "p" else Spiral.DUAL, int(a), int(b))
    array = view.figure.second and view.figure.second.array
    found = []
    if array:
        assert array == place.spiral
        found.append(view.second[place.a, place.b])
    if place.a < view.size or not array:
        found.append(view.grid[locate(view.size, place)])
    [(light, circled, digit)] = {(look.light, look.circled, look.digit) for look in found}
    assert (light, circled) == (Light.TARGET, letter == "d")
    return digit


def value_of(view, text):
    """Work out a SUM, with each place as the boards have it."""
    text = re.sub(PLACE, lambda place: str(digit_of(view, *place.groups())), text)
    text = re.sub("b", lambda _: str(marked_place(view)[1]), text)
    text = re.sub(r"\d+\(1−1\)/2", "0", text).replace("(1+1)/2", "")
    return sum(map(int, re.findall(r"-?\d+", text.replace(" ", "").replace("−", "-"))))


def reads(pattern):
    """Call a check with the groups of each match, in any example. It checks all their numbers."""
    return lambda check: CHECKS.setdefault(pattern, check)


@reads(rf"(?<!it is ){CELL}")
def a_named_cell_is_marked(view, row, column):
    assert (row, column) in marked(view.grid)


@reads(rf"{CELL} holds (\d+)")
def a_cell_holds_its_digit(view, row, column, digit):
    assert view.grid[row, column].digit == digit


@reads(rf"(?<!digit is )(?=[pd]\()({SUM}(?: = {SUM})*)")
def named_places_are_marked_and_their_equations_hold(view, equation):
    assert len({value_of(view, side) for side in equation.split(" = ")}) == 1


@reads(r"for the cell in row (\d+), column (\d+)")
def the_row_and_column_are_those_marked(view, row, column):
    assert marked(view.grid) == {(row, column)}


@reads(r"the original, of size (\d+)")
def the_original_is_shown_with_no_digits(view, side):
    assert len(view.second) == side**2 == 81
    assert not any(look.digit for look in (*view.second.values(), *view.grid.values()))


@reads(r"The marked cell has a = (\d+) and b = (\d+), so its digit is ([pd])\(\1,\2\)")
def each_cell_has_its_a_and_b_in_place_of_its_digit(view, a, b, letter):
    board = view.second or view.grid
    [position] = marked(board)
    assert (board[position].label, board[position].circled) == (f"{a},{b}", letter == "d")
    for at, look in board.items():
        assert (look.label, look.digit) == ("{1},{2}".format(*label(max(board)[0], *at)), 0)


@reads(r"the lit digits are the plain ones of size (\d+)")
def two_sizes_have_the_same_lit_digits(view, side):
    def lit_digits(board, its_size):
        assert len(board) == its_size**2
        return {label(its_size, *at): board[at].digit for at in lit(board)}

    assert lit_digits(view.grid, view.size) == lit_digits(view.second, side)
    assert lit(view.second) == {at for at, look in view.second.items() if not look.circled}


@reads(r"The Pulsar sequence: ([\d, ]+), \.\.\.")
def the_sequence_is_written_from_its_first_term(view, terms):
    pieces = [list(map(int, piece.split())) for piece in terms.split(",")]
    assert pieces == [[p(a, b) for b in range(1, a + 1)] for a in range(1, 7)]


@reads(rf"The (\w+) spiral runs from {CELL} out to {CELL}")
def a_spiral_is_lit_from_its_first_piece_to_the_edge(view, spiral, *ends):
    is_dual = spiral == "Dual"
    assert lit(view.grid) == {at for at, look in view.grid.items() if look.circled == is_dual}
    assert label(view.size, *ends[:2]) == (spiral, 1, 1)
    assert ends[2:] == (1 if is_dual else view.size, 1)


@reads(rf"{CELL} is place b = (\d+) of (\w+) piece a = (\d+)")
def the_lit_piece_has_a_cells(view, row, column, b, spiral, a):
    assert label(view.size, row, column) == (spiral, a, b)
    assert [view.grid[at].circled for at in lit(view.grid)] == [spiral == "Dual"] * a


@reads(r"(\d+) is in (\d+) circle")
def a_digits_circles_are_lit(view, digit, count):
    circles = {at for at, look in view.grid.items() if look.circled and look.digit == digit}
    assert circles == lit(view.grid)
    assert len(circles) == count == digit


@reads(r"in row (\d+) of the (\w+) array")
def a_row_of_the_array_is_lit(view, row, spiral):
    assert lit(view.second) == {(row, b) for b in range(1, row + 1)}
    assert {look.circled for look in view.second.values()} == {spiral == "Dual"}


@reads(r"In row (\d+)")
def the_marked_cells_are_in_the_row(view, row):
    assert {r for r, _ in marked(view.grid)} == {row}


@reads(r"row (\d+), the plain digits go up to (\d+), and the circled ones start at (\d+)")
def a_rows_circled_digits_are_the_larger(view, row, largest_plain, least_circled):
    assert largest_plain == max(digits_in(view.grid, row, circled=False))
    assert least_circled == min(digits_in(view.grid, row, circled=True))
    assert largest_plain < least_circled
    assert {view.grid[at].digit for at in marked(view.grid)} == {largest_plain, least_circled}
    assert lit(view.grid) == {(row, column) for column in range(1, view.size + 1)}


@reads(r"Outward: ([\d, ]+)(\.\.\.)?")
def the_terms_are_those_lit_in_the_array(view, terms, ellipsis):
    written = [int(term) for term in re.findall(r"\d+", str(terms))]
    drawn = [view.second[at].digit for at in sorted(lit(view.second))]
    assert written == (drawn[: len(written)] if ellipsis else drawn)


@reads(r"is the bottom left cell at size (\d+)")
def the_bottom_left_cell_is_the_only_plain_one_of_a_lit_row(view, side):
    assert bool(view.second) == (side < view.size)
    board = view.second or view.grid
    assert marked(board) == {(side, 1)}
    assert lit(board) == {(side, column) for column in range(1, side + 1)}
    assert circles_in(board, row=side) == side - 1


@reads(rf"At size (\d+) it is {CELL}, with (\d+)")
def the_inner_puzzle_marks_the_cell(view, side, row, column, digit):
    assert len(view.second) == side**2
    assert marked(view.second) == {(row, column)}
    assert view.second[row, column].digit == digit


@reads(r"Row (\d+) has k = (\d+)")
def a_row_has_k_plain_cells_and_k_in_column_1(view, row, k):
    assert len(digits_in(view.grid, row, circled=False)) == k == view.grid[row, 1].digit


@reads(r"Piece (\d+) is blank")
def the_arrays_last_row_is_blank(view, a):
    assert {at for at, look in view.second.items() if not look.digit} == lit(view.second)
    assert lit(view.second) == {(a, b) for b in range(1, a + 1)}


@reads(r"Between the ends is piece (\d+), backward, plus one")
def the_new_piece_is_made_from_an_earlier_one(view, a):
    inside = [view.second[view.size, b].digit for b in range(2, view.size)]
    assert inside == [view.second[a, b].digit + 1 for b in range(a, 0, -1)]


@reads(r"top row, from left to right. It has the same digits")
def the_top_row_is_the_arrays_last(view):
    top = [(1, column) for column in range(1, view.size + 1)]
    assert lit(view.grid) == set(top)
    assert [view.grid[at].digit for at in top] == [view.second[view.size, b].digit for _, b in top]


@reads(r"n = ([\d.]+) − \|(\d+) − ([\d.]+)\| = (\d+)")
def theorem_5_finds_n(view, half, b, middle, n):
    a, *rest = marked_place(view)
    assert [float(half), float(middle), b, n] == [(a - 1) / 2, (a + 1) / 2, *rest]


@reads(r"n = min\((\d+)−1,(\d+)−\1\) = (\d+), (even|odd)")
def the_short_form_finds_n_and_lights_so_many_steps(view, b, a, n, parity):
    assert marked_place(view) == (a, b, n)
    assert parity == ("odd" if n % 2 else "even")
    assert len(lit(view.second)) == n + 1


@reads(rf"n = 0 at {PLACE} = \d+ and at {PLACE}")
def n_is_0_at_the_ends(view, _, a, inner, __, same_a, outer):
    assert (inner, outer) == (1, a) == (1, same_a)


@reads(rf"{PLACE}(?: = \d+)? has n = (\d+)")
def a_place_has_its_n(view, _, a, b, n):
    assert n == min(b - 1, a - b)


@reads(rf"2×(\d+) ([<≥]) (\d+)\+1, so q = (\d+); b−q (even|odd): p = ({SUM}) = (\d+)")
def the_corollary_finds_the_digit(view, b, sign, a, q, parity, formula, digit):
    assert (sign, q) == (("<", 1) if 2 * b < a + 1 else ("≥", a))
    assert parity == ("odd" if (b - q) % 2 else "even")
    assert value_of(view, formula) == digit == digit_of(view, "p", a, b)


@reads(r"\bR = (?:b = |a\+1−b = )?(\d+)(?: and C = (\d+))?")
def r_and_c_count_the_circles(view, r, c):
    assert marked_counts(view)[0] == r
    assert c in (None, marked_counts(view)[1])


@reads(r"R \+ C = (\d+) \+ (\d+) (.) (\d+): (circled|plain)")
def r_and_c_tell_whether_a_cell_is_circled(view, r, c, sign, size, verdict):
    [position] = marked(view.grid)
    assert (r, c, size) == (*marked_counts(view), view.size)
    assert (sign, verdict) == ((">", "circled") if r + c > size else ("≤", "plain"))
    assert view.grid[position].circled == (verdict == "circled")


@reads(r"the (rows, by R|columns, by C)")
def the_lines_are_sorted(view, lines):
    counts = view.rulers[0 if lines.startswith("rows") else 1]
    assert counts == sorted(counts)


@reads(r"The number of circles is ([\d+.]+) = (\d+)")
def all_the_circles_are_lit_and_counted(view, terms, total):
    assert terms in ("+".join(map(str, range(1, view.size + 1))), f"1+2+...+{view.size}")
    assert [view.grid[at].circled for at in lit(view.grid)] == [True] * total
    assert total == sum(look.circled for look in view.grid.values())


@reads(r"R \+ C = (\d+): the digit (\d+) takes (\d+) (circle|plain cell)")
def a_digit_takes_the_lit_diagonal(view, total, digit, count, kind):
    drawn = [(sum(at), view.grid[at].digit, view.grid[at].circled) for at in lit(view.grid)]
    assert drawn == [(total, digit, kind == "circle")] * count


@reads(r"The digit (\d+) moves one place left in each row")
def a_lit_digit_moves_left(view, digit):
    assert [view.grid[at].digit for at in lit(view.grid)] == [digit] * view.size
    assert len({sum(at) % view.size for at in lit(view.grid)}) == 1


@reads(r"so it holds (\d+) − (\d+) − (\d+) = (\d+)")
def r_and_c_give_the_digit(view, start, r, c, digit):
    [position] = marked(view.grid)
    assert (r, c) == marked_counts(view)
    assert start - r - c == digit == view.grid[position].digit


@reads(r"Ring (\d+) is lit. Its left side is (\w+), and the rest is (\w+)")
def a_ring_is_lit_and_its_left_side_is_of_the_other_spiral(view, ring, left, rest):
    assert len(lit(view.grid)) == 4 * (view.size - 2 * ring - 1)
    for row, column in lit(view.grid):
        is_left = column == ring + 1 and row > ring + 1
        kind = "circled" if view.grid[row, column].circled else "plain"
        assert kind == (left if is_left else rest)
        assert is_left or view.grid[row, column].circled == (ring % 2 == 0)


@reads(rf"{PLACE} has n = (\d+): (\d+) pairs?, with one circle in each")
def a_row_crosses_n_plus_1_rings_and_has_one_circle_in_each_lit_pair(view, _, a, b, n, pairs):
    assert len(lit(view.grid)) == 2 * pairs == 2 * (n + 1) == 2 * min(b, a + 1 - b)
    for row, column in lit(view.grid):
        assert view.grid[row, column].circled != view.grid[row, view.size + 1 - column].circled


@reads(rf"{PLACE} has 2b (.) a\+1 and n = (\d+): (\d+) circles? between. So R = (\d+)")
def a_row_has_its_case_of_what_lies_between_the_pairs(view, _, a, b, sign, n, circles, r):
    cells, is_circled = {
        "<": (a + 1 - 2 * b, n % 2 == 1),
        ">": (2 * b - a - 1, n % 2 == 0),
        "=": (0, False),
    }[sign]
    between = lit(view.grid) - marked(view.grid)
    assert [view.grid[position].circled for position in between] == [is_circled] * cells
    assert len(between) == abs(a + 1 - 2 * b) == cells
    assert circles == cells * is_circled
    assert n + 1 + circles == r == (a + 1 - b if n % 2 else b)


@reads(r"n = (\d+) is (even, so R = b|odd, so R = a\+1−b)")
def the_parity_of_n_chooses_r(view, n, case):
    assert n == marked_place(view)[2]
    assert case.startswith("odd" if n % 2 else "even")


@reads(r"(\d+)−(\d+)−(\d+) = (\d+) (?:here|at size (\d+))")
def a_cell_is_worked_here_and_in_the_left_column_of_a_smaller_grid(view, start, r, c, digit, side):
    board = view.second if side else view.grid
    [(row, column)] = marked(board)
    assert (r, c) == (circles_in(board, row=row), circles_in(board, column=column))
    assert (start - 1) ** 2 == len(board) == (side or view.size) ** 2
    assert start - r - c == digit == board[row, column].digit
    assert column == 1 or not side


def assert_the_words_are_checked_and_true(view):
    read = set()
    for pattern, check in CHECKS.items():
        for match in re.finditer(pattern, view.words):
            check(view, *(int(g) if g and g.isdigit() else g for g in match.groups()))
            read.update(range(*match.span()))
    unread = "".join("_" if index in read else char for index, char in enumerate(view.words))
    assert read, f"no check reads {view.words!r}"
    assert not re.search(r"\d", unread), f"no check reads the numbers left in {unread!r}"


def assert_margins_count_the_circles(view):
    lines = range(1, view.size + 1)
    by_row = [circles_in(view.grid, row=line) for line in lines]
    by_column = [circles_in(view.grid, column=line) for line in lines]
    assert view.rulers == (by_row, by_column)


@pytest.mark.parametrize("title", STEPS)
def test_the_example_agrees_with_the_boards(title):
    for view in shown(STEPS[title]):
        assert_the_words_are_checked_and_true(view)
        if view.rulers:
            assert_margins_count_the_circles(view)
        if view.figure.second and view.figure.second.array and title != "Arrays":
            assert not any(look.circled for look in view.second.values())


def test_every_check_reads_some_example():
    examples = [figure.working for step in SLIDES for figure in step.figures(7, label(7, 4, 3))]
    for pattern, check in CHECKS.items():
        assert any(re.search(pattern, words) for words in examples), check.__name__


def test_every_step_has_an_example_from_size_4_and_says_so_below_its_least():
    for step in SLIDES:
        assert step.least <= 4
        for size in range(1, step.least):
            assert f"size {step.least}" in step.figures(size, label(size, 1, 1))[0].working


def test_the_two_largest_lights_column_n_and_the_inner_puzzle():
    for view in shown(STEPS["The two largest"]):
        size = view.size
        (row, _), _ = sorted(marked(view.grid))
        column_n = product(range(1, size + 1), [size])
        inner = product(range(3, size + 1), range(2, size))
        assert lit(view.grid) == {(row, 1), *inner}
        assert {view.grid[position].light for position in column_n} == {Light.LINE}
        assert view.grid[1, 1].light == Light.DIM
        k = size - circles_in(view.grid, row=row)
        assert [view.grid[row, column].digit for column in (1, size - 1)] == [k, k - 1]


@pytest.mark.parametrize(
    ("title", "parity"), [("Proof: from an even n", 0), ("Proof: from an odd n", 1)]
)
def test_each_case_of_the_induction_marks_a_step_of_its_own_kind(title, parity):
    for view in shown(STEPS[title]):
        (a, b), after = sorted(marked(view.second))
        n = min(b - 1, a - b)
        assert after == (a + 2, a + 2 - b)
        assert n % 2 == parity
        assert numbers(r"n = (\d+)", view.words) == [(n,), (n + 1,)]


@pytest.mark.parametrize("size", [2, 4, 7, 9])
def test_the_staircase_fills_one_new_diagonal_at_each_press(size):
    known = set()
    for title in ("The long diagonal", "The other circles", "The plain cells"):
        for view in shown(STEPS[title], [size]):
            filled = {position for position, look in view.grid.items() if look.digit}
            [(total, digit, count)] = numbers(r"= (\d+): the digit (\d+) takes (\d+)", view.words)
            assert filled - known == lit(view.grid)
            assert [(sum(at), view.grid[at].digit) for at in filled - known] == [
                (total, digit)
            ] * count
            known = filled
    assert len(known) == size**2


def test_each_case_of_what_lies_between_the_pairs_has_an_example():
    views = shown(STEPS["Between the pairs"], [6])
    assert {re.search(r"2b (.) a", view.words)[1] for view in views} == set("<=>")


def test_steps_whose_margins_count_circles_name_no_line_by_its_number():
    for step in SLIDES:
        figure = step.figures(7, label(7, 3, 3))[0]
        if figure.counts:
            assert not re.search(
                r"([Rr]ow|[Cc]olumn) (\d|b\b)|r\dc\d", step.reason + figure.working
            )


@pytest.mark.parametrize("size", [2, 3, 6])
def test_the_largest_plain_digit_shows_just_the_rows_that_it_claims(size):
    views = list(shown(STEPS["The largest plain digit"], [size]))
    claimed = set(range(2, size + 1))
    assert {row for view in views for row, _ in marked(view.grid)} == claimed
    for view in views:
        assert {row for row, column in lit(view.grid) if column == 1} == claimed


def test_the_induction_on_the_size_has_its_base_case():
    assert "at size 1" in STEPS["Which cells are circled"].reason


def test_the_top_row_is_hidden_while_its_digits_are_guessed():
    for view in shown(STEPS["Guess the next piece"]):
        digits = digits_in(view.grid, 1, circled=True)
        assert any(digits) == ("top row" in view.words)


@pytest.mark.parametrize("size", [7, 8, 9, 12, 40])
def test_the_first_example_has_four_different_numbers_and_a_chain_of_two_links(size):
    _, a, b = Tour(HOST, size, None).explorer.place
    n = min(b - 1, a - b)
    assert len({a, b, n, p(a, b)}) == 4
    assert n >= 2
