"""The baseline: one widget and a footer, repainting two cells a key."""

from rich.segment import Segment
from rich.style import Style
from textual.app import App
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget
from textual.widgets import Footer

PLAIN, CURSOR = Style.parse("#ffffff on #203060"), Style.parse("#000000 on #ffffff")


class Grid(Widget):
    column = 0

    def render_line(self, y):
        if y >= 7:
            return Strip.blank(self.size.width)
        return Strip(
            [Segment(" ( ) ", CURSOR if (x, y) == (self.column, 0) else PLAIN) for x in range(7)]
        )


class Minimal(App):
    BINDINGS = (("l", "move(1)", "Right"), ("h", "move(-1)", "Left"), ("q", "quit", "Quit"))

    def compose(self):
        yield Grid()
        yield Footer()

    def action_move(self, step):
        grid = self.query_one(Grid)
        before, grid.column = grid.column, (grid.column + step) % 7
        grid.refresh(Region(5 * before, 0, 5, 1), Region(5 * grid.column, 0, 5, 1))


if __name__ == "__main__":
    Minimal().run()
