"""The grid, the array and a smaller puzzle, as one lens lights them."""

from collections.abc import Callable

from textual.geometry import Offset, Region

from pulsar_tui.core.grid import Position, cell_at
from pulsar_tui.core.solution import digit_at
from pulsar_tui.core.spiral import Label, Spiral, locate, piece_count
from pulsar_tui.ui.board.geometry import Geometry
from pulsar_tui.ui.board.look import Light, Look
from pulsar_tui.ui.board.picture import Picture
from pulsar_tui.ui.board.pieces import piece_mark
from pulsar_tui.ui.parts.canvas import Canvas
from pulsar_tui.ui.parts.formulas import role_of
from pulsar_tui.ui.screens.explore.explorer import Explorer
from pulsar_tui.ui.screens.explore.lenses import LensResult
from pulsar_tui.ui.screens.explore.second import TITLE_INDENT, TITLE_ROWS, Second
from pulsar_tui.ui.style.text import plain


def draw_grid(
    canvas: Canvas, at: Offset, board: Geometry | Picture, explorer: Explorer, result: LensResult
) -> None:
    """Draw the solution, with its rows and columns as far sorted as the explorer has them."""
    # In a picture brightness is the digit, so a few lit cells show only if the rest are dim.
    dim_the_rest = isinstance(board, Picture) and not result.counts
    unlit = Light.DIM if dim_the_rest else Light.PLAIN
    look_at = _looks(explorer, result, unlit, in_array=False)
    scene = explorer.scene(look_at, result.focus or explorer.place, counts=result.counts)
    canvas.board(at, scene, board, explorer.clicked_grid)


def draw_beside(
    canvas: Canvas, at: Offset, board: Geometry, explorer: Explorer, result: LensResult
) -> None:
    """Draw the second board under its title.

    It is the array, unless the lens has a smaller puzzle to show and the cursor is in the grid.
    """
    size = explorer.size
    cursor = explorer.place
    spiral = cursor.spiral

    def inset_look(place: Label) -> Look:
        light = Light.SELECTED if place == cursor else Light.PLAIN
        return Look(place.spiral == Spiral.DUAL, digit_at(result.inset, place), light)

    if result.inset and not explorer.in_array:
        title = f"Size {result.inset} itself"
        scene = Second(result.inset).scene(inset_look, [cursor])
        on_click = None
    else:
        array = Second(piece_count(size, spiral), spiral)
        look_at = _looks(explorer, result, Light.PLAIN, in_array=True)
        title = array.title
        scene = array.scene(lambda place: look_at(locate(size, place)), [result.focus or cursor])
        on_click = explorer.clicked_array
    title_area = Region(at.x + TITLE_INDENT, at.y, len(title), TITLE_ROWS)
    canvas.write(title_area, [plain(title, role_of(spiral))])

    # The layout has made room for the full size, and this board may be smaller.
    rows = min(board.rows, scene.size)
    columns = min(board.columns, scene.size)
    geometry = Geometry(scene.size, board.shape, rows, columns)
    canvas.board(at + Offset(0, TITLE_ROWS), scene, geometry, on_click, "beside")


def _looks(
    explorer: Explorer, result: LensResult, unlit: Light, *, in_array: bool
) -> Callable[[Position], Look]:
    """Return the look of each cell of the solution under a lens, for the grid or for the array."""
    puzzle = explorer.puzzle
    size = puzzle.size
    cursor = locate(size, explorer.place)
    cursor_light = Light.CURSOR if in_array == explorer.in_array else Light.SELECTED
    has_lines = result.pieces and not in_array  # A row of the array is a piece already.

    def look_at(position: Position) -> Look:
        cell = cell_at(size, position)
        light = cursor_light if position == cursor else result.light(position)
        if light is None:
            light = unlit
        mark = piece_mark(size, position) if has_lines else None
        return Look(puzzle.clues.circles[cell], puzzle.solution[cell], light, mark)

    return look_at
