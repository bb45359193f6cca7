"""A grid reads back as itself from every kind of notation, and is never half read."""

import io
import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pulsar_tui as pulsar
from pulsar_tui import PulsarError
from pulsar_tui.cli.check import score
from pulsar_tui.cli.main import main
from pulsar_tui.formats.reader import read_sheet
from pulsar_tui.formats.sheet import Sheet
from tests.support.effort import examples


def read(text):
    return read_sheet(io.BytesIO(text.encode()), score)


def rows(between, before="", after="", joined="\n", cell="{}"):
    def write(grid):
        return joined.join(before + between.join(map(cell.format, row)) + after for row in grid)

    return write


def wrap(start, write, end=""):
    return lambda grid: start.replace("N", str(len(grid))) + write(grid) + end


def labelled(write, column=None, row=None, corner=None):
    def labels(form, size):
        return [form(index) for index in range(size)]

    def written(grid):
        size = len(grid)
        body = [[n, *r] for n, r in zip(labels(row, size), grid, strict=True)] if row else grid
        head = [*([] if corner is None else [corner]), *labels(column, size)] if column else []
        return write([head, *body] if head else body)

    return written


def markdown(rule, head=" ", cell="{}"):
    def write(grid):
        size = len(grid)
        top = "|" + "|".join(head.format(i + 1) for i in range(size)) + "|\n"
        return top + f"|{rule}" * size + "|\n" + rows(" | ", "| ", " |", cell=cell)(grid)

    return write


def boxed(gap, bar):
    def write(grid):
        lines = [bar.join(gap.join(r[at : at + 3]) for at in range(0, len(r), 3)) for r in grid]
        rule = "\n" + "-" * 4 + "+" + "-" * 9 + "\n"
        return rule.join("\n".join(lines[at : at + 3]) for at in range(0, len(lines), 3))

    return write


def letter(index):
    return chr(65 + index)


def from_one(index):
    return index + 1


