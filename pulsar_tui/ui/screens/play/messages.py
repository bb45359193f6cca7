"""What the playing screen says: a hint, the last command's note, or a remark on the board."""

from collections.abc import Sequence

from textual.binding import Binding

from pulsar_tui.core.phrases import button, duration, key_tip
from pulsar_tui.core.spiral import twin
from pulsar_tui.game.game import Game
from pulsar_tui.game.hinter import Hinter
from pulsar_tui.game.notes import Note
from pulsar_tui.game.session import Session
from pulsar_tui.game.typed import LARGEST_PINNED, Verb
from pulsar_tui.logic.no_givens import number_of
from pulsar_tui.ui.parts.bindings import first_key, key_name
from pulsar_tui.ui.style.text import BLANK, Line, length, plain, tappable, wrapped
from pulsar_tui.ui.style.themes import CELL_COLOURS

_ROLES = {"info": "text", "good": "good", "warn": "warn", "welcome": "text"}
"""The text role for each tone of note."""
_LONGEST_DESCRIPTION = len("Same kind")
_AROUND_TALLY = 3
"""The rows that a heading, a total and a gap add to a line for each digit."""


def rules(size: int, width: int) -> tuple[Line, ...]:
    digits = f"1-{size}" if size > 1 else "1"
    text = f"Every row and column holds {digits}. A circled digit says how many circles hold it."
    return wrapped(text, width, "muted")


def message(session: Session, width: int, rows: int, *, public: bool) -> tuple[Line, ...]:
    """Return a prompt, a hint, or what the last command or the board gives to say, if anything."""
    typing = session.typing
    if typing.verb == Verb.COLOUR:
        return _colour_menu(width)
    if typing.prompt == Verb.PIN and session.size > LARGEST_PINNED:
        tip = key_tip("Press Esc to go on.")  # Until then, no number is written.
        return wrapped(f"Above size {LARGEST_PINNED}, a cell has no room for pins. {tip}", width)
    if typing.is_asking:
        tip = key_tip(f"Type 1 to {session.size}, or Esc.")
        return wrapped(f"{typing.verb.capitalize()} which digit? {tip}", width, "accent")
    if session.hint:
        tally_rows = session.size + _AROUND_TALLY
        return _hint_lines(session.hinter, width, rows - tally_rows)
    kept_from_watchers = public and session.note.private
    has_note = session.note.text and not kept_from_watchers
    return note_lines(session.note if has_note else _about_the_board(session), width)


def note_lines(note: Note, width: int) -> tuple[Line, ...]:
    return wrapped(note.text, width, _ROLES[note.tone])


def key_lines(keys: Sequence[Binding], width: int) -> tuple[Line, ...]:
    """Return keys on one line if they fit it, and otherwise in columns."""

    def items(least: int) -> list[Line]:
        return [
            tappable(first_key(k), (key_name(k), "key"), (f" {k.description:{least}}  ", "muted"))
            for k in keys
        ]

    one_line = sum(items(1), BLANK)
    if 0 < length(one_line) <= width:
        return (one_line,)
    return _in_columns(items(_LONGEST_DESCRIPTION), width + 1)  # The last has a space to spare.


