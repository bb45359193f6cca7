"""Each lens states one result, works it out at the cursor, and lights the cells concerned."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from pulsar_tui.core.formula import descent
from pulsar_tui.core.grid import Position, name
from pulsar_tui.core.solution import circle_counts, digit, digit_at
from pulsar_tui.core.spiral import Label, Spiral, along, label, locate, piece, piece_count, twin
from pulsar_tui.ui.board.look import Light


class LensResult(NamedTuple):
    sentence: str
    working: str
    light: Callable[[Position], Light | None]
    focus: Label | None = None
    """A place to keep in view instead of the cursor."""
    inset: int = 0
    """The size of another puzzle to show in place of the array."""
    pieces: bool = False
    """Whether odd and even pieces differ in hue."""
    counts: bool = False
    """Whether the margins count circles rather than lines."""
    hides: Callable[[Position], bool] | None = None
    """Which digits are not yet known."""


class Lens(NamedTuple):
    name: str
    see: Callable[[int, Label, int], LensResult]
    """Given the size, the cursor's place, and how often Space has been pressed there."""
    step_name: str
    """What Space does."""
    walk: Callable[[int, Label], Label] | None = None
    """Where Space takes the cursor, for a lens with no steps of its own."""


def lit(
    size: int, cells: Iterable[Position], *targets: Label
) -> Callable[[Position], Light | None]:
    lights = dict.fromkeys(cells, Light.LIT) | {locate(size, t): Light.TARGET for t in targets}
    return lights.get


def pieces(size: int, place: Label, _: int) -> LensResult:
    spiral, a = place.spiral, place.a
    inner, outer = place._replace(b=1), place._replace(b=a)
    ends = f"{inner} = {digit_at(size, inner)} and {outer} = {digit_at(size, outer)}"
    return LensResult(
        "Each spiral is cut into pieces: piece a has a cells, numbered b = 1 to a from its inner "
        "end, and its digits p(a,b) start with a and end with 1."
        if spiral == Spiral.PULSAR
        else "The circled Dual spiral has the same pieces, and its digits d(a,b) are N+1 minus "
        "p(a,b), so each piece starts with N+1−a and ends with N.",
        f"{spiral} piece {a}: {ends if a > 1 else ends.partition(' and')[0]}",
        lit(size, piece(size, spiral, a), inner, outer),
        pieces=True,
    )


def twins(size: int, place: Label, _: int) -> LensResult:
    sentence = f"Twins are the two cells with the same a and b, and add up to N+1 = {size + 1}."
    if mate := twin(size, place):
        cells = piece(size, place.spiral, place.a) + piece(size, mate.spiral, mate.a)
        return LensResult(sentence, _sum(size, place, mate), lit(size, cells, mate))
    working = f"Dual piece {size} has no twin: the Pulsar spiral is one piece shorter."
    return LensResult(sentence, working, lit(size, piece(size, place.spiral, place.a)))


def sums(size: int, place: Label, _: int) -> LensResult:
    mirror = place._replace(b=place.a + 1 - place.b)
    total = "2N+1−a in the Dual spiral" if place.spiral == Spiral.DUAL else "a+1"
    return LensResult(
        f"Two cells equally far from the two ends of piece a always add up to {total}.",
        _sum(size, place, mirror),
        lit(size, piece(size, place.spiral, place.a), mirror),
    )


def _sum(size: int, one: Label, two: Label) -> str:
    first, second = digit_at(size, one), digit_at(size, two)
    return f"{one} + {two} = {first} + {second} = {first + second}"


def recurrence(size: int, place: Label, step: int) -> LensResult:
    chain = [Label(place.spiral, a, b) for a, b in descent(place.a, place.b)]
    letter, more, sign = ("d", "less", "−") if place.spiral == Spiral.DUAL else ("p", "more", "+")
    taken = step % len(chain)
    links = [f"{link} {sign} {i}" if i else str(link) for i, link in enumerate(chain[: taken + 1])]
    working = " = ".join(links if len(links) < 4 else [links[0], "...", links[-1]])
    if len(chain) == 1:
        working += f" = {digit_at(size, place)} is an end already. Move inside a piece."
    elif taken == len(chain) - 1:
        working += f" = {digit_at(size, chain[-1])} {sign} {taken} = {digit_at(size, place)}"
    else:
        working += " = ...  (Space takes a step)"
    return LensResult(
        f"Inside a piece, {letter}(a,b) is one {more} than {letter}(a−2, a−b), two pieces "
        "further in, and so on down to the end of a piece.",
        working,
        lit(size, (locate(size, link) for link in chain), chain[taken]),
        chain[taken],
    )


