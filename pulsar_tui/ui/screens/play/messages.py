"""What the playing screen says: a hint, the last command's note, or else how things stand."""

from pulsar_tui.core.phrases import duration
from pulsar_tui.core.spiral import twin
from pulsar_tui.game.game import Game
from pulsar_tui.game.session import Note, Session
from pulsar_tui.ui.style.text import BLANK, Line, length, wrapped
from pulsar_tui.ui.style.themes import CELL_COLOURS

_ROLES = {"info": "text", "good": "good", "warn": "warn"}


def rules(size: int, width: int) -> tuple[Line, ...]:
    digits = f"1-{size}" if size > 1 else "1"
    text = f"Every row and column holds {digits}. A circled digit says how many circles hold it."
    return wrapped(text, width, "muted")


def message(
    session: Session, standing: Note, width: int, rows: int, *, with_rules: bool, public: bool
) -> tuple[Line, ...]:
    """`standing` is for when neither the last command nor the board has anything to say."""
    hidden = public and session.note.private
    note = session.note if session.note.text and not hidden else _about_the_board(session)
    if session.prompt == "colour":
        return _colour_menu(width)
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


def _colour_menu(width: int) -> tuple[Line, ...]:
    items: list[Line] = [
        ((f" {number} ", f"colour {number}"), (f" {colour.name:<7}", "text"))
        for number, colour in enumerate(CELL_COLOURS, 1)
    ]
    across = max(width // length(items[0]), 1)
    rows = (sum(items[first : first + across], BLANK) for first in range(0, len(items), across))
    return (*wrapped("Which colour? 0 clears.", width), *rows)


def _about_the_board(session: Session) -> Note:
    state = session.state
    if state.solved:
        return Note()
    if state.cells[session.cursor].digit and (conflict := state.conflict(session.cursor)):
        return Note(f"{conflict}.", "warn")
    if state.filled == len(state.cells):
        return Note("The grid is full, but a rule is broken. Press c to see where.", "warn")
    if session.found:
        return Note(f"Every {session.found} is lit, and every mark for it. Press f to stop.")
    if session.pieces:
        place = session.place
        mate = twin(session.size, place)
        pair = f"and so is its twin, {mate.spiral} piece {mate.a}" if mate else "and has no twin"
        return Note(
            f"{place.spiral} piece {place.a} is lit, {pair}. "
            "Odd and even pieces differ in hue. Comma and full stop step; d jumps to the twin."
        )
    return Note()


def share_line(game: Game, puzzle_id: str, streak: int) -> str:
    """A result, and how to play the same puzzle. It gives away nothing of the solution."""
    size, level = game.puzzle.size, game.puzzle.level
    how = f"in {duration(game.seconds)}, {'with help' if game.aid else 'unassisted'}"
    if game.daily:
        return f"Pulsar daily {game.daily}, {size}x{size} {level}, {how}. Streak: {streak}"
    option = f"--puzzle {puzzle_id}" if puzzle_id else f"--size {size}"
    return f"Pulsar {size}x{size} {level or 'spiral'} {how}: pulsar-tui {option}"
