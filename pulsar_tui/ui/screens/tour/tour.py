"""Where a reader has got to in the tour. The app keeps it, so that it outlives the screen."""

from pulsar_tui.core.formula import closed_form
from pulsar_tui.core.spiral import Label, Spiral
from pulsar_tui.ui.screens.explore.explorer import Explorer
from pulsar_tui.ui.screens.host import Host
from pulsar_tui.ui.screens.tour.figure import Figure, everywhere
from pulsar_tui.ui.screens.tour.steps import SLIDES, Slide


class Tour:
    """A step and its beat, with the explorer that holds the size and the cursor."""

    def __init__(self, host: Host, size: int, place: Label | None) -> None:
        self.explorer = explorer = Explorer(host, size, place or _telling_place(size))
        self.index = 0
        self._beat = 0
        self.paragraph = 0
        """The paragraph being read. Each window shows the page that it has this on."""
        self._arrived_with = explorer.place

    @property
    def slide(self) -> Slide:
        return SLIDES[self.index]

    def _figures(self, index: int) -> list[Figure]:
        return SLIDES[index].figures(self.explorer.size, self.explorer.place)

    def _last_beat(self, index: int) -> int:
        return len(self._figures(index)) - 1

    @property
    def beat(self) -> int:
        return min(self._beat, self._last_beat(self.index))  # The size may have shrunk.

    @property
    def cursor(self) -> Label | None:
        """The cursor, once it has moved in this step. Until then it would only distract."""
        place = self.explorer.place
        return None if place == self._arrived_with else place

    def shows_digits(self, index: int, size: int) -> bool:
        """Say whether a step would draw any digit of the answer."""
        return SLIDES[index].figures(size, _telling_place(size))[0].hidden is not everywhere

    def figure(self) -> Figure:
        return self._figures(self.index)[self.beat]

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

    def neighbour(self, way: int) -> tuple[int, int]:
        """Return the step and the beat after this one, or before it. At an end it is this one."""
        index = self.index + way
        if 0 <= self.beat + way <= self._last_beat(self.index):
            return self.index, self.beat + way
        if not 0 <= index < len(SLIDES):
            return self.index, self.beat
        return index, 0 if way > 0 else self._last_beat(index)


def _telling_place(size: int) -> Label:
    """Return a place for the first example, whose a, b, n and p differ as far as they can."""
    a = size - 1

    def variety(b: int) -> tuple[int, int]:
        n, _, value = closed_form(a, b)
        return len({a, b, n, value}), n

    if not a:
        return Label(Spiral.DUAL, 1, 1)
    return Label(Spiral.PULSAR, a, max(range(a, 0, -1), key=variety))