def edges(size: int, place: Label, step: int) -> LensResult:
    row, second = locate(size, place)[0], step % 2
    rows, low, high = (range(3, size), size - 1, 1) if second else (range(2, size + 1), 1, size)
    span = (
        "rows 3 to N−1, column 1 is column N−1" if second else "rows 2 to N, column N is column 1"
    )
    sentence = f"In {span} plus one. Space shows the other pair of columns."
    if not rows:
        return LensResult(
            sentence, f"Size {size} has no such row. Press + for a larger one.", lit(size, ())
        )
    row = max(rows[0], min(row, rows[-1]))
    values = digit(size, row, high), digit(size, row, low)
    return LensResult(
        sentence,
        f"{name((row, high))} = {name((row, low))} + 1, that is {values[0]} = {values[1]} + 1",
        lit(
            size,
            ((r, c) for r in rows for c in (low, high)),
            label(size, row, low),
            label(size, row, high),
        ),
    )


def nesting(size: int, place: Label, step: int) -> LensResult:
    less = 1 + step % 2
    small, turn = size - less, ("a quarter turn clockwise", "a half turn")[less - 1]
    sentence = (
        f"The lit cells are the size N−{less} puzzle given {turn}, with {less} added to each "
        f"circled digit. Space shows size N−{3 - less}."
    )

    def light(at: Position) -> Light:
        return Light.LIT if at[0] > less and 1 < at[1] <= size + 1 - less else Light.DIM

    here = locate(size, place)
    if small < 1:
        working = f"Size {size} is too small to hold one. Press + for a larger one."
    elif light(here) == Light.DIM:
        working = f"Move into the lit cells to compare them with size {small}."
    else:
        value, inner = digit_at(small, place), name(locate(small, place))
        shift = f" + {less} = {digit_at(size, place)}" if place.spiral == Spiral.DUAL else ""
        working = f"{name(here)} is {inner} of size {small}, and holds {value}{shift}"
    return LensResult(sentence, working, light, inset=max(small, 0))


def staircase(size: int, place: Label, _: int) -> LensResult:
    (row, column), (rows, columns) = locate(size, place), circle_counts(size)
    r, c, value = rows[row - 1], columns[column - 1], digit_at(size, place)
    circled = place.spiral == Spiral.DUAL
    side = f"> {size}: circled, and holds 2N" if circled else f"<= {size}: plain, and holds N"
    return LensResult(
        "A cell's row has R circles and its column has C. Sorted by these counts (Space), the "
        "spiral is a staircase, each row the one above shifted by one.",
        f"R + C = {r} + {c} {side}+1−R−C = {value}",
        lambda at: None if (rows[at[0] - 1] + columns[at[1] - 1] - r - c) % size else Light.LIT,
        counts=True,
    )


def _next_piece(size: int, place: Label) -> Label:
    a = place.a % piece_count(size, place.spiral) + 1
    return Label(place.spiral, a, min(place.b, a))


def _next_cell(size: int, place: Label) -> Label:
    return along(size, place, 1) or Label(place.spiral, 1, 1)


def _next_in_piece(size: int, place: Label) -> Label:
    return place._replace(b=place.b % place.a + 1) if place.a > 1 else _next_piece(size, place)


LENSES = (
    Lens("Pieces", pieces, "Next piece", _next_piece),
    Lens("Twins", twins, "Next cell", _next_cell),
    Lens("Sums", sums, "Next pair", _next_in_piece),
    Lens("Recurrence", recurrence, "Step in"),
    Lens("Edges", edges, "Other pair"),
    Lens("Nesting", nesting, "Other size"),
    Lens("Staircase", staircase, "Sort/unsort"),
)
RECURRENCE, STAIRCASE = LENSES[3], LENSES[6]