SIGNS = list(".0_-*?x")
WORDS = ["0", "None", "NaN", "nan", "null", "NA"]
TABULAR = "\\begin{tabular}{|*{N}{c|}}\n\\hline\n"
BOLD_ROWS = rows(" & ", joined="\\\\", cell="\\mathbf{{{}}}")
ANY_SIZE = {
    "plain": (rows(" "), SIGNS + WORDS),
    "csv": (rows(","), ["", "0"]),
    "tabs": (rows("\t"), ["", "."]),
    "json": (wrap('{"grid": [', rows(", ", "[", "]", ", "), "]}"), ["0", "null"]),
    "python": (wrap("grid = [\n", rows(", ", "    [", "],"), "\n]"), WORDS),
    "tuples": (wrap("(", rows(", ", "(", ")", ", "), ")"), WORDS),
    "numpy print": (wrap("[", rows(" ", "[", "]", "\n "), "]"), WORDS),
    "numpy wrapped": (wrap("array([", rows(",\n  ", "[", "]", ",\n"), "], dtype=int64)"), WORDS),
    "numpy floats": (wrap("[", rows(" ", "[", "]", "\n ", "{}."), "]"), ["0"]),
    "mathematica": (wrap("Out[3]= {", rows(", ", "{", "}", ", "), "}"), ["0", "Null", "_"]),
    "c": (wrap("int g[N][N] = {\n", rows(", ", "  {", "},"), "\n};"), ["0"]),
    "maple": (wrap("Matrix(N, N, [", rows(", ", "[", "]", ", "), "]);"), ["0"]),
    "matlab": (wrap("A = [", rows(" ", joined="; "), "];"), ["0", "NaN"]),
    "matlab lines": (wrap("A = [", rows(", ", joined=";\n     "), "]"), ["0", "NaN"]),
    "julia": (wrap("N×N Matrix{Int64}:\n", rows("  ", " ")), ["0", "missing"]),
    "constructors": (wrap("vec![", rows(", ", "vec![", "]", ",\n"), "]"), ["0"]),
    "scala": (wrap("List(", rows(", ", "List(", ")", ", "), ")"), ["0"]),
    "ocaml": (wrap("[", rows("; ", "[", "]", "; "), "]"), ["0"]),
    "remarks": (wrap("[\n", rows(", ", "[", "],  # checked 2 times"), "\n]"), ["0"]),
    "semicolons": (rows(" ", after=";"), ["0", "__", ".."]),
    "r by columns": (
        wrap("matrix(c(", lambda g: rows(",", joined=",")(zip(*g, strict=True)), "), nrow=N)"),
        ["NA"],
    ),
    "r by rows": (wrap("matrix(c(", rows(", ", joined=",\n"), "), N, byrow = TRUE)"), ["NA"]),
    "r by rows, unnamed": (
        wrap("m1 <- matrix(c(", rows(",", joined=","), "), N, N, TRUE)"),
        ["NA"],
    ),
    "r by rows, said first": (
        wrap("matrix(byrow=TRUE, nrow=N, c(", rows(",", joined=","), "))"),
        ["NA"],
    ),
    "knitr": (
        labelled(rows(" ", "#> "), lambda i: f"[,{i + 1}]", lambda i: f"[{i + 1},]"),
        ["NA", "0"],
    ),
    "minizinc": (wrap("n = N;\nx = [|\n", rows(", ", joined=" |\n"), "|];"), ["0", "_"]),
    "notes": (
        wrap("Try 2 of 3 (v1.1) #123456\n", rows(" "), "\nr1 c1 = 2\ntry 1: 12m 30s" * 3),
        ["."],
    ),
    "sage": (rows(" ", "[", "]"), ["0"]),
    "sympy": (rows("  ", "⎢", "⎥", "\n⎢      ⎥\n"), ["0"]),
    "lisp": (wrap("'(", rows(" ", "(", ")", "\n  "), ")"), ["0", "nil"]),
    "yaml": (wrap("grid:\n", rows(", ", "  - [", "]")), ["0", "null"]),
    "r": (labelled(rows(" "), lambda i: f"[,{i + 1}]", lambda i: f"[{i + 1},]"), ["NA", "0"]),
    "r csv": (labelled(rows(","), lambda i: f'"V{i + 1}"', lambda i: f'"{i + 1}"', '""'), ["NA"]),
    "frame": (labelled(rows("  "), int, int), ["NaN", "<NA>", "0"]),
    "frame csv": (labelled(rows(","), int, int, ""), ["", "0"]),
    "frame index": (labelled(rows(","), row=int), ["", "0"]),
    "named corner": (labelled(rows("\t"), from_one, from_one, "row"), ["", "."]),
    "lettered": (labelled(rows(" "), from_one, letter), SIGNS),
    "row names": (labelled(rows(" "), row=lambda i: f"Row {i + 1}:"), SIGNS),
    "markdown": (markdown("---"), ["", ".", "-"]),
    "markdown short rule": (markdown("-"), ["", "."]),
    "markdown numbered": (markdown(":-:", " {} "), ["", "."]),
    "markdown bold": (markdown(":--", " c{} ", "**{}**"), ["0"]),
    "tabular": (
        wrap(TABULAR, rows(" & ", after=" \\\\ \\hline"), "\\end{tabular}"),
        ["", "$\\cdot$", "\\hphantom{2}"],
    ),
    "matrix": (wrap("$\\begin{matrix}", BOLD_ROWS, "\\end{matrix}$"), ["0"]),
    "size line": (wrap("N\n", rows(" ")), SIGNS),
    "two sizes": (wrap("N N\n", rows(",")), ["", "0"]),
    "fenced": (
        wrap("Mine, on 2026-12-20:\n```python\n[", rows(", ", "[", "]", ",\n"), "]\n```"),
        WORDS,
    ),
    "one list": (wrap("[", rows(", ", joined=", "), "]"), ["0"]),
}
ONE_DIGIT = {
    "packed": (rows(""), SIGNS),
    "packed size line": (wrap("NxN\n", rows("")), list(".0")),
    "one line": (rows("", joined=""), SIGNS),
    "slashes": (rows("", joined="/"), list(".0")),
    "boxes": (boxed("", "|"), list(".0x")),
    "spaced boxes": (boxed(" ", " | "), SIGNS),
}


