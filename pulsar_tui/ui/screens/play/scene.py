"""How the board looks in play."""

from collections.abc import Callable
from functools import reduce
from math import hypot
from operator import or_
from typing import TypeAlias

from pulsar_tui.core.grid import Cell, Marks, cell_at, members, position_of
from pulsar_tui.core.spiral import locate, piece, twin
from pulsar_tui.game.session import Session
from pulsar_tui.game.state import EMPTY, State
from pulsar_tui.logic.candidates import cells_of
from pulsar_tui.logic.hints import Hint
from pulsar_tui.logic.pages import Page, marks_in
from pulsar_tui.ui.board.look import Flag, Light, Look, PieceMark, Scene, bare_look
from pulsar_tui.ui.board.pieces import piece_mark

_LightOf: TypeAlias = Callable[[Cell], Light]

# The ripple that celebrates a win. Distances are in cells.
_WAVE = (Light.TARGET, Light.BLAZE, Light.GLOW, Light.LIT, Light.LINE)
"""The lights of one pulse, from its front backward."""
_PULSES = 2
_REACH_PER_SIZE = 1.5
"""A pulse travels this many sides of the board, which is a little more than its diagonal."""
_LARGEST_RIPPLED = 20
"""On a larger board, a pulse travels only as far as on one of this size."""


def play_scene(session: Session, celebration: float | None, *, lines: bool = True) -> Scene:
    """Return the board of a game.

    `celebration` runs from 0 to 1 just after a win. `lines` tints the cursor's row and column.
    """
    state = session.state
    size = session.size
    cells = state.cells
    circles = state.puzzle.clues.circles
    show_pieces = session.pieces
    sought = _sought_digit(session)
    to_be_cleared = _wrong_entries(session)
    shows_mistakes = session.checker.shows_any or to_be_cleared
    ordinals = _hint_ordinals(session)
    light_of = _lighting(session, lines) if celebration is None else _ripple(session, celebration)

    page = session.hinter.pages[session.hinter.told] if session.hint else Page("")
    in_pattern = reduce(or_, (cells for _, cells in page.marks + page.struck), 0)

    def look(cell: Cell) -> Look:
        content = cells[cell]
        is_in_pattern = in_pattern >> cell & 1
        if content == EMPTY and not (show_pieces or is_in_pattern or cell in ordinals):
            return bare_look(circles[cell], 0, light_of(cell))
        mark = piece_mark(size, position_of(size, cell)) if show_pieces else None
        wrong = session.checker.shows_wrong(cell) or cell in to_be_cleared
        full = look_of(state, cell, light_of(cell), mark, sought, wrong=wrong)
        if shows_mistakes and full.flag == Flag.CONFLICT:
            full = full._replace(flag=Flag.QUIET_CONFLICT)
        if is_in_pattern:
            full = _with_pattern(full, marks_in(page.marks, cell), marks_in(page.struck, cell))
        return full._replace(ordinal=ordinals[cell]) if cell in ordinals else full

    return Scene(
        size,
        look,
        session.cursor,
        rulers=session.line_counts,
        spiral=state.puzzle.is_spiral,
        shown=session.hinter.cell_to_show,
        named=(_numbered(page, "row"), _numbered(page, "column")) if session.hint else None,
    )


def _numbered(page: Page, kind: str) -> set[int]:
    return {line.number - 1 for line in page.lines if line.kind == kind}


def _with_pattern(look: Look, lit: Marks, struck: Marks) -> Look:
    """Show the marks that a hint speaks of, whether or not the player has written them."""
    if look.has_only_pins:  # Among these marks, they would seem to be left out.
        look = look._replace(marks=0, pins=0)
    return look._replace(marks=look.marks | lit | struck, lit_marks=lit, struck_marks=struck)


def look_of(
    state: State,
    cell: Cell,
    light: Light,
    mark: PieceMark | None = None,
    sought: int = 0,
    *,
    wrong: bool = False,
) -> Look:
    """Return the look of a cell with what the player has put in it, flagged if that is amiss."""
    digit, marks, colour, *_ = state.cells[cell]
    pins = state.pins_in_force(cell)
    bare_pins = pins & ~marks
    marks |= pins
    clues = state.puzzle.clues
    if wrong:
        flag = Flag.WRONG
    elif digit and state.conflict(cell):
        flag = Flag.CONFLICT
    else:
        flag = Flag.NONE
    circled = clues.circles[cell]
    given = clues.givens[cell] > 0
    return Look(
        circled,
        digit,
        light,
        mark,
        marks,
        given,
        flag,
        colour,
        marks & 1 << sought,
        pins=pins,
        bare_pins=bare_pins,
    )


