"""Grids as people type and save them."""

import io
import json
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pulsar_tui as pulsar
from pulsar_tui import PulsarError
from pulsar_tui.cli.check import score
from pulsar_tui.formats.reader import read_sheet
from pulsar_tui.formats.sheet import Sheet
from pulsar_tui.formats.writers import as_csv, as_json, as_text
from tests.support.effort import examples

GRID = [[4, 0, 3, 1], [0, 1, 2, 0], [2, 4, 0, 3], [1, 3, 4, 2]]
CSV = "4,,3,1\n,1,2,\n2,4,,3\n1,3,4,2\n"
DOTS = "4 . 3 1\n. 1 2 .\n2 4 . 3\n1 3 4 2\n"


def read(data):
    return read_sheet(io.BytesIO(data.encode() if isinstance(data, str) else data), score)


def each_line(text, change):
    return "".join(change(line) + "\n" for line in text.splitlines())


@pytest.mark.parametrize(
    "data",
    [
        *(CSV.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        f"Grille résolue à moitié\n{CSV}".encode("cp1252"),
        f"数独\n{CSV}".encode("shift_jis"),
        DOTS.replace(" ", "\xa0").encode("cp1252"),
        *(CSV.replace("\n", ending) for ending in ("\r\n", "\r", "\r\r\n", "\n\n")),
        *(CSV.replace(",", separator) for separator in (";", "\t", "|", " , ", " | ")),
        *(DOTS.replace(".", empty) for empty in "0_"),
        DOTS.replace(" ", ""),
        DOTS.replace(" ", "   "),
        each_line(DOTS, lambda line: f"\t{line}\t"),
        each_line(DOTS, lambda line: f"| {line.replace(' ', ' | ')} |\n+---+---+"),
        each_line(CSV, lambda line: ",".join(f'"{cell}"' for cell in line.split(","))),
        each_line(CSV, lambda line: ",".join(cell and f"{cell}.0" for cell in line.split(","))),
        each_line(CSV, lambda line: ";".join(cell and f"{cell},0" for cell in line.split(","))),
        each_line(CSV, lambda line: f"{line},"),
        each_line(CSV, lambda line: f",{line}"),
        f"sep=;\n{CSV.replace(',', ';')}",
        f"My 4x4 puzzle,,,\n,,,\n{CSV},,,\n,,,\nSaved on Monday",
        ",0,1,2,3\n" + "".join(f"{i},{line}\n" for i, line in enumerate(CSV.split())),
        f"A,B,C,D\n{CSV}",
        f"{CSV}7,8,9,6\n",  # The total of each column.
        "\\begin{array}[]{cccc}" + CSV.replace(",", "&").replace("\n", "\\\\") + "\\end{array}",
        CSV.rstrip(),
        each_line(CSV, lambda line: "\t".join(cell and f"{cell},0" for cell in line.split(","))),
        DOTS.replace("4", "\uff14").replace(" ", "\u3000"),
        f"2027-01-04\n{DOTS}",
        f"* * *\nVersion 1.2.3\n{DOTS}Saved 2027-01-04 10:30:15\n???",
        f"Size 4\n```\n{DOTS}```",
        "\n".join(" ".join(f"{digit:.18e}" for digit in row) for row in GRID),
        json.dumps(GRID),
        json.dumps({"grid": [[float(d) or None for d in row] for row in GRID]}, indent=2),
    ],
)
def test_every_spelling_gives_the_clean_grid(data):
    assert read(data) == Sheet(GRID, circles=None)


@pytest.mark.parametrize(
    ("data", "grid"),
    [
        ("3,2,1\n,,\n,,\n", [[3, 2, 1], [0, 0, 0], [0, 0, 0]]),
        ("3\t\t\n\t\t\n\t\t2\n", [[3, 0, 0], [0, 0, 0], [0, 0, 2]]),
        (",,\n,1,\n,,\n", [[0, 0, 0], [0, 1, 0], [0, 0, 0]]),
        (",,\n3,2,1\n,,\n,,\n", [[3, 2, 1], [0, 0, 0], [0, 0, 0]]),
        ("---\n---\n---", [[0, 0, 0]] * 3),
        ("* * *\n1", [[1]]),
        (",\n,\n", [[0, 0], [0, 0]]),
        ("(3)( )(1)\n2 1 (3)\n1(3)(2)", [[3, 0, 1], [2, 1, 3], [1, 3, 2]]),
        ("3.0\n...\n132", [[3, 0, 0], [0, 0, 0], [1, 3, 2]]),
        (",,,,\n,3,2,1,\n,2,1,3,\n,1,3,2,\n,,,,", [[3, 2, 1], [2, 1, 3], [1, 3, 2]]),
    ],
)
def test_blank_rows_are_told_from_empty_cells(data, grid):
    assert read(data).grid == grid


@given(
    st.integers(1, 14),
    st.randoms(use_true_random=True),
    st.sampled_from([as_text, as_csv, as_json]),
)
def test_all_that_is_written_reads_back(size, random, write):
    grid = [[digit * random.randint(0, 1) for digit in row] for row in pulsar.solution(size)]
    sheet = read("".join(write(size, grid, pulsar.circles(size))))
    circles = None if write is as_csv else pulsar.circles(size)
    assert sheet == Sheet(grid, circles)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("", "no grid"),
        (",,,", "1 row of 4 cells"),
        ("hello", "line 1: 'hello' is not a row"),
        ("1,2,3\n2,3\n3,1,2", "line 2 has 2 cells, not 3"),
        ("1 2 3\n2 3 1", "line 1: .* 2 rows of 3 cells"),
        ("\n1,2,3\n2,y,1\n3,1,2", "line 3, cell 2: 'y' is not a digit from 1 to 3"),
        ("1,2\n2,3", "line 2, cell 2: '3' is not a digit from 1 to 2"),
        ("1,2\n2,1.5", "line 2, cell 2: '1.5'"),
        ("1,2\n2,-1", "line 2, cell 2: '-1'"),
        ("l 2 3\n2 3 1\n3 1 2", "line 1, cell 1: 'l'"),
        ("2,1,\n1,2,\n3,y,\n", "line 3, cell 2: 'y'"),
        ("a b c\n2 3 1\n3 1 2", "line 1, 'a b c', was taken as text"),
        ("1,2\n2,\x1b[31", r"'\\x1b\[31'"),
        (",,\n,3,\n,,\n,,\n", "could be the 3x3 from line 1, cell 1 or the 3x3 from line 2"),
        ("① ②\n② ⑨", "line 2, cell 2: '⑨'"),
        ("1,2\n2,\uff59'\uff59", "line 2, cell 2: '\uff59'\uff59'"),
        ("1 & 2 \\\\\n2 & \\textcircled{9}", r"line 2, cell 2: '\\textcircled\{9\}'"),
        ("<svg>", "SVG"),
        (b"PK\x03\x04\x00\x00 and more of a spreadsheet", "not a text file"),
        ('{"grid": [[1]]}\n{"grid": [[1]]}', "line 2: more than one JSON value"),
        ('{"size": 2, "grid": [[1]]}', '"size" is not 1'),
        ('{"grid": [[true]]}', "r1c1"),
        ('{"grid": [[1]], "circles": [[]]}', "row 1"),
        pytest.param("[" * 100_000, "nested too deeply", id="deep"),
        pytest.param("[" + "[[[]]]," * 5000 + "[]]", "too many lists", id="nested"),
        pytest.param("1\n" * 5000, "limit of 1000", id="tall"),
        pytest.param("1," * 5000, "limit of 1000", id="wide"),
        pytest.param(("1," * 1000 + "1\n") * 1001, "limit of 1000", id="1001"),
        pytest.param(CSV + "A note.\n" * 10_000, "limit of 10,000 lines", id="long"),
        pytest.param("[1, 2] " * 10_001, "limit of 10,000 lines or lists", id="lists"),
        pytest.param(" " * (21 << 20), "limit of 20 MB", id="heavy"),
    ],
)
def test_a_file_that_cannot_be_read_is_explained(data, message):
    with pytest.raises(PulsarError, match=message):
        read(data)