@st.composite
def grids(draw, kinds, *, whole):
    name = draw(st.sampled_from(sorted(kinds)))
    write, blanks = kinds[name]
    size = draw(st.integers(4, 9 if name in ONE_DIGIT else 13))
    random = draw(st.randoms(use_true_random=True))
    grid = pulsar.solution(size)
    if not whole:
        grid = [[digit * (random.random() < 0.6) for digit in row] for row in grid]
    blank = draw(st.sampled_from(blanks))
    return (
        name,
        grid,
        lambda g: write([[str(digit or blank) for digit in row] for row in g]),
        random,
    )


@settings(max_examples=examples(150, 1500))
@given(st.booleans().flatmap(lambda whole: grids(ANY_SIZE | ONE_DIGIT, whole=whole)))
def test_a_grid_in_any_notation_reads_back_as_itself(case):
    _, grid, write, _ = case
    assert read(write(grid)) == Sheet(grid, circles=None)


@settings(max_examples=examples(150, 1500))
@given(grids(ANY_SIZE | ONE_DIGIT, whole=True))
def test_one_changed_digit_is_never_read_as_a_solution(case):
    _, grid, write, random = case
    size = len(grid)
    row, column = random.randrange(size), random.randrange(size)
    grid[row][column] = random.choice([d for d in range(size + 2) if d != grid[row][column]])
    try:
        found = read(write(grid)).grid
    except PulsarError:
        assert grid[row][column] > size
    else:
        assert found == grid
        assert found != pulsar.solution(size)


NOTE_WORDS = [
    *("Week", "try", "of", "Student", "row", "r1c1", "=", "#", "&", "|", "-", "v1.2.3", "\\\\"),
    *("1", "2", "3", "4", "12", "2041537", "2027-01-04", "10:30", "1,234", "50%", "4x4", "3;"),
    *("matrix(c(", "reshape(", "byrow=TRUE", ")", "(1, 2)", "[3]", '{"by": "me"}', "it's"),
]
NOTES = st.lists(
    st.lists(st.sampled_from(NOTE_WORDS), max_size=7).map(
        lambda words: f"My own {' '.join(words)}"
    ),
    max_size=2,
)


@settings(max_examples=examples(60, 400))
@given(st.booleans().flatmap(lambda whole: grids(ANY_SIZE | ONE_DIGIT, whole=whole)), NOTES, NOTES)
def test_titles_and_notes_do_not_change_the_reading(case, titles, notes):
    _, grid, write, _ = case
    assert read("\n".join([*titles, write(grid), *notes])) == Sheet(grid, circles=None)


@pytest.mark.parametrize("notation", sorted(ANY_SIZE | ONE_DIGIT))
def test_every_notation_reads_a_grid_with_its_first_or_last_row_empty(notation):
    write, blanks = (ANY_SIZE | ONE_DIGIT)[notation]
    for empty_row in (0, -1):
        grid = pulsar.solution(5)
        grid[empty_row] = [0] * 5
        assert read(write([[str(d or blanks[0]) for d in row] for row in grid])).grid == grid


