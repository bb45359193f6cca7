"""Sheets as people leave them get the right verdict or a refusal, whatever is around the grid."""

import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pulsar_tui as pulsar
from pulsar_tui import PulsarError
from pulsar_tui.cli.check import score
from pulsar_tui.formats.reader import read_sheet
from pulsar_tui.formats.sheet import Sheet
from tests.support.effort import examples

FILLS = {
    "row by row": lambda size, row, column, k: row * size + column < 3 + k % size**2,
    "column by column": lambda size, row, column, k: column * size + row < 3 + k % size**2,
    "a row empty": lambda size, row, column, k: row != k % size,
    "a column empty": lambda size, row, column, k: column != k % size,
    "both empty": lambda size, row, column, k: k % size not in (row, column),
    "the circles": lambda size, row, column, k: pulsar.circles(size)[row][column],
    "one digit": lambda size, row, column, k: pulsar.solution(size)[row][column] == k % size + 1,
}
LABELS = {
    "none": None,
    "from 0": str,
    "from 1": lambda index: str(index + 1),
    "letters": lambda index: chr(65 + index),
    "names": lambda index: f"V{index + 1}",
}
MARGINS = [(0, 0, 0, 0), (1, 1, 0, 0), (2, 2, 0, 0), (1, 1, 1, 1), (0, 0, 1, 1), (2, 1, 0, 0)]
MARGINS += [(1, 0, 0, 0), (0, 1, 0, 0), (0, 0, 1, 0), (0, 0, 0, 1)]
"""Blank lines above, to the left, below and to the right."""


def read(text):
    return read_sheet(io.BytesIO(text.encode()), score)


def half_done(size, fill, k):
    return [
        [digit * FILLS[fill](size, row, column, k) for column, digit in enumerate(digits)]
        for row, digits in enumerate(pulsar.solution(size))
    ]


def written(grid, header, side, margin, separator, blank):
    table = [[str(digit or blank) for digit in row] for row in grid]
    if label := LABELS[side]:
        table = [[label(index), *row] for index, row in enumerate(table)]
    if name := LABELS[header]:
        table.insert(0, [""] * bool(label) + [name(index) for index in range(len(grid))])
    above, left, below, right = margin
    table = [[""] * left + row + [""] * right for row in table]
    empty = [[""] * len(table[0])]
    return "".join(separator.join(row) + "\n" for row in empty * above + table + empty * below)


GRIDS = st.builds(
    half_done, st.integers(4, 10), st.sampled_from(sorted(FILLS)), st.integers(-1, 99)
)
LAYOUTS = st.tuples(
    st.sampled_from(sorted(LABELS)),
    st.sampled_from(sorted(LABELS)),
    st.sampled_from(MARGINS),
    st.sampled_from(",;\t"),
    st.sampled_from(["", "", "", ".", "0", "-"]),
)


def reading_or_none(text):
    """None if the reader names two grids that the text could be."""
    try:
        return read(text).grid
    except PulsarError as error:
        if "the grid could be" in str(error):
            return None
        raise


@settings(max_examples=examples(300, 1500))
@given(GRIDS, LAYOUTS)
def test_a_sheet_that_is_right_so_far_is_read_as_it_was_meant(grid, layout):
    assert reading_or_none(written(grid, *layout)) in (grid, None)


@settings(max_examples=examples(200, 1500))
@given(GRIDS, LAYOUTS, st.randoms(use_true_random=True))
def test_a_sheet_with_one_wrong_digit_is_never_found_faultless(grid, layout, random):
    size = len(grid)
    row, column = random.choice([(r, c) for r in range(size) for c in range(size) if grid[r][c]])
    grid[row][column] = (grid[row][column] + random.randrange(size - 1)) % size + 1
    if found := reading_or_none(written(grid, *layout)):
        assert score(Sheet(found, circles=None)) != (0, 0)


@pytest.mark.parametrize("fill", FILLS)
@pytest.mark.parametrize("k", [0, -1])
def test_the_usual_sheets_are_not_refused(fill, k):
    grid = half_done(6, fill, k)
    for header, side in [("none", "none"), ("from 1", "none"), ("none", "from 1"), ("from 0",) * 2]:
        for margin in MARGINS[:2]:
            assert read(written(grid, header, side, margin, ",", "")).grid == grid


@pytest.mark.parametrize("rule", ["|-", "|---"])
@pytest.mark.parametrize("header", [" | | | ", "1|2|3|4", "A|B|C|D"])
@pytest.mark.parametrize("empty_row", range(4))
def test_a_markdown_header_never_takes_the_place_of_an_empty_row(rule, header, empty_row):
    grid = half_done(4, "a row empty", empty_row)
    rows = ["|".join(str(digit or " ") for digit in row) for row in grid]
    text = f"|{header}|\n{rule * 4}|\n" + "".join(f"|{row}|\n" for row in rows)
    assert read(text).grid == grid


