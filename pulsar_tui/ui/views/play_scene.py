"""How the board looks in play."""

from collections.abc import Callable

from pulsar_tui.core.grid import Cell, cell_at, position_of
from pulsar_tui.core.spiral import label, locate, piece, twin
from pulsar_tui.game.session import Session
from pulsar_tui.ui.board.look import Flag, Light, Look, Scene

_WAVE = (Light.TARGET, Light.BLAZE, Light.GLOW, Light.LIT, Light.LINE)


def play_scene(session: Session, celebration: float | None) -> Scene:
    """`celebration` runs from 0 to 1 just after a win."""
    state, size = session.state, session.size
    cells, (_, circles, givens) = state.cells, state.puzzle.clues
    light = _ripple(session, celebration) if celebration is not None else _lighting(session)
    pieces = session.pieces

    def look(cell: Cell) -> Look:
        digit, marks = cells[cell]
        number = label(size, *position_of(size, cell)).a if pieces else 0
        if not digit:
            return Look(circles[cell], 0, light(cell), number, marks)
        flag = Flag.CONFLICT if state.conflict(cell) else Flag.NONE
        flag = Flag.WRONG if session.shows_wrong(cell) else flag
        return Look(circles[cell], digit, light(cell), number, 0, givens[cell] > 0, flag)

    return Scene(size, look, session.cursor, triumphant=state.solved)


def _lighting(session: Session) -> Callable[[Cell], Light]:
    size, cursor, cells = session.size, session.cursor, session.state.cells
    hint, digit = session.hint, 0
    special = dict.fromkeys(session.selection, Light.SELECTED) | {cursor: Light.CURSOR}
    row, column = divmod(cursor, size)
    plain, line, lit = Light.PLAIN, Light.LINE, Light.LIT
    if hint:
        row = column = -1
        shown = dict.fromkeys(hint.evidence if session.hint_explained else hint.area, lit)
        if session.hint_explained:
            shown |= dict.fromkeys(hint.marks, line) | dict.fromkeys(hint.digits, Light.TARGET)
            shown |= dict.fromkeys(hint.evidence & hint.marks.keys(), lit)
        special = shown | special
    elif session.pieces:
        row = column = -1
        special = _own_piece(session) | special
    elif session.state.solved:
        row = column = -1
    else:
        digit = cells[cursor].digit

    def light(cell: Cell) -> Light:
        if cell in special:
            return special[cell]
        if digit and cells[cell].digit == digit:
            return lit
        return line if cell // size == row or cell % size == column else plain

    return light


def _own_piece(session: Session) -> dict[Cell, Light]:
    """The cursor's piece and its twin piece, with the twin cell brightest."""
    size, place = session.size, session.place
    lights = {cell_at(size, at): Light.GLOW for at in piece(size, place.spiral, place.a)}
    if mate := twin(size, place):
        lights |= {cell_at(size, at): Light.LIT for at in piece(size, mate.spiral, mate.a)}
        lights[cell_at(size, locate(size, mate))] = Light.TARGET
    return lights


def _ripple(session: Session, progress: float) -> Callable[[Cell], Light]:
    """Two pulses that spread from the last cell filled."""
    size, (row, column) = session.size, divmod(session.cursor, session.size)
    front = (2 * progress % 1) * (1.5 * min(size, 20) + len(_WAVE))

    def light(cell: Cell) -> Light:
        behind = front - abs(complex(cell // size - row, cell % size - column))
        return _WAVE[int(behind)] if 0 <= behind < len(_WAVE) else Light.PLAIN

    return light
