"""The demo: the reveal, looping through growing sizes."""

from pulsar_tui.core.solution import MAX_PLAY_SIZE, spiral_puzzle
from pulsar_tui.ui.screens.host import Host
from pulsar_tui.ui.screens.reveal.screen import RevealScreen
from pulsar_tui.ui.screens.reveal.spiral import SpiralScript

_SIZES_IN_A_ROW = 3
"""These show that the sequence stays the same."""
_LARGER_SIZES = (7, 14, 20, 40)
"""These stride on to the picture."""


def demo_sizes(first: int) -> list[int]:
    run = range(first, min(first + _SIZES_IN_A_ROW, MAX_PLAY_SIZE + 1))
    return [*run, *(size for size in _LARGER_SIZES if size > run[-1])]


class DemoScreen(RevealScreen):
    HOLD_SECONDS = 2.5
    demo = True

    def __init__(self, host: Host, sizes: list[int]) -> None:
        super().__init__(host, _script(sizes[0]))
        self._sizes = sizes

    def script_ended(self) -> None:
        larger = (size for size in self._sizes if size > self.script.size)
        self.playback.script = _script(next(larger, self._sizes[0]))
        self.action_replay()

    def action_step(self, cells: int) -> None:
        self.advance()
        if self.playback.count + cells > self.script.length:
            self.script_ended()
        else:
            super().action_step(cells)


def _script(size: int) -> SpiralScript:
    return SpiralScript(spiral_puzzle(size), compare=True)
