"""What the playing screen says: a hint, the last command's note, or a remark on the board."""

from pulsar_tui.core.phrases import ESC, PLUS, button, duration, key_tip
from pulsar_tui.core.spiral import twin
from pulsar_tui.game.game import Game
from pulsar_tui.game.hinter import Hinter
from pulsar_tui.game.notes import Note
from pulsar_tui.game.session import Session
from pulsar_tui.game.typed import LARGEST_PINNED, Verb
from pulsar_tui.logic.no_givens import number_of
from pulsar_tui.ui.style.text import BLANK, Line, flowed, plain, tappable, wrapped
from pulsar_tui.ui.style.themes import CELL_COLOURS

_ROLES = {"info": "text", "good": "good", "warn": "warn", "welcome": "text"}
"""The text role for each tone of note."""


def rules(size: int, width: int) -> tuple[Line, ...]:
    digits = f"1-{size}" if size > 1 else "1"
    text = f"Every row and column holds {digits}. A circled digit says how many circles hold it."
    return wrapped(text, width, "muted")


def message(session: Session, width: int, rows: int, *, public: bool) -> tuple[Line, ...]:
    """Return a prompt, a hint, or what the last command or the board gives to say, if anything."""
    typing = session.typing
    if typing.verb == Verb.COLOUR:
        return (*wrapped("Which colour?", width), *([] if public else _colour_menu(width)))
    if typing.prompt == Verb.PIN and session.size > LARGEST_PINNED:
        tip = key_tip(f"Press {ESC} to go on.")  # Until then, no number is written.
        return wrapped(f"Above size {LARGEST_PINNED}, a cell has no room for pins. {tip}", width)
    if typing.is_asking:
        tip = key_tip(f"Type 1 to {session.size}, or {ESC}.")
        return wrapped(f"{typing.verb.capitalize()} which digit? {tip}", width, "strong")
    if session.hint:
        return _hint_lines(session.hinter, width, rows)
    kept_from_watchers = public and session.note.private
    has_note = session.note.text and not kept_from_watchers
    return note_lines(session.note if has_note else _about_the_board(session), width)


def note_lines(note: Note, width: int) -> tuple[Line, ...]:
    return wrapped(note.text, width, _ROLES[note.tone])


def _hint_lines(hinter: Hinter, width: int, rows: int) -> tuple[Line, ...]:
    """Return a hint's page, under as many of the reasons before it as the rows have room for."""
    lines = page_lines(hinter, hinter.told, width)
    for page in reversed(hinter.pages[1 : hinter.told]):
        longer = (*wrapped(page.text, width, "muted"), BLANK, *lines)
        if len(longer) > rows:
            break
        lines = longer
    return lines


def page_lines(hinter: Hinter, number: int, width: int) -> tuple[Line, ...]:
    """Return one page of a hint, with the keys to press after it. None of those is broken."""
    text = hinter.pages[number].text
    last = len(hinter.pages) - 1
    keys = [button("i", "[i: do it]" if number == last else "[i: more]")]
    if not number:
        text = hinter.preface + text
        keys = [button("i", "[i: why]")]
    elif last > 1:
        text = f"[{number}/{last}] {text}"
    if number > 1 and hinter.turns_back:
        keys.append(button("backspace", "[backspace: back]"))
    *lines, last_line = wrapped(text, width)
    tips = (plain(key_tip(key) + " ") for key in keys)
    return (*lines, *flowed([last_line + plain(" "), *tips], width + 1))


def _colour_menu(width: int) -> tuple[Line, ...]:
    items = [
        tappable(number, (f" {number} ", f"colour {number}"), (f" {colour.name:7}", "text"))
        for number, colour in enumerate(CELL_COLOURS, 1)
    ]
    return flowed([*items, tappable(0, (" 0 ", "button"), (" none", "text"))], width)


def _about_the_board(session: Session) -> Note:
    """Return a note on a broken rule or on what is lit, or else an empty note."""
    state = session.state
    if state.solved:
        return Note()
    if state.cells[session.cursor].digit and (conflict := state.conflict(session.cursor)):
        return Note(f"{conflict}.", "warn")
    if state.filled == len(state.cells):
        tip = key_tip(f"Press {button('c')} to see where.")
        return Note(f"The grid is full, but a rule is broken. {tip}", "warn")
    if len(session.selection) > 1:
        pin = f" {PLUS} pins one to them," if session.size <= LARGEST_PINNED else ""
        tip = key_tip(f"A digit marks them,{pin} and {ESC} lets them go.")
        return Note(f"{len(session.selection)} cells are selected. {tip}")
    if session.found:
        tip = key_tip(f"Press {ESC} to stop.")
        return Note(f"Every {session.found} is lit, and every note of it. {tip}")
    if session.line_counts:
        tip = key_tip(f"Press {button('number_sign', '#')} to go back.")
        return Note(f"R and C count each line's circles. {tip}")
    if session.pieces:
        place = session.place
        mate = twin(session.size, place)
        piece = f"{place.spiral} piece {place.a}"
        keys = f'The keys "{button("comma", ",")}" and "{button("full_stop", ".")}" walk the spiral'
        if not mate:
            return Note(f"{piece} is lit. It alone has no twin. " + key_tip(f"{keys}."))
        both = f"{piece} is lit, and so is its twin, {mate.spiral} piece {mate.a}. "
        return Note(both + key_tip(f"{keys}, and {button('d')} jumps across."))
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
