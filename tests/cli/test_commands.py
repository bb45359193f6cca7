"""The plain commands."""

import json
import os
import re
import signal
import subprocess
import sys
from types import SimpleNamespace
from typing import NamedTuple
from urllib.parse import unquote
from xml.etree import ElementTree

import pytest

import pulsar_tui as pulsar
from pulsar_tui.cli import output
from pulsar_tui.cli.main import main
from tests.support.effort import pairs
from tests.support.lz_string import decompress
from tests.support.needs import need
from tests.support.terminal import PROGRAM, Terminal, environment

USE_WSL = "on Windows, use WSL" if sys.platform == "win32" else None
"""There the servers say only this."""


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def run(capsys):
    def run(*args):
        status = main([str(arg) for arg in args])
        return Outcome(status, *capsys.readouterr())

    return run


@pytest.fixture
def check(run, tmp_path):
    def check(text, *args):
        (tmp_path / "grid").write_text(text)
        return run("check", tmp_path / "grid", *args)

    return check


def success(outcome):
    """What a command printed, once it is known to have succeeded without complaint."""
    assert outcome.status == 0
    assert outcome.err == ""
    return outcome.out


def test_the_formats_are_as_documented(run):
    assert success(run("solve", "--size", 3)) == "(3) (2) (1)\n 2   1  (3)\n 1  (3) (2)\n"
    assert run("show", "--size", 2).out == "(.) (.)\n .  (.)\n"
    assert run("solve", "--size", 2, "--format", "csv").out == "2,1\n1,2\n"
    assert json.loads(run("solve", "--size", 12, "--format", "json").out) == {
        "size": 12,
        "grid": pulsar.solution(12),
        "circles": pulsar.circles(12),
    }


@pytest.mark.parametrize(("command", "digits"), [("solve", 49), ("show", 0)])
def test_the_svg_has_real_circles(run, command, digits):
    svg = ElementTree.fromstring(run(command, "--size", 7, "--format", "svg").out)
    assert len(svg.findall(".//{*}circle")) == 28
    assert len(svg.findall(".//{*}text")) == digits


@pytest.mark.parametrize(
    ("args", "out"),
    [
        ("--count 6", "1\n2\n1\n3\n2\n1\n"),
        ("--count 0 --format json", "[]\n"),
        ("--piece 4 --format json", "[4, 2, 3, 1]\n"),
        ("--piece 2 --format bfile", "2 2\n3 1\n"),
        ("--term 11", "5\n"),
        ("--count 3 --dual 7", "7\n6\n7\n"),
    ],
)
def test_sequence(run, args, out):
    assert success(run("sequence", *args.split())) == out


