"""The plain commands."""

import json
import re
import signal
import subprocess
import sys
from pathlib import Path
from urllib.parse import unquote
from xml.etree import ElementTree

import lzstring
import pytest

import pulsar_tui as pulsar
from pulsar_tui.cli.main import main
from tests.support.terminal import PROGRAM, Terminal, environment


@pytest.fixture
def run(capsys):
    def run(*args):
        status = main([str(arg) for arg in args])
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def check(run, tmp_path):
    def check(text, *args):
        (tmp_path / "grid").write_text(text)
        return run("check", tmp_path / "grid", *args)[:2]

    return check


def test_the_formats_are_as_documented(run):
    assert run("solve", "--size", 3) == (0, "(3) (2) (1)\n 2   1  (3)\n 1  (3) (2)\n", "")
    assert run("show", "--size", 2)[1] == "(.) (.)\n .  (.)\n"
    assert run("solve", "--size", 2, "--format", "csv")[1] == "2,1\n1,2\n"
    assert json.loads(run("solve", "--size", 12, "--format", "json")[1]) == {
        "size": 12,
        "grid": pulsar.solution(12),
        "circles": pulsar.circles(12),
    }


@pytest.mark.parametrize(("command", "digits"), [("solve", 49), ("show", 0)])
def test_the_svg_has_real_circles(run, command, digits):
    svg = ElementTree.fromstring(run(command, "--size", 7, "--format", "svg")[1])
    assert (len(svg.findall(".//{*}circle")), len(svg.findall(".//{*}text"))) == (28, digits)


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
    assert run("sequence", *args.split()) == (0, out, "")