@pytest.mark.parametrize("fill", FILLS)
@pytest.mark.parametrize("size", [5, 7])
def test_spaces_for_empty_cells_never_leave_a_smaller_grid(fill, size):
    for k in range(size):
        with pytest.raises(PulsarError, match=r"line \d"):
            read(written(half_done(size, fill, k), "none", "none", MARGINS[0], " ", " ") + "\n1")


@pytest.mark.parametrize("text", ["7 2\n\n   1\n", "7\nand\n1", "      1\n6 1\n", "7  4\n\n1\n"])
def test_a_lone_1_among_other_cells_is_not_a_solved_grid(text):
    with pytest.raises(PulsarError, match=r"line \d"):
        read(text)


def test_a_lone_1_in_an_empty_sheet_is_one_cell_of_it():
    assert read(",,,,,,1\n" + ",,,,,,\n" * 6).grid == [[0] * 6 + [1]] + [[0] * 7] * 6


def test_a_smaller_grid_that_is_only_a_little_better_is_named_and_not_believed():
    with pytest.raises(PulsarError, match="3x3 from line 2, cell 2 or the 4x4 from line 1, cell 1"):
        read(",,,\n,,,\n,2,1,\n,,,\n")


def cyclic(size):
    return [[(row + column) % size + 1 for column in range(size)] for row in range(size)]


def counting_down_one_column(size):
    return [[row + 1] + [0] * (size - 1) for row in range(size)]


def counting_along_one_row(size):
    return [list(range(1, size + 1))] + [[0] * size for _ in range(size - 1)]


@pytest.mark.parametrize("make", [cyclic, counting_down_one_column, counting_along_one_row])
@pytest.mark.parametrize("size", range(3, 10))
def test_a_full_square_that_counts_up_is_not_taken_for_labels(make, size):
    for margin in MARGINS:
        assert read(written(make(size), "none", "none", margin, ",", ".")).grid == make(size)


@pytest.mark.parametrize("slips", [0, 1, 2])
@pytest.mark.parametrize(
    ("fill", "header", "side"),
    [("a column empty", "none", "from 1"), ("a row empty", "from 1", "none")],
)
def test_labels_that_fill_a_square_are_labels_if_the_rest_is_nearly_right(
    fill, header, side, slips
):
    grid = half_done(5, fill, -1)
    for row in range(slips):
        grid[row][1] = grid[row][1] % 5 + 1
    assert read(written(grid, header, side, MARGINS[0], ",", "")).grid == grid


def test_a_header_above_a_wrong_sheet_with_an_empty_row_inside_is_a_header():
    grid = half_done(5, "a row empty", 2)
    grid[3], grid[4] = grid[4], grid[3]
    assert read(written(grid, "from 1", "none", MARGINS[0], ",", "")).grid == grid


def test_a_header_with_a_named_corner_is_found_beside_a_margin():
    text = "row,1,2,3,\nA,3,2,1,\nB,2,1,.,\nC,.,.,.,\n"
    assert read(text).grid == [[3, 2, 1], [2, 1, 0], [0, 0, 0]]


def test_the_spirals_circles_show_where_the_grid_is():
    sheet = read(",,,\n,(3),(),()\n,,,()\n,,(),()\n")
    assert sheet == Sheet([[3, 0, 0], [0, 0, 0], [0, 0, 0]], pulsar.circles(3))


def test_a_header_over_a_wrong_grid_with_an_empty_last_row_is_still_a_header():
    grid = [*pulsar.solution(5)[:3], pulsar.solution(5)[4], [0] * 5]
    assert read(written(grid, "from 1", "none", (0, 0, 0, 0), ",", "")).grid == grid


@pytest.mark.parametrize("blank", "?x-")
def test_rows_of_signs_are_the_grid_and_the_empty_lines_around_them_are_not(blank):
    grid = [[0] * 5 for _ in range(5)]
    grid[1][0] = 2
    assert read(written(grid, "none", "none", (2, 0, 1, 0), ",", blank)).grid == grid


@pytest.mark.parametrize("first", [" ", "4"])
def test_a_stop_after_each_framed_row_is_never_taken_for_a_cell(first):
    rows = [f"|{first}|" + "|".join(map(str, row[1:])) + "|.\n" for row in pulsar.solution(4)]
    with pytest.raises(PulsarError, match="4 rows of 5 cells, not a square"):
        read("".join(rows))


def test_a_sheet_with_squares_left_untried_is_never_called_wrong():
    grid = half_done(60, "row by row", 1800)
    with pytest.raises(PulsarError, match=r"write \. in each empty cell"):
        read(written(grid, "none", "none", (5, 5, 5, 5), ",", ""))
    assert read(written(grid, "none", "none", (5, 5, 5, 5), ",", ".")).grid == grid