def test_a_term_is_exact_at_a_thousand_digits(run):
    a = 10**500 + 7
    assert run("sequence", "--term", a * (a - 1) // 2 + 3).out == f"{a - 2}\n"


@pytest.mark.parametrize("form", ["text", "csv", "json"])
@pytest.mark.parametrize("size", [1, 7, 11])
def test_check_accepts_what_solve_writes(run, check, form, size):
    written = run("solve", "--size", size, "--format", form).out
    assert success(check(written)) == f"Solved ({size}x{size}).\n"


def test_check_says_how_much_of_an_unfinished_grid_is_left(run, check):
    verdict = check(run("show", "--size", 5).out)
    assert verdict.status == 1
    assert verdict.out == "Correct so far (5x5): 25 cells to go.\n"


def test_check_names_broken_rules_and_wrong_cells(check):
    verdict = check("3 3 .\n. . .\n. . .")
    assert verdict.status == 1
    assert verdict.out.splitlines() == [
        "row 1 repeats 3: r1c1 and r1c2",
        "r1c2 is wrong: it is not 3",
        "Not solved (3x3): 1 broken rule and 1 wrong cell.",
    ]


def test_check_names_twenty_and_counts_the_rest(check):
    verdict = check("1 1 1 1 1 1\n" * 6)
    assert verdict.status == 1
    assert verdict.out.count("is wrong") == 20
    assert "... and 10 more wrong cells" in verdict.out


def as_csv(grid):
    return "\n".join(",".join(map(str, row)) for row in grid)


@pytest.mark.parametrize("write", [as_csv, json.dumps])
def test_check_gives_no_verdict_on_a_grid_that_counts_from_zero(check, write):
    refused = check(write([[digit - 1 for digit in row] for row in pulsar.solution(6)]))
    assert refused.status == 2
    assert refused.out == ""
    assert "seems to count from 0" in refused.err


def test_check_takes_zeros_for_empty_cells_where_that_is_correct_so_far(check):
    without_sixes = [[digit % 6 for digit in row] for row in pulsar.solution(6)]
    assert check(as_csv(without_sixes)).out == "Correct so far (6x6): 6 cells to go.\n"


def test_check_never_takes_dots_for_zeros(check):
    assert "Not solved (3x3)" in check("2 1 .\n1 . 2\n. 2 1").out


def test_check_says_when_a_wrong_grid_is_the_solution_transposed(check):
    verdict = check(as_csv(zip(*pulsar.solution(6), strict=True)))
    *_, hint, last = verdict.out.splitlines()
    assert verdict.status == 1
    assert "the solution transposed" in hint
    assert last.startswith("Not solved (6x6)")


def test_check_says_nothing_of_transposing_for_another_wrong_grid(check):
    assert "transposed" not in check(as_csv(pulsar.solution(6)[::-1])).out


@pytest.mark.parametrize("form", ["svg", "tikz"])
@pytest.mark.parametrize("size", [1, 2, 4, 8])
def test_check_gives_no_verdict_on_a_picture(run, check, form, size):
    assert check(run("solve", "--size", size, "--format", form).out).status == 2


GENERATE_TWO = ("generate", "--size", 6, "--difficulty", "medium", "--seed", 5, "--count", 2)


@pytest.fixture
def two_puzzles(run):
    return [json.loads(line) for line in run(*GENERATE_TWO, "--format", "json").out.splitlines()]


def test_generate_refuses_more_expert_puzzles_than_there_are(run):
    refused = run("generate", "--size", 6, "--difficulty", "expert", "--count", 1_000_000)
    assert refused.status == 2
    assert refused.out == ""
    assert "there are 200 different expert puzzles of size 6" in refused.err


def test_generate_prints_the_ids_of_different_puzzles_of_the_level_asked(run, two_puzzles):
    first, second = two_puzzles
    assert run(*GENERATE_TWO).out.split() == [first["id"], second["id"]]
    assert first["id"] != second["id"]
    assert first["difficulty"] == "medium"


def test_a_generated_puzzle_can_be_shown_and_checked(run, check, two_puzzles):
    puzzle, _ = two_puzzles
    shown = run("show", "--puzzle", puzzle["id"]).out
    assert shown in run(*GENERATE_TWO, "--format", "text").out
    assert check(shown).out.startswith("Correct so far")


@pytest.mark.parametrize("form", ["text", "csv", "json"])
def test_solve_prints_the_answer_key_of_a_puzzle(run, check, two_puzzles, form):
    puzzle, _ = two_puzzles
    key = success(run("solve", "--puzzle", puzzle["id"], "--format", form))
    assert success(check(key, "--puzzle", puzzle["id"])) == "Solved (6x6).\n"


def test_an_answer_key_can_be_drawn(run, two_puzzles):
    puzzle, _ = two_puzzles
    digits = [str(digit) for row in puzzle["solution"] for digit in row]
    svg = ElementTree.fromstring(run("solve", "--puzzle", puzzle["id"], "--format", "svg").out)
    assert [text.text for text in svg.findall(".//{*}text")] == digits
    assert len(svg.findall(".//{*}circle")) == sum(map(sum, puzzle["circles"]))
    tikz = run("solve", "--puzzle", puzzle["id"], "--format", "tikz").out
    assert re.findall(r"\d/(\d)", "".join(re.findall(r"\\x/\\d in \{(.*?)\}", tikz))) == digits


def test_check_takes_the_puzzle_from_the_file_or_from_the_flag(check, two_puzzles):
    puzzle, _ = two_puzzles
    with_id = json.dumps(puzzle | {"grid": puzzle["solution"]})
    assert success(check(with_id)) == "Solved (6x6).\n"
    bare = json.dumps(puzzle["solution"])
    assert success(check(bare, "--puzzle", puzzle["id"])) == "Solved (6x6).\n"


def test_check_does_not_accept_the_grid_of_another_puzzle(run, check, two_puzzles):
    first, second = two_puzzles
    assert "is wrong" in check(json.dumps(second["solution"]), "--puzzle", first["id"]).out
    shown = run("show", "--puzzle", first["id"]).out
    assert check(shown, "--puzzle", second["id"]).status == 2


def test_check_finds_a_puzzles_grid_among_margins(check, two_puzzles):
    puzzle, _ = two_puzzles
    rows = [",".join(map(str, ["", *row])) for row in puzzle["solution"][1:]]
    verdict = check("\n".join([",,,,,,", ",,,,,,", *rows]), "--puzzle", puzzle["id"])
    assert verdict.out == "Correct so far (6x6): 6 cells to go.\n"


@pytest.fixture
def check_on_terminal(start, tmp_path):
    def check(text, status, **options):
        (tmp_path / "grid").write_text(text)
        with start("check", tmp_path / "grid", COLUMNS=None, **options) as term:
            assert term.finish() == status
            return term, [line.rstrip() for line in term.text.rstrip().splitlines()]

    return check


@pytest.mark.parametrize(("no_color", "coloured"), [(None, True), ("1", False)])
def test_a_terminal_shows_the_grid_as_read_and_marks_its_wrong_cells(
    check_on_terminal, no_color, coloured
):
    term, lines = check_on_terminal("1,2,3\n3,1,\n,2,3\n,,\n", 1, NO_COLOR=no_color)
    assert lines[:4] == [
        "Read as 3x3, with ! after each cell at fault:",
        "(3) (1)!(.)",
        " .   2! (3)",
        " .  (.) (.)",
    ]
    assert lines[-1].startswith("Not solved (3x3)")
    assert (b"\x1b[" in term.output) == coloured
    assert term.screen.buffer[1][5].bold == coloured
    assert not term.screen.buffer[1][1].bold


def test_a_terminal_marks_broken_rules_where_the_solution_is_not_known(check_on_terminal):
    _, lines = check_on_terminal("(.) 2 2\n. . .\n. . 1", 1)
    assert lines[1:4] == ["(.)  2!  2!", " .   .   .", " .   .   1"]


def test_a_terminal_shows_no_grid_that_is_solved(check_on_terminal):
    assert check_on_terminal("2,1\n1,2", 0)[1] == ["Solved (2x2)."]


def test_a_terminal_shows_as_much_of_an_unfinished_grid_as_fits(check_on_terminal):
    _, lines = check_on_terminal(as_csv([[0] * 30] * 30), 1, size=(60, 24))
    assert lines[0] == "Read as 30x30; its first 12 rows and columns:"
    assert lines[1].split() == ["(.)"] * 12
    assert lines[13:] == ["Correct so far (30x30): 900 cells to go."]


def test_check_holds_an_unknown_layout_to_the_rules_alone(check):
    assert check("(.) . . .\n" + ". . . .\n" * 3).out.startswith("No rule is broken")


@pytest.mark.parametrize(
    ("args", "message"),
    [
        *(
            (f"--size {size}", "from 1 to 99")
            for size in ("0", "abc", "100", "-1", "7.0", "\x1b[2J")
        ),
        ("--theme neon", "dark"),
        ("--seed 1", "--random"),
        ("--no-givens 10", "numbered 1 to 9"),
        ("--no-givens 1 --size 12", "sizes 4 to 9"),
        ("--no-givens 1 --tour", "belongs to the spiral"),
        ("--lesson --daily", "a puzzle of its own"),
        ("--daily --size 5", "size of their own"),
        ("--random --explore", "spiral"),
        ("--random hard --size 5", "hard puzzles come in sizes 6 to 9"),
        ("--puzzle 7-abc", "mistyped"),
        ("--size 5 solve --size 5", "after the command"),
        ("--daily present --port 0", "after the command: pulsar-tui present"),
        ("--ascii --random present --port 0", "after the command: pulsar-tui present"),
        ("--daily stats", "after the command: pulsar-tui stats"),
        *((args, "--") for args in ("--puzzle=--", "solve --size=--", "--theme=--", "--daily=--x")),
        ("dance", "invalid choice"),
        ("solve", "--size"),
        ("solve --puzzle 7-abc", "mistyped"),
        ("solve --size 4 --puzzle 4-yg5szp89ebe", "not allowed with"),
        ("solve --size 10001", "from 1 to 10000"),
        ("solve --size 100 --format svg", "1 to 99"),
        ("show --size 51 --format tikz", "1 to 50"),
        ("show --size 10 --format sudokupad", "1 to 9,"),
        ("sequence --count 7 --dual 3", "6 terms"),
        pytest.param(f"sequence --term {'9' * 1001}", "1000 digits", id="long term"),
        ("check no-such-file", "cannot read 'no-such-file'"),
        ("generate --size 4 --difficulty hard", "hard puzzles"),
        ("serve --authorized-keys no-such-file", USE_WSL or "cannot read keys"),
    ],
)
def test_bad_usage_is_one_line_and_status_2(run, args, message):
    status, out, err = run(*args.split())
    assert status == 2
    assert out == ""
    assert message in err
    assert err.removesuffix("\n").isprintable()


def test_stats_with_no_store_makes_none(run, home):
    assert success(run("stats")) == "No puzzles solved yet.\n"
    assert not home.exists()


def python(code, **options):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, **options)