@pytest.mark.parametrize("notation", ["csv", "plain", "python", "matlab", "packed", "json"])
@pytest.mark.parametrize(
    "note",
    [
        "Pupil 3140265",
        "3140265",
        "as in matrix(c(",
        "from reshape(x, 7, 7)",
        "I began with 7, 2, 5, 4, 3, 6 and 1",
        "1 3 6 5 4 7 2 was the hard row",
        "see [1, 2] and (3, 4)",
        'saved as {"grid": ...}',
        "<draft>",
        "_" * 64,
        "." * 64,
        pytest.param("Digits " + "7" * 39_000, id="long number"),
        pytest.param("1-2-" * 9750, id="long dashes"),
    ],
)
def test_a_note_with_numbers_or_code_is_only_a_note(notation, note):
    grid = pulsar.solution(7)
    write, _ = (ANY_SIZE | ONE_DIGIT)[notation]
    text = write([list(map(str, row)) for row in grid])
    assert read(f"{note}\nMine:\n{text}").grid == grid
    if note != "3140265":  # Beside packed rows, that is a row itself.
        assert read(f"{note}\n{text}\n{note}").grid == grid


@pytest.mark.parametrize(
    "ring", [lambda d: chr(0x245F + d), lambda d: chr(0x2775 + d), "\\textcircled{{{}}}".format]
)
def test_circled_digits_keep_their_circles(ring):
    pairs = zip(pulsar.solution(5), pulsar.circles(5), strict=True)
    grid = [[ring(d) if c else d for d, c in zip(*pair, strict=True)] for pair in pairs]
    write = rows(" & ", after=" \\\\") if "\\" in ring(1) else rows(" ")
    assert read(f"1\n{write(grid)}") == Sheet(pulsar.solution(5), pulsar.circles(5))


def test_a_data_frames_json_is_read_by_columns_or_by_records():
    grid = pulsar.solution(4)
    columns = {str(c): {str(r): grid[r][c] for r in range(4)} for c in range(4)}
    for frame in (columns, [dict(enumerate(row)) for row in grid]):
        assert read(json.dumps(frame)).grid == grid


def test_a_note_may_quote_the_start_of_some_json():
    assert read('It began {"size": 2\ngrid = [[2, 1], [1, 2]]').grid == [[2, 1], [1, 2]]


def test_dashes_in_a_grid_on_one_line_are_not_a_rule():
    assert read("----3124--------").grid == [[0] * 4, [3, 1, 2, 4], [0] * 4, [0] * 4]


def test_a_word_and_some_digits_are_a_note_beside_named_rows():
    text = "Row 1: 3 2 1\nRow 2: 2 1 3\nRow 3: 1 3 2\nScores: 1, 2, 3"
    assert read(text).grid == pulsar.solution(3)


def test_a_version_beside_numbered_rows_is_not_a_row():
    text = "1 4 2 3 1\n2 3 1 2 4\n3 2 4 1 3\n4 1 3 4 2\n1.2.3"
    assert read(text).grid == pulsar.solution(4)


def test_one_row_may_be_typed_without_its_spaces():
    assert read("4231\n3 1 2 4\n2 4 1 3\n1 3 4 2").grid == pulsar.solution(4)


def test_bars_at_the_edges_may_be_blank_columns():
    assert read(" |  | \n | 1 | \n |  | ").grid == [[0, 0, 0], [0, 1, 0], [0, 0, 0]]


def test_an_object_may_be_fenced_or_as_python_prints_it():
    fields = {"size": 3, "grid": pulsar.solution(3), "circles": pulsar.circles(3)}
    for text in (f"```json\n{json.dumps(fields)}\n```", repr(fields)):
        assert read(text) == Sheet(pulsar.solution(3), pulsar.circles(3))


