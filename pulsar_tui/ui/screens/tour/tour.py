"""Where a reader has got to in the tour. The app keeps it, so that it outlives the screen."""

from pulsar_tui.core.spiral import Label
from pulsar_tui.ui.screens.explore.explorer import Explorer
from pulsar_tui.ui.screens.tour.figure import Figure
from pulsar_tui.ui.screens.tour.steps import SLIDES, Slide


class Tour:
    """A step and its beat, with the explorer that holds the size and the cursor."""

    def __init__(self, explorer: Explorer) -> None:
        self.explorer = explorer
        self.index = 0
        self._beat = 0
        self.paragraph = 0
        """The paragraph being read. Each window shows the page that it has this on."""
        self._arrived_with = explorer.place

    @property
    def slide(self) -> Slide:
        return SLIDES[self.index]

    @property
    def _last_beat(self) -> int:
        return self.slide.beat_count(self.explorer.size) - 1

    @property
    def beat(self) -> int:
        return min(self._beat, self._last_beat)  # The size may have shrunk.

    @property
    def cursor(self) -> Label | None:
        """The cursor, once it has moved in this step. Until then it would only distract."""
        place = self.explorer.place
        return None if place == self._arrived_with else place

    def figure(self) -> Figure:
        return self.slide.figure(self.explorer.size, self.explorer.place, self.beat)

    def go_to(self, index: int, beat: int = 0) -> None:
        had_counts = self.figure().counts
        if index != self.index:
            self.paragraph = 0
        self.index = index
        self._beat = beat
        self._arrived_with = self.explorer.place
        self.slide_grid(at_once=not (had_counts and self.figure().counts))

    def slide_grid(self, *, at_once: bool) -> None:
        """Sort the grid as far as the figure has it."""
        self.explorer.slide_to(self.figure().slide, at_once=at_once)

    def go_on(self) -> None:
        if self.beat < self._last_beat:
            self.go_to(self.index, self.beat + 1)
        elif self.index < len(SLIDES) - 1:
            self.go_to(self.index + 1)

    def go_back(self) -> None:
        if self.beat:
            self.go_to(self.index, self.beat - 1)
        elif self.index:
            self.go_to(self.index - 1, SLIDES[self.index - 1].beat_count(self.explorer.size) - 1)