def test_the_library_and_the_plain_commands_never_load_textual():
    commands = [
        "solve --size 3",
        "show --size 3",
        "sequence --count 1",
        "check -",
        "stats",
        "generate --size 4 --difficulty easy",
    ]
    done = python(
        "import sys; from pulsar_tui.cli.main import main\n"
        f"assert not any(main(command.split()) for command in {commands})\n"
        "assert not {'textual', 'rich'} & set(sys.modules)",
        input="1",
    )
    assert done.returncode == 0
    assert done.stderr == ""


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        ("import no_such_package", "needs the ssh extra (No module named 'no_such_package')"),
        ("from os import TripleDES", "cannot load asyncssh: cannot import name 'TripleDES'"),
        ("import os; os.TripleDES", "cannot load asyncssh: module 'os' has no attribute"),
    ],
)
def test_serve_says_in_one_line_why_asyncssh_does_not_load(tmp_path, fault, words):
    """tests/installs.py runs the command that it gives."""
    (tmp_path / "asyncssh.py").write_text(fault)
    done = python(
        f"import sys; sys.path.insert(0, {str(tmp_path)!r})\n"
        "from pulsar_tui.cli.main import main; sys.exit(main(['serve']))"
    )
    assert done.returncode == 2
    [line] = done.stderr.splitlines()
    assert (USE_WSL or words) in line
    assert USE_WSL or line.endswith(" '.[ssh]'")


