"""With --no-mouse, the terminal keeps its mouse."""

import pytest

from tests.support.browser import Browser
from tests.support.terminal import PROGRAM, mouse_modes

DRIVERS = ["textual.drivers.linux_driver:LinuxDriver", None]


@pytest.mark.parametrize("driver", DRIVERS)
def test_the_game_takes_the_mouse(start, driver):
    with start(TEXTUAL_DRIVER=driver) as term:
        assert mouse_modes(term.expect("Quit").output, "h")


@pytest.mark.parametrize("driver", DRIVERS)
def test_no_mouse_turns_on_no_mouse_mode(start, driver):
    with start("--no-mouse", TEXTUAL_DRIVER=driver) as term:
        assert not mouse_modes(term.expect("Quit").output, "h")


def test_no_mouse_undoes_the_modes_that_the_web_driver_sets(home):
    with Browser([*PROGRAM, "--no-mouse"], home) as page:
        page.expect("Quit").press("7", "1/49")
        assert mouse_modes(page.output, "l") == mouse_modes(page.output, "h")