def _in_columns(items: Sequence[Line], width: int) -> tuple[Line, ...]:
    """Put items of one length side by side, as many to a line as fit."""
    across = max(width // max(map(length, items), default=1), 1)
    return tuple(
        sum(items[first : first + across], BLANK) for first in range(0, len(items), across)
    )


def _hint_lines(hinter: Hinter, width: int, rows: int) -> tuple[Line, ...]:
    """Return a hint's page, under as many of the reasons before it as the rows have room for."""
    text = hinter.pages[hinter.told].text
    if not hinter.told:
        return _with_keys(hinter.preface + text, [button("i", "[i: why]")], width)
    keys = [button("i", "[i: do it]" if hinter.explained else "[i: more]")]
    reason_pages = len(hinter.pages) - 1
    if reason_pages > 1:
        text = f"[{hinter.told}/{reason_pages}] {text}"
    if hinter.told > 1 and hinter.turns_back:
        keys.append(button("backspace", "[backspace: back]"))
    lines = _with_keys(text, keys, width)
    for page in reversed(hinter.pages[1 : hinter.told]):
        longer = (*wrapped(page.text, width, "muted"), BLANK, *lines)
        if len(longer) > rows:
            break
        lines = longer
    return lines


def _with_keys(text: str, keys: Sequence[str], width: int) -> tuple[Line, ...]:
    """Return text with the keys to press after it. None of those is broken across lines."""
    lines = list(wrapped(text, width))
    for key in keys:
        tip = plain(key_tip(key))
        if length(lines[-1]) + 1 + length(tip) <= width:
            lines[-1] += (*plain(" "), *tip)
        else:
            lines.append(tip)
    return tuple(lines)


def _colour_menu(width: int) -> tuple[Line, ...]:
    """Return the question of which colour, and the numbered colours, as many to a line as fit."""
    items = [
        tappable(number, (f" {number} ", f"colour {number}"), (f" {colour.name:7}", "text"))
        for number, colour in enumerate(CELL_COLOURS, 1)
    ]
    items.append(tappable(0, (" 0 ", "button"), (" none", "text")))
    return (*wrapped("Which colour?", width), *_in_columns(items, width))


def _about_the_board(session: Session) -> Note:
    """Return a note on a broken rule or on what is lit, or else an empty note."""
    state = session.state
    if state.solved:
        return Note()
    if state.cells[session.cursor].digit and (conflict := state.conflict(session.cursor)):
        return Note(f"{conflict}.", "warn")
    if state.filled == len(state.cells):
        tip = key_tip("Press c to see where.")
        return Note(f"The grid is full, but a rule is broken. {tip}", "warn")
    if len(session.selection) > 1:
        pin = " + pins one to them," if session.size <= LARGEST_PINNED else ""
        tip = key_tip(f"A digit marks them all,{pin} and Esc lets them go.")
        return Note(f"{len(session.selection)} cells are selected. {tip}")
    if session.found:
        tip = key_tip("Press Esc to stop.")
        return Note(f"Every {session.found} is lit, and every note of it. {tip}")
    if session.line_counts:
        tip = key_tip("Press # to go back.")
        return Note(f"R and C count each line's circles. {tip}")
    if session.pieces:
        place = session.place
        mate = twin(session.size, place)
        piece = f"{place.spiral} piece {place.a}"
        keys = 'The keys "," and "." walk the spiral'
        if not mate:
            return Note(f"{piece} is lit. It alone has no twin. " + key_tip(f"{keys}."))
        both = f"{piece} is lit, and so is its twin, {mate.spiral} piece {mate.a}. "
        return Note(both + key_tip(f"{keys}, and d jumps across."))
    return Note()


def share_line(game: Game, puzzle_id: str, streak: int) -> str:
    """Return a result, and how to play the same puzzle. It gives away nothing of the solution."""
    size = game.puzzle.size
    level = game.puzzle.level
    assistance = "with help" if game.aid else "unassisted"
    if game.repeat:
        assistance = "on a repeat attempt"
    result = f"in {duration(game.seconds)}, {assistance}"
    if game.daily and not game.repeat:
        days = f" Streak: {streak}" if streak else ""
        return f"Pulsar daily {game.daily}, {size}x{size} {level}, {result}.{days}"
    if figure := number_of(game.puzzle):
        command = f"pulsar-tui --no-givens {figure} --size {size}"
        return f"Pulsar {size}x{size}, no givens {figure}, {result}: {command}"
    option = puzzle_option(size, puzzle_id)
    return f"Pulsar {size}x{size} {level or 'spiral'} {result}: pulsar-tui {option}"


def puzzle_option(size: int, puzzle_id: str) -> str:
    """Return the option that names a puzzle on the command line. The spiral has no id."""
    return f"--puzzle {puzzle_id}" if puzzle_id else f"--size {size}"
