"""Keyboards, terminals and shells as people really have them, on a pseudo-terminal."""

import re
import signal
import subprocess

import psutil
import pytest

from tests.support.browser import Browser
from tests.support.pilot import picture_after
from tests.support.terminal import PLAY, PROGRAM, Terminal, environment, mouse_modes

ID = "4-yg5szp89ebe"


def paste(text):
    return f"\x1b[200~{text}\x1b[201~"


def test_alt_keys_do_nothing_and_esc_before_a_key_still_works(start):
    with start() as term:
        term.expect("r1c1").press("7\x1bx\x1br\x1bq\x1b3l", "r1c2")
        assert "1/49" in term.text
        assert "assisted" not in term.text
        term.press("?", "Ponomarenko").send("\x1b")
        term.watch(0.03)
        term.press("2", "2/49")


def test_alt_keys_do_nothing_on_textuals_driver_either(home):
    with Browser(PROGRAM, home) as page:
        page.expect("r1c1").press("7", "1/49")
        for key in "xq":
            page.send(f"\x1b{key}")
            page.watch(0.3)
            page.tell("focus")  # On Windows, this driver ends a sequence only when input comes.
        assert "1/49" in page.press("l", "r1c2").text


def test_caps_lock_other_digits_and_other_layouts(start):
    with start() as term:
        term.expect("r1c1").press("L５", "(5)").press("L٣", "(3)").press("ｊ", "r2c3")  # noqa: RUF001
        term.press("uU", "2/49").press("д", "need a Latin keyboard layout")
        term.press("?", "Ponomarenko").press("ж", "need a Latin").send("Q")
        assert term.finish() == 0


@pytest.mark.parametrize("driver", [None, "textual.drivers.linux_driver:LinuxDriver"])
def test_ctrl_l_mends_what_another_program_wrote(start, driver):
    picture = picture_after("?")
    with start(TEXTUAL_DRIVER=driver) as term:
        term.expect("r1c1").send("?")
        term.expect_picture(picture)
        message = "\x1b[5;1HBroadcast message\x1b[20;70Hfrom root"
        other = subprocess.Popen(["printf", message], stdout=term.slave)
        term.until(lambda: other.poll() == 0 and b"from root" in term.output).send("\x0c")
        term.expect_picture(picture)


@pytest.mark.parametrize(("options", "modes"), [((), {b"1002", b"1006"}), (("--no-mouse",), set())])
def test_ctrl_l_asks_for_the_terminals_modes_again(start, options, modes):
    with start(*options) as term:
        term.expect("r1c1").output.clear()
        term.send("\x0c")
        term.until(lambda: b"r1c1" in term.output)
        assert mouse_modes(term.output, "h") == modes
        assert b"[?2004h" in term.output
        assert b"[?1049h" not in term.output


def test_a_suspended_game_gives_the_terminal_back_and_stops_its_clock(home):
    with Terminal(
        ["bash", "--norc", "--noediting", "-i"], environment(home, PS1="ready> ")
    ) as shell:
        shell.expect("ready>").press(PLAY, "r1c1").press("7", "(7)")
        (game,) = psutil.Process(shell.process.pid).children()
        try:
            game.send_signal(signal.SIGTSTP)
            shell.expect("Stopped").watch(3)
            assert (shell.restored, game.status()) == (True, psutil.STATUS_STOPPED)
            shell.screen.reset()
            shell.press("fg\n", "(7)").press("l2", "2/49")
            assert re.search("00:0[012]", shell.text)
            assert not shell.echoing
        finally:
            game.kill()


def test_the_real_cursor_rests_on_the_selected_cell_or_row(start):
    def under_cursor():
        return term.screen.display[term.screen.cursor.y][term.screen.cursor.x :]

    with start() as term:
        term.expect("r1c1").press("jjll4", "(4)").until(lambda: "00:00" not in term.text)
        term.until(lambda: under_cursor().startswith("4"))
        term.press("njj", "Random, medium")
        term.until(lambda: under_cursor().lstrip().startswith("Random, medium"))


def test_nothing_is_italic_since_screen_shows_that_as_reverse(start):
    with start() as term:
        term.expect("r1c1").press("m", "4 5 6")
        assert not any(char.italics for row in term.screen.buffer.values() for char in row.values())


def test_a_dumb_terminal_is_pointed_to_the_plain_commands(start):
    with start(TERM="dumb") as term:
        assert term.finish() == 2
        assert (term.output.count(b"\n"), b"\x1b" in term.output) == (1, False)
        assert b"solve" in term.output


def test_a_terminal_with_double_width_box_lines_gets_ascii(start):
    with start() as term:
        term.screen.write_process_input = lambda reply: term.send(reply.replace("1;2R", "1;3R"))
        term.until(lambda: "/---\\" in term.text and term.text.isascii())


def test_a_pasted_id_is_offered_on_the_board_and_in_the_dialog(start):
    with start() as term:
        term.expect("r1c1").press(paste(f"{ID[:-1]}0"), "mistyped")
        term.press(paste(f" {ID}\n"), "Open the pasted puzzle, 4x4 easy?").press("n", "0/49")
        term.press("?" + paste(ID), "Pasted text is ignored")
        shared_line = f"Pulsar 4x4 easy: pulsar-tui --puzzle {ID}"
        term.press("?n" + paste(shared_line) + "\r", "4x4  easy")