@pytest.mark.parametrize("separator", [" ", ",", ""])
def test_every_grid_of_size_2_reads_as_it_is_written(separator):
    for a, b, c, d in product(range(3), repeat=4):
        text = f"{a}{separator}{b}\n{c}{separator}{d}\n".replace("0", ".")
        assert read(text).grid == [[a, b], [c, d]]


def test_blank_lines_inside_brackets_do_not_count_towards_a_limit():
    assert read("[[2 " + " \n" * 50_000 + "1] [1 2]]").grid == [[2, 1], [1, 2]]


PIECES = [
    *'0123456789,;|\t\n\r ._()"-+[]{}:x&\\*/①',
    "\ufeff",
    "5.0",
    '"grid"',
    '"circles"',
    "null",
    "²",
]
JSON = st.recursive(
    st.none() | st.booleans() | st.integers(-1, 3) | st.floats() | st.text(max_size=2),
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(st.sampled_from(["grid", "circles", "size", "id", "solution"]), inner)
    ),
)


@settings(max_examples=examples(150, 800))
@given(
    st.binary(max_size=40)
    | st.lists(st.sampled_from(PIECES), max_size=40).map("".join)
    | JSON.map(json.dumps)
)
def test_nothing_but_its_own_error_comes_out_of_the_reader(data):
    try:
        sheet = read(data)
    except PulsarError as error:
        assert str(error).isprintable()  # noqa: PT017
    else:
        size = len(sheet.grid)
        assert size
        assert all(len(row) == size for row in sheet.grid)
        assert all(0 <= digit <= size for row in sheet.grid for digit in row)


@pytest.mark.parametrize("between", [" ", "\t", " | ", ","])
@pytest.mark.parametrize("full_row", range(4))
def test_one_row_of_pencil_marks_is_never_taken_for_the_whole_grid(between, full_row):
    rows = [["1234", "1234", "1234", "4"]] * 4
    rows[full_row] = ["1234"] * 4
    with pytest.raises(PulsarError, match=r"^line \d"):
        read("".join(between.join(row) + "\n" for row in rows))


@pytest.mark.parametrize("around", ["4", "4 4", "2026", "2026-12-14", "Puzzle 12345 of 99999"])
def test_a_grid_on_one_line_may_still_have_a_size_or_a_note(around):
    assert read(f"{around}\n4.31.12.24.31342\n").grid == GRID
