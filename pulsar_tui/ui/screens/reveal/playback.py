"""A script played against the clock, so that a slow link skips frames rather than lags."""

from collections.abc import Callable

from textual.geometry import clamp

from pulsar_tui.ui.screens.base import FRAME_SECONDS
from pulsar_tui.ui.screens.reveal.script import TRAIL, Script

_FAST_PACE = 100
"""At so many steps a second each frame is large, so there are fewer."""
_FAST_FRAME_SECONDS = 1 / 8


class Playback:
    """How far a script has got, and how fast it is going."""

    def __init__(self, script: Script, clock: Callable[[], float], hold_seconds: float) -> None:
        """`hold_seconds` is how long the finished board stays before the script counts as over."""
        self.script = script
        self.position = 1.0
        """In steps. It runs on past the last, while the trail fades."""
        self.playing = False
        self._clock = clock
        self._clock_read: float | None = None
        self._hold_seconds = hold_seconds
        self.speed = 1.0

    @property
    def count(self) -> int:
        """How many steps have been shown."""
        return min(int(self.position), self.script.length)

    @property
    def _pace(self) -> float:
        return self.script.pace * self.speed

    @property
    def _end(self) -> float:
        return self.script.length + max(len(TRAIL), self._hold_seconds * self.script.pace)

    def restart(self, *, playing: bool) -> None:
        self.position = 1.0
        self.playing = playing
        self._clock_read = self._clock()

    def advance(self, *, in_view: bool) -> bool:
        """Catch up with the clock, and say whether that has played the script to its end."""
        now = self._clock()
        if self.playing and self._clock_read is not None:
            self.position += (now - self._clock_read) * self._pace
        self._clock_read = now if in_view else None
        ended = self.playing and self.position >= self._end
        if ended:
            self.playing = False
        return ended

    def stop_at(self, count: int) -> None:
        self.position = clamp(count, 0, self.script.length)
        self.playing = False

    def stop_at_next_piece(self, way: int) -> None:
        """Go on (1) or back (-1) to the nearest step that completes a piece."""
        onward = (stop for stop in self.script.stops[::way] if (stop - self.count) * way > 0)
        self.stop_at(next(onward, self.count))

    def finish(self) -> None:
        self.position = self._end
        self.playing = False

    def change_speed(self, step: int) -> None:
        self.speed = clamp(self.speed * 2.0**step, 0.25, 8)

    def next_frame(self, *, smooth: bool) -> float | None:
        """Return the seconds until a frame is due, if it is playing.

        Unless it is `smooth`, that is only at the next step.
        """
        if not self.playing:
            return None
        if smooth and self.script.has_motion(int(self.position)):
            return FRAME_SECONDS
        trail_gone = self.position >= self.script.length + len(TRAIL)
        due = self._end if trail_gone else int(self.position) + 1
        shortest = _FAST_FRAME_SECONDS if self._pace > _FAST_PACE else FRAME_SECONDS
        return max((due - self.position) / self._pace, shortest)
