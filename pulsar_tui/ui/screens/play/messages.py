"""What the playing screen says: a hint, the last command's note, or else how things stand."""

from pulsar_tui.core.spiral import twin
from pulsar_tui.game.session import Note, Session
from pulsar_tui.ui.style.text import BLANK, Line, wrapped

_ROLES = {"info": "text", "good": "good", "warn": "warn"}


def rules(size: int, width: int) -> tuple[Line, ...]:
    digits = f"1-{size}" if size > 1 else "1"
    text = f"Every row and column holds {digits}. A circled digit says how many circles hold it."
    return wrapped(text, width, "muted")


def message(
    session: Session, standing: Note, width: int, rows: int, *, with_rules: bool
) -> tuple[Line, ...]:
    """`standing` is what to say when neither the last command nor the board has news."""
    note = session.note if session.note.text else _about_the_board(session)
    if session.hint:
        more = "[i: do it]" if session.hint_explained else "[i: why]"
        *lines, last = wrapped(f"{note.text} {'_' * len(more)}", width)
        return (*lines, ((last[0][0][: -len(more)], "text"), (more, "accent")))
    shown = note if note.text else standing
    said = wrapped(shown.text, width, _ROLES[shown.tone])
    if with_rules and not note.text and standing.tone == "info":
        before = rules(session.size, width)
        spare = rows - len(before) - len(said)
        return (*before, *[BLANK] * min(spare, 1), *said) if spare >= 0 else said
    return said


def _about_the_board(session: Session) -> Note:
    state = session.state
    if state.solved:
        return Note()
    if state.cells[session.cursor].digit and (conflict := state.conflict(session.cursor)):
        return Note(f"{conflict}.", "warn")
    if state.filled == len(state.cells):
        return Note("The grid is full, but a rule is broken. Press c to see where.", "warn")
    if session.pieces:
        place = session.place
        mate = twin(session.size, place)
        pair = f"and so is its twin, {mate.spiral} piece {mate.a}" if mate else "and has no twin"
        return Note(
            f"{place.spiral} piece {place.a} is lit, {pair}. "
            "Comma and full stop step along the spiral; d jumps to the twin."
        )
    return Note()
