"""The grid, the array and a smaller puzzle, as one lens lights them."""

from textual.geometry import Offset, Region

from pulsar_tui.core.grid import Cell, Position, cell_at, position_of
from pulsar_tui.core.solution import digit_at
from pulsar_tui.core.spiral import Label, Spiral, label, locate, piece_count
from pulsar_tui.ui.board.cells import draw_cell
from pulsar_tui.ui.board.geometry import Geometry, Shape
from pulsar_tui.ui.board.look import Light, Look, Scene
from pulsar_tui.ui.board.picture import Picture
from pulsar_tui.ui.canvas import Canvas
from pulsar_tui.ui.screens.explore.explorer import Explorer
from pulsar_tui.ui.screens.explore.lenses import LensResult
from pulsar_tui.ui.screens.formulas import role_of
from pulsar_tui.ui.style.text import plain, row_of

_SWATCH = Shape(3, 1)


def draw_grid(
    canvas: Canvas, at: Offset, board: Geometry | Picture, explorer: Explorer, result: LensResult
) -> None:
    """The solution, with its lines in their order of the moment."""
    size, (rows, columns) = explorer.size, explorer.order()
    # In a picture brightness is the digit, so a few lit cells show only if the rest are dim.
    unlit = Light.DIM if isinstance(board, Picture) and not result.counts else Light.PLAIN
    looks = _Looks(explorer, result, unlit, in_array=False)

    def look(cell: Cell) -> Look:
        return looks.at((rows[cell // size] + 1, columns[cell % size] + 1))

    by_row, by_column = explorer.counts
    counts = ([by_row[row] for row in rows], [by_column[column] for column in columns])
    focus = explorer.on_screen(result.focus or explorer.place)
    scene = Scene(size, look, focus, counts if result.counts else None)
    canvas.board(at, scene, board, explorer.clicked_grid)


def draw_beside(
    canvas: Canvas, at: Offset, board: Geometry, explorer: Explorer, result: LensResult
) -> None:
    """A title and, under it, the smaller puzzle if the lens has one, or else the array."""
    spiral, small = explorer.place.spiral, 0 if explorer.in_array else result.inset
    kind = "circled" if spiral == Spiral.DUAL else "plain"
    words = f"Size {small} itself" if small else f"{spiral} array ({kind}): a ↓, b →"
    canvas.write(Region(at.x + 1, at.y, len(words), 1), [plain(words, role_of(spiral))])
    scene = _smaller(explorer.place, small) if small else _array(explorer, result)
    rows, columns = min(board.rows, scene.size), min(board.columns, scene.size)
    cut = Geometry(scene.size, board.shape, rows, columns)
    canvas.board(at + Offset(0, 1), scene, cut, None if small else explorer.clicked_array, "beside")


def draw_legend(canvas: Canvas, at: Offset) -> None:
    """What the hues of the pieces mean, shown on real cells."""
    scheme = canvas.scheme
    row = []
    for piece, words in enumerate(("even a ", "   odd a ")):
        row += row_of(plain(words, "muted"), len(words), scheme)
        for circled in (False, True):
            look = Look(circled, piece=piece)
            row += draw_cell(look, False, 1, _SWATCH, scheme, True)[0]
    canvas.put(Region(*at, sum(len(segment.text) for segment in row), 1), [row])


class _Looks:
    def __init__(
        self, explorer: Explorer, result: LensResult, unlit: Light, *, in_array: bool
    ) -> None:
        self._puzzle, self._result, self._unlit = explorer.puzzle, result, unlit
        self._cursor = locate(explorer.size, explorer.place)
        self._cursor_light = Light.CURSOR if in_array == explorer.in_array else Light.SELECTED

    def at(self, position: Position) -> Look:
        puzzle, result = self._puzzle, self._result
        cell = cell_at(puzzle.size, position)
        light = self._cursor_light if position == self._cursor else result.light(position)
        return Look(
            puzzle.clues.circles[cell],
            0 if result.hides and result.hides(position) else puzzle.solution[cell],
            self._unlit if light is None else light,
            label(puzzle.size, *position).a if result.pieces else 0,
        )


def _array(explorer: Explorer, result: LensResult) -> Scene:
    spiral, looks = explorer.place.spiral, _Looks(explorer, result, Light.PLAIN, in_array=True)
    side, focus = piece_count(explorer.size, spiral), result.focus or explorer.place

    def look(cell: Cell) -> Look | None:
        a, b = position_of(side, cell)
        return looks.at(locate(explorer.size, Label(spiral, a, b))) if b <= a else None

    return Scene(side, look, cell_at(side, (focus.a, focus.b)))


def _smaller(cursor: Label, size: int) -> Scene:
    """A smaller puzzle the right way up, with the cursor's place in it."""

    def look(cell: Cell) -> Look:
        place = label(size, *position_of(size, cell))
        light = Light.SELECTED if place == cursor else Light.PLAIN
        return Look(place.spiral == Spiral.DUAL, digit_at(size, place), light)

    inside = cursor.a <= piece_count(size, cursor.spiral)
    return Scene(size, look, cell_at(size, locate(size, cursor)) if inside else None)