FOUR = rows(" ")(pulsar.solution(4))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("| | | |\n|-|-|-|\n|C|B|A|\n|B|A|C|\n|A|C|B|", "line 3, cell 1: 'C' is not a digit"),
        ("1\n3a 2b 1c\n2a 1b 3c\n1a 3b 2c", "line 2.* looks like a row"),
        (f"{FOUR}\nMine:\n{FOUR}", "line 6: the file holds more than one grid"),
        (f"{FOUR}\n\n{FOUR}", "line 6: the file holds more than one grid"),
        (f'{FOUR}\n{{"grid": [[1]]}}', "line 5: the file holds more than one grid"),
        ("1" * 81 + "\n" + "." * 81, "line 2: the file holds more than one grid"),
        (f"{FOUR}\nor maybe\n1 3 2 4", "line 6: '1 3 2 4' looks like a row too many"),
        (f"{FOUR}\nMine:\n[[3, 2, 1], [2, 1, 3], [1, 3, 2]]", "line 6: .* more than one grid"),
        ("1,2,3\n3,2,1\n2,1,3\nl,3,2", "line 4, cell 1: 'l'"),
        ("1,2,3\n3,2,1\n2,1,3\n1,3", "line 4: '1,3' looks like a row too many"),
        ("3,y,1,\n2,,3,\n1,3,,\n,,,", "line 1, cell 2: 'y'"),
        ("| 3 |   | 1 | 2 |\n| 2 | 1 |   | 3 |\n| 1 | 3 | 2 |   |", "3 rows of 4 cells"),
        ("1\n" + "123456789" * 8, "line 2.* looks like a row"),
        ("[[9 2 ... 1]\n [8 1 ... 9]\n ...\n [1 3 ... 2]]", "cut short"),
        (",V1,V2\n1,3,2\n2,2,1\n3,1,3", "3 rows of 2 cells"),
        ("1\n" + "Integer(3), Integer(2), Integer(1)\n" * 3, "line 2.* looks like a row"),
        ("1\nIII II I\nII I III\nI III II", "line 2.* looks like a row"),
        ("reshape([2, 1, 1, 2], 2, 2)", "line 1: reshape.* may swap rows and columns"),
        ("cbind(c(3, 2, 1), c(2, 1, 3), c(1, 3, 2))", "cbind.* may swap"),
        ("t(matrix(c(2, 1, 1, 2), 2))", "may swap"),
        ('{"grid": [[2, 1],\n[1, 2]],\n"circles": [[true', "line 3: bad JSON"),
        ("2 1\n1 2\n" + "." * 16, "line 3: the file holds more than one grid"),
        ("Row 1,3,2\nRow 2,2,1\nRow 3,1,3", "3 rows of 2 cells"),
        ("1 . . 2", "1 row of 4 cells"),
        ("[[1, 2], [2, 1, 3]", "line 1 has 3 cells, not 2"),
    ],
)
def test_no_verdict_is_given_on_a_file_that_is_ambiguous(text, cause, tmp_path, capsys):
    with pytest.raises(PulsarError, match=cause):
        read(text)
    (tmp_path / "grid").write_text(text)
    assert main(["check", str(tmp_path / "grid")]) == 2
    assert capsys.readouterr().out == ""


@pytest.mark.parametrize("padding", ["{}\n,,,,", "Title,,,,\n,,,,\n{}", ",,,,\n{}\n,,,,"])
def test_labels_are_found_among_blank_rows_and_columns(padding):
    text = ANY_SIZE["r csv"][0]([list(map(str, row)) for row in pulsar.solution(4)])
    for table in (text, text.replace("\n", ",\n") + ","):
        assert read(padding.format(table)).grid == pulsar.solution(4)


@pytest.mark.parametrize(
    ("call", "by_rows"),
    [
        ("matrix(byrow=TRUE, {}, nrow=4)", True),
        ("matrix(byrow = T, nrow = 4, data = {})", True),
        ("matrix(nrow=4,\n  byrow=TRUE,\n  {})", True),
        ("matrix(byrow=FALSE, {}, nrow=4)", False),
        ("matrix(byrow = F, nrow = 4, data = {})", False),
        ("matrix(nrow=4, {})", False),
    ],
)
def test_byrow_before_the_data_decides_how_r_fills_a_matrix(call, by_rows):
    grid = pulsar.solution(4)
    lines = grid if by_rows else zip(*grid, strict=True)
    data = f"c({rows(', ', joined=', ')(lines)})"
    assert read(call.format(data)).grid == grid