def _sought_digit(session: Session) -> int:
    """Return the digit whose marks are lit: the one being found, or else the cursor's, or 0."""
    if session.hint:
        return 0
    return session.found or session.state.cells[session.cursor].digit


def _wrong_entries(session: Session) -> set[Cell]:
    """Return the entries that an explained hint would clear."""
    if not (session.hint and session.hinter.explained):
        return set()
    return {cell for cell, digit in session.hint.digits.items() if not digit}


def _hint_ordinals(session: Session) -> dict[Cell, int]:
    """Number the cells of an explained hint, if each of its entries follows from the last."""
    hint = session.hint
    if hint and hint.in_turn and session.hinter.explained:
        return {cell: ordinal for ordinal, cell in enumerate(hint.digits, 1)}
    return {}


def _lighting(session: Session, lines: bool) -> _LightOf:
    """Choose what is lit. The cursor and the selection always show, over whatever else is."""
    asked_about = session.typing.cells if session.typing.is_asking else ()
    chosen = dict.fromkeys(asked_about or session.selection, Light.SELECTED)
    chosen[session.cursor] = Light.CURSOR
    if session.hint:
        return _only(_hinted(session.hint, session.hinter.told) | chosen)
    if session.found:
        return _holders_of_found_digit(session, chosen)
    if session.pieces:
        return _only(_own_piece(session) | chosen)
    if session.state.solved:
        return _only(chosen)
    return _around_cursor(session, chosen, lines)


def _only(lights: dict[Cell, Light]) -> _LightOf:
    return lambda cell: lights.get(cell, Light.PLAIN)


def _holders_of_found_digit(session: Session, chosen: dict[Cell, Light]) -> _LightOf:
    """Light the cells that have the digit being found, as an entry, a mark or a pin."""
    state = session.state
    found = session.found

    def light_of(cell: Cell) -> Light:
        content = state.cells[cell]
        notes = content.marks | state.pins_in_force(cell)
        holds_it = content.digit == found or notes >> found & 1
        return chosen.get(cell, Light.LIT if holds_it else Light.PLAIN)

    return light_of


def _around_cursor(session: Session, chosen: dict[Cell, Light], lines: bool) -> _LightOf:
    """Light the cells that have the cursor's digit and, if `lines`, tint its row and column."""
    size = session.size
    cells = session.state.cells
    row, column = divmod(session.cursor, size)
    digit = 0 if session.checker.shows_any else cells[session.cursor].digit  # Mistakes come first.

    def light_of(cell: Cell) -> Light:
        if cell in chosen:
            return chosen[cell]
        if digit and cells[cell].digit == digit:
            return Light.LIT
        in_line = lines and (cell // size == row or cell % size == column)
        return Light.LINE if in_line else Light.PLAIN

    return light_of


def _hinted(hint: Hint, told: int) -> dict[Cell, Light]:
    """Light the lines and the cells that a page speaks of and, with the reason, the entries."""
    page = hint.pages[told]
    return (
        dict.fromkeys(members(cells_of(page.lines)), Light.LINE)
        | dict.fromkeys(members(page.cells), Light.LIT)
        | {cell: Light.TARGET for cell, digit in hint.digits.items() if digit and told}
    )


def _own_piece(session: Session) -> dict[Cell, Light]:
    """Light the cursor's piece and its twin piece, with the twin cell brightest."""
    size = session.size
    place = session.place
    lights = {cell_at(size, at): Light.LIT for at in piece(size, place.spiral, place.a)}
    if mate := twin(size, place):
        lights |= {cell_at(size, at): Light.LIT for at in piece(size, mate.spiral, mate.a)}
        lights[cell_at(size, locate(size, mate))] = Light.TARGET
    return lights


def _ripple(session: Session, progress: float) -> _LightOf:
    """Light the pulses that spread from the cursor, where the last cell was filled."""
    size = session.size
    cursor_row, cursor_column = divmod(session.cursor, size)
    pulse_progress = (_PULSES * progress) % 1
    reach = _REACH_PER_SIZE * min(size, _LARGEST_RIPPLED) + len(_WAVE)
    front = pulse_progress * reach

    def light_of(cell: Cell) -> Light:
        row, column = divmod(cell, size)
        behind_front = front - hypot(row - cursor_row, column - cursor_column)
        in_wave = 0 <= behind_front < len(_WAVE)
        return _WAVE[int(behind_front)] if in_wave else Light.PLAIN

    return light_of
