"""How the board looks in play."""

from collections.abc import Callable

from pulsar_tui.core.grid import Cell, cell_at, position_of
from pulsar_tui.core.spiral import label, locate, piece, twin
from pulsar_tui.game.session import Session
from pulsar_tui.game.state import EMPTY, State
from pulsar_tui.logic.hints import Hint
from pulsar_tui.ui.board.look import Flag, Light, Look, Scene, bare_look

_WAVE = (Light.TARGET, Light.BLAZE, Light.GLOW, Light.LIT, Light.LINE)


def play_scene(session: Session, celebration: float | None, *, lines: bool = True) -> Scene:
    """`celebration` runs from 0 to 1 just after a win. `lines` tints the cursor's lines."""
    state, size = session.state, session.size
    cells, circles = state.cells, state.puzzle.clues.circles
    sought = 0 if session.hint else session.found or cells[session.cursor].digit
    light = _ripple(session, celebration) if celebration is not None else _lighting(session, lines)
    pieces, hint = session.pieces, session.hint
    run = hint.digits if hint and hint.in_turn and session.hint_explained else ()
    turns = {cell: number for number, cell in enumerate(run, 1)}

    def look(cell: Cell) -> Look:
        content = cells[cell]
        if content == EMPTY and not pieces and cell not in turns:
            return bare_look(circles[cell], 0, light(cell))
        number = label(size, *position_of(size, cell)).a if pieces else 0
        lit = sought if content.marks >> sought & 1 else 0
        shown = look_of(state, cell, light(cell), number, lit, wrong=session.shows_wrong(cell))
        return shown._replace(ordinal=turns[cell]) if cell in turns else shown

    return Scene(
        size, look, session.cursor, spiral=state.puzzle.is_spiral, shown=session.hinted_cell
    )


def look_of(
    state: State, cell: Cell, light: Light, piece: int = 0, lit: int = 0, *, wrong: bool = False
) -> Look:
    (digit, marks, colour, _), (_, circles, givens) = state.cells[cell], state.puzzle.clues
    flag = Flag.CONFLICT if digit and state.conflict(cell) else Flag.NONE
    flag = Flag.WRONG if wrong else flag
    return Look(circles[cell], digit, light, piece, marks, givens[cell] > 0, flag, colour, lit)


def _lighting(session: Session, lines: bool) -> Callable[[Cell], Light]:
    size, cursor, cells = session.size, session.cursor, session.state.cells
    chosen = dict.fromkeys(session.selection, Light.SELECTED) | {cursor: Light.CURSOR}
    if session.hint:
        lights = _hinted(session.hint, explained=session.hint_explained) | chosen
    elif found := session.found:

        def holds_it(cell: Cell) -> Light:
            held = cells[cell].digit == found or cells[cell].marks >> found & 1
            return chosen.get(cell, Light.LIT if held else Light.PLAIN)

        return holds_it
    elif session.pieces:
        lights = _own_piece(session) | chosen
    elif session.state.solved:
        lights = chosen
    else:
        (row, column), digit = divmod(cursor, size), cells[cursor].digit

        def around_cursor(cell: Cell) -> Light:
            if cell in chosen:
                return chosen[cell]
            if digit and cells[cell].digit == digit:
                return Light.LIT
            in_line = lines and (cell // size == row or cell % size == column)
            return Light.LINE if in_line else Light.PLAIN

        return around_cursor
    return lambda cell: lights.get(cell, Light.PLAIN)


def _hinted(hint: Hint, *, explained: bool) -> dict[Cell, Light]:
    if not explained:
        return dict.fromkeys(hint.area, Light.LIT)
    return (
        dict.fromkeys(hint.marks, Light.LINE)
        | dict.fromkeys(hint.evidence, Light.LIT)
        | dict.fromkeys(hint.digits, Light.TARGET)
    )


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