def test_the_game_needs_a_terminal():
    done = subprocess.run(
        PROGRAM, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=20
    )
    assert done.returncode == 2
    assert "ssh -t" in done.stderr
    assert "solve" in done.stderr


@pytest.mark.parametrize("args", ["solve --size 10000", f"sequence --count {10**30}"])
def test_output_streams_and_a_closed_pipe_ends_it_quietly(args):
    with subprocess.Popen(
        [*PROGRAM, *args.split()], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        assert b"\x1b" not in process.stdout.read(1000)
        process.stdout.close()
        assert process.stderr.read() == b""
        assert process.wait(20) == 0


@pytest.mark.parametrize(("no_color", "coloured"), [(None, True), ("1", False)])
def test_colour_is_for_terminals_that_want_it(home, no_color, coloured):
    with Terminal([*PROGRAM, "solve", "--size", "3"], environment(home, NO_COLOR=no_color)) as term:
        assert term.finish() == 0
        assert "(3) (2) (1)" in term.text
        assert (b"\x1b[" in term.output) == coloured


def test_long_work_shows_progress_on_a_terminal(home):
    command = ["sh", "-c", 'exec "$@" > /dev/null', "-", *PROGRAM, "generate", "--size", "9"]
    with Terminal([*command, "--difficulty", "hard", "--count", "9999"], environment(home)) as term:
        term.expect("0%").send("\x03")
        assert term.finish() == -signal.SIGINT
        assert not re.search("%|Traceback", term.text)
        assert b"\x1b" not in term.output  # A Windows console may not be ready for escape codes.


@pytest.mark.parametrize(
    ("script", "status"),
    [
        ('"$@" solve --size 3 >&-', 2),
        ('"$@" solve --size 3 2>&-', 0),
    ],
)
def test_closed_streams_leave_the_exit_status_true(script, status):
    need("a POSIX shell")
    done = subprocess.run(["bash", "-c", script, "-", *PROGRAM], capture_output=True, text=True)
    assert done.returncode == status
    assert "Traceback" not in done.stderr


def test_a_closed_pipe_leaves_checks_exit_status_true():
    reading, writing = os.pipe()
    os.close(reading)
    with os.fdopen(writing, "wb") as pipe:
        done = subprocess.run(
            [*PROGRAM, "check", "-"], input=b"1 1\n1 1\n", stdout=pipe, stderr=subprocess.PIPE
        )
    assert (done.returncode, done.stderr) == (1, b"")


def test_a_windows_console_is_made_ready_for_colour(monkeypatch):
    """This is a stand-in, since under Wine the tests have no console."""
    calls = []
    colorama = SimpleNamespace(just_fix_windows_console=lambda: calls.append("fixed"))
    console = SimpleNamespace(isatty=lambda: True)
    monkeypatch.setitem(sys.modules, "colorama", colorama)
    monkeypatch.setattr(output, "sys", SimpleNamespace(platform="win32", stdout=console))
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.delenv("TERM", raising=False)
    assert output.wants_colour()
    assert calls == ["fixed"]


def test_tikz_has_every_digit_and_circle_in_its_place(run):
    text = run("solve", "--size", 12, "--format", "tikz").out
    rows = re.findall(r"\\x/\\d in \{(.*?)\}", text)
    assert [[int(at.split("/")[1]) for at in row.split(",")] for row in rows] == pulsar.solution(12)
    rings = re.findall(r"\\x in \{(.*?)\}", text)
    assert [[str(c) in row.split(",") for c in range(12)] for row in rings] == pulsar.circles(12)
    assert "node" not in run("show", "--size", 5, "--format", "tikz").out


def test_a_sudokupad_link_holds_the_puzzle(run):
    made = json.loads(run("generate", "--size", 9, "--difficulty", "easy", "--format", "json").out)
    link = run("show", "--puzzle", made["id"], "--format", "sudokupad").out
    payload = re.fullmatch(r"https://sudokupad\.app/scl((?:[A-Za-z0-9]|%2B|%2F)+)\n", link)[1]
    fields = json.loads(decompress(unquote(payload)))
    assert [[cell.get("value", 0) for cell in row] for row in fields["cells"]] == made["grid"]
    centres = [ring["center"] for ring in fields["underlays"]]
    assert [[[r + 0.5, c + 0.5] in centres for c in range(9)] for r in range(9)] == made["circles"]
    assert fields["metadata"]["solution"] == "".join(str(d) for r in made["solution"] for d in r)
    assert made["id"] in fields["id"]
    assert fields["regions"] == []


@pytest.mark.parametrize(
    ("option", "unbuffered"), pairs(["--help", "--version", "solve --help"], [None, "1"])
)
def test_help_that_cannot_be_written_is_one_line(home, tmp_path, option, unbuffered):
    (tmp_path / "output").touch()
    with (tmp_path / "output").open("rb") as unwritable:
        done = subprocess.run(
            [*PROGRAM, *option.split()],
            stdout=unwritable,
            stderr=subprocess.PIPE,
            env=environment(home, PYTHONUNBUFFERED=unbuffered),
            text=True,
        )
    assert done.returncode == 2
    assert done.stderr == "pulsar-tui: Bad file descriptor\n"
