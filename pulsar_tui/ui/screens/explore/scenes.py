"""The grid, the array and a smaller puzzle, as one lens lights them."""

from textual.geometry import Offset, Region

from pulsar_tui.core.grid import Cell, Position, cell_at, position_of
from pulsar_tui.core.solution import digit_at
from pulsar_tui.core.spiral import Label, Spiral, label, locate, piece_count
from pulsar_tui.ui.board.geometry import Geometry
from pulsar_tui.ui.board.look import Light, Look, Scene
from pulsar_tui.ui.board.picture import Picture
from pulsar_tui.ui.board.pieces import piece_mark
from pulsar_tui.ui.parts.canvas import Canvas
from pulsar_tui.ui.parts.formulas import role_of
from pulsar_tui.ui.screens.explore.explorer import Explorer
from pulsar_tui.ui.screens.explore.lenses import LensResult
from pulsar_tui.ui.style.text import plain

TITLE_ROWS = 1
"""The height of the title over the second board."""
TITLE_INDENT = 1
"""How far text is set in from a board's left edge, to line up with its row numbers."""


def draw_grid(
    canvas: Canvas, at: Offset, board: Geometry | Picture, explorer: Explorer, result: LensResult
) -> None:
    """Draw the solution, with its rows and columns as far sorted as the explorer has them."""
    size = explorer.size
    rows, columns = explorer.order()
    # In a picture brightness is the digit, so a few lit cells show only if the rest are dim.
    dim_the_rest = isinstance(board, Picture) and not result.counts
    unlit = Light.DIM if dim_the_rest else Light.PLAIN
    looks = _LensLooks(explorer, result, unlit, in_array=False)

    def look(cell: Cell) -> Look:
        row, column = divmod(cell, size)
        return looks.at((rows[row] + 1, columns[column] + 1))

    rulers = explorer.rulers() if result.counts else None
    focus = explorer.on_screen(result.focus or explorer.place)
    canvas.board(at, Scene(size, look, focus, rulers), board, explorer.clicked_grid)


def draw_beside(
    canvas: Canvas, at: Offset, board: Geometry, explorer: Explorer, result: LensResult
) -> None:
    """Draw the second board under its title.

    It is the array, unless the lens has a smaller puzzle to show and the cursor is in the grid.
    """
    spiral = explorer.place.spiral
    if result.inset and not explorer.in_array:
        title = f"Size {result.inset} itself"
        scene = _smaller_puzzle_scene(explorer.place, result.inset)
        on_click = None
    else:
        title = f"{spiral} array: a ↓, b →"
        scene = _array_scene(explorer, result)
        on_click = explorer.clicked_array
    title_area = Region(at.x + TITLE_INDENT, at.y, len(title), TITLE_ROWS)
    canvas.write(title_area, [plain(title, role_of(spiral))])

    # The layout has made room for the full size, and this board may be smaller.
    rows = min(board.rows, scene.size)
    columns = min(board.columns, scene.size)
    geometry = Geometry(scene.size, board.shape, rows, columns)
    canvas.board(at + Offset(0, TITLE_ROWS), scene, geometry, on_click, "beside")


class _LensLooks:
    """The look of each cell of the solution under a lens, for the grid or for the array."""

    def __init__(
        self, explorer: Explorer, result: LensResult, unlit: Light, *, in_array: bool
    ) -> None:
        self._puzzle = explorer.puzzle
        self._result = result
        self._unlit = unlit
        self._in_array = in_array
        self._cursor = locate(explorer.size, explorer.place)
        takes_the_keys = in_array == explorer.in_array
        self._cursor_light = Light.CURSOR if takes_the_keys else Light.SELECTED

    def at(self, position: Position) -> Look:
        puzzle = self._puzzle
        result = self._result
        cell = cell_at(puzzle.size, position)
        light = self._cursor_light if position == self._cursor else result.light(position)
        if light is None:
            light = self._unlit
        has_line = result.pieces and not self._in_array  # A row of the array is a piece already.
        mark = piece_mark(puzzle.size, position) if has_line else None
        return Look(puzzle.clues.circles[cell], puzzle.solution[cell], light, mark)


def _array_scene(explorer: Explorer, result: LensResult) -> Scene:
    """Return the cursor's spiral as a triangle, with one piece to a row."""
    spiral = explorer.place.spiral
    side = piece_count(explorer.size, spiral)
    looks = _LensLooks(explorer, result, Light.PLAIN, in_array=True)

    def look(cell: Cell) -> Look | None:
        a, b = position_of(side, cell)
        if b > a:
            return None
        return looks.at(locate(explorer.size, Label(spiral, a, b)))

    focus = result.focus or explorer.place
    return Scene(side, look, cell_at(side, (focus.a, focus.b)))


def _smaller_puzzle_scene(cursor: Label, size: int) -> Scene:
    """Return a smaller puzzle the right way up, with the cursor's place lit if it has that."""

    def look(cell: Cell) -> Look:
        place = label(size, *position_of(size, cell))
        light = Light.SELECTED if place == cursor else Light.PLAIN
        return Look(place.spiral == Spiral.DUAL, digit_at(size, place), light)

    has_cursor = cursor.a <= piece_count(size, cursor.spiral)
    focus = cell_at(size, locate(size, cursor)) if has_cursor else None
    return Scene(size, look, focus)