def test_a_term_is_exact_at_a_thousand_digits(run):
    a = 10**500 + 7
    assert run("sequence", "--term", a * (a - 1) // 2 + 3)[1] == f"{a - 2}\n"


@pytest.mark.parametrize("form", ["text", "csv", "json"])
@pytest.mark.parametrize("size", [1, 7, 11])
def test_check_accepts_what_solve_writes(run, check, form, size):
    assert check(run("solve", "--size", size, "--format", form)[1]) == (
        0,
        f"Solved ({size}x{size}).\n",
    )


def test_check_tells_unfinished_from_wrong(run, check):
    assert check(run("show", "--size", 5)[1]) == (1, "Correct so far (5x5): 25 cells to go.\n")
    assert check("3 3 .\n. . .\n. . .") == (
        1,
        "row 1 repeats 3: r1c1 and r1c2\nr1c2 is wrong: it is not 3\n"
        "Not solved (3x3): 1 broken rule and 1 wrong cell.\n",
    )


def test_check_names_twenty_and_counts_the_rest(check):
    status, out = check("1 1 1 1 1 1\n" * 6)
    assert (status, out.count("is wrong")) == (1, 20)
    assert "... and 10 more wrong cells" in out


def test_generated_puzzles_can_be_shown_and_checked(run, check):
    options = ("generate", "--size", 6, "--difficulty", "medium", "--seed", 5, "--count", 2)
    first, second = map(json.loads, run(*options, "--format", "json")[1].splitlines())
    assert run(*options)[1].split() == [first["id"], second["id"]] != [first["id"]] * 2
    assert first["difficulty"] == "medium"
    shown = run("show", "--puzzle", first["id"])[1]
    assert shown in run(*options, "--format", "text")[1]
    assert check(shown)[1].startswith("Correct so far")
    assert check(json.dumps(first | {"grid": first["solution"]})) == (0, "Solved (6x6).\n")
    assert check(json.dumps(first["solution"]), "--puzzle", first["id"]) == (0, "Solved (6x6).\n")
    assert "is wrong" in check(json.dumps(second["solution"]), "--puzzle", first["id"])[1]
    assert check(shown, "--puzzle", second["id"])[0] == 2
    assert check("(.) . . .\n" + ". . . .\n" * 3)[1].startswith("No rule is broken")


@pytest.mark.parametrize(
    ("args", "message"),
    [
        *(
            (f"--size {size}", "from 1 to 99")
            for size in ("0", "abc", "100", "-1", "7.0", "\x1b[2J")
        ),
        ("--theme neon", "dark"),
        ("--seed 1", "--random"),
        ("--daily --size 5", "size of their own"),
        ("--random --explore", "spiral"),
        ("--random hard --size 5", "hard puzzles come in sizes 6 to 9"),
        ("--puzzle 7-abc", "mistyped"),
        ("--size 5 solve --size 5", "after the command"),
        ("dance", "invalid choice"),
        ("solve", "--size"),
        ("solve --size 10001", "from 1 to 10000"),
        ("solve --size 100 --format svg", "1 to 99"),
        ("show --size 51 --format tikz", "1 to 50"),
        ("show --size 10 --format sudokupad", "1 to 9,"),
        ("sequence --count 7 --dual 3", "6 terms"),
        pytest.param(f"sequence --term {'9' * 1001}", "1000 digits", id="long term"),
        ("check no-such-file", "cannot read 'no-such-file'"),
        ("generate --size 4 --difficulty hard", "hard puzzles"),
        ("serve --authorized-keys no-such-file", "cannot read keys"),
    ],
)
def test_bad_usage_is_one_line_and_status_2(run, args, message):
    status, out, err = run(*args.split())
    assert (status, out) == (2, "")
    assert message in err
    assert err.removesuffix("\n").isprintable()


def test_stats_with_no_store_makes_none(run, home):
    assert run("stats") == (0, "No puzzles solved yet.\n", "")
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
    assert (done.returncode, done.stderr) == (0, "")


def test_serve_without_the_extra_says_how_to_get_it():
    done = python(
        "import sys; sys.modules['asyncssh'] = None\n"
        "from pulsar_tui.cli.main import main; sys.exit(main(['serve']))"
    )
    assert done.returncode == 2
    assert "pip install '.[ssh]'" in done.stderr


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
        assert (process.stderr.read(), process.wait(20)) == (b"", 0)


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
        assert "Traceback" not in term.text


@pytest.mark.parametrize(
    ("script", "status"),
    [
        ('"$@" solve --size 3 >&-', 2),
        ('"$@" solve --size 3 2>&-', 0),
        ('echo . | "$@" check - | true; exit ${PIPESTATUS[1]}', 1),
    ],
)
def test_closed_streams_leave_the_exit_status_true(script, status):
    done = subprocess.run(["bash", "-c", script, "-", *PROGRAM], capture_output=True, text=True)
    assert done.returncode == status
    assert "Traceback" not in done.stderr


def test_tikz_has_every_digit_and_circle_in_its_place(run):
    text = run("solve", "--size", 12, "--format", "tikz")[1]
    rows = re.findall(r"\\x/\\d in \{(.*?)\}", text)
    assert [[int(at.split("/")[1]) for at in row.split(",")] for row in rows] == pulsar.solution(12)
    rings = re.findall(r"\\x in \{(.*?)\}", text)
    assert [[str(c) in row.split(",") for c in range(12)] for row in rings] == pulsar.circles(12)
    assert "node" not in run("show", "--size", 5, "--format", "tikz")[1]


def test_a_sudokupad_link_holds_the_puzzle(run):
    made = json.loads(run("generate", "--size", 9, "--difficulty", "easy", "--format", "json")[1])
    link = run("show", "--puzzle", made["id"], "--format", "sudokupad")[1]
    payload = re.fullmatch(r"https://sudokupad\.app/scl((?:[A-Za-z0-9]|%2B|%2F)+)\n", link)[1]
    fields = json.loads(lzstring.decompress_from_base64(unquote(payload)))
    assert [[cell.get("value", 0) for cell in row] for row in fields["cells"]] == made["grid"]
    centres = [ring["center"] for ring in fields["underlays"]]
    assert [[[r + 0.5, c + 0.5] in centres for c in range(9)] for r in range(9)] == made["circles"]
    assert fields["metadata"]["solution"] == "".join(str(d) for r in made["solution"] for d in r)
    assert (made["id"] in fields["id"], fields["regions"]) == (True, [])


@pytest.mark.parametrize("unbuffered", [None, "1"])
@pytest.mark.parametrize("option", ["--help", "--version", "solve --help"])
def test_help_to_a_full_disk_is_one_line(home, option, unbuffered):
    with Path("/dev/full").open("w") as full:
        done = subprocess.run(
            [*PROGRAM, *option.split()],
            stdout=full,
            stderr=subprocess.PIPE,
            env=environment(home, PYTHONUNBUFFERED=unbuffered),
        )
    assert (done.returncode, done.stderr) == (2, b"pulsar-tui: No space left on device\n")
