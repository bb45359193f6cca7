"""Grids and sequences as pieces of text, made one at a time so that any size streams."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias

DigitRows: TypeAlias = Iterable[Sequence[int]]
CircleRows: TypeAlias = Iterable[Sequence[bool]]


def as_text(size: int, digits: DigitRows, circles: CircleRows) -> Iterator[str]:
    symbols = [".", *map(str, range(1, size + 1))]
    width = len(str(size)) + 2
    plain = [f"{symbol} ".rjust(width) for symbol in symbols]
    ringed = [f"({symbol})".rjust(width) for symbol in symbols]
    for row, circled in zip(digits, circles, strict=True):
        cells = [ringed[d] if ring else plain[d] for d, ring in zip(row, circled, strict=True)]
        yield " ".join(cells).rstrip() + "\n"


def as_csv(size: int, digits: DigitRows, circles: CircleRows) -> Iterator[str]:
    return _written(digits, range(size + 1), ",", "{}\n")


def as_json(size: int, digits: DigitRows, circles: CircleRows) -> Iterator[str]:
    yield f'{{"size": {size}, "grid": '
    yield from json_array(_written(digits, range(size + 1), ", ", "[{}]"))
    yield ', "circles": '
    yield from json_array(_written(circles, ["false", "true"], ", ", "[{}]"))
    yield "}\n"


def json_array(items: Iterable[str]) -> Iterator[str]:
    yield "["
    for index, item in enumerate(items):
        yield f", {item}" if index else item
    yield "]"


def as_sequence(form: str, first_index: int, terms: Iterable[int]) -> Iterator[str]:
    if form == "json":
        yield from json_array(map(str, terms))
        yield "\n"
    elif form == "bfile":
        yield from (f"{index} {term}\n" for index, term in enumerate(terms, first_index))
    else:
        yield from (f"{term}\n" for term in terms)


def _written(rows: DigitRows, names: Iterable[object], separator: str, form: str) -> Iterator[str]:
    """Each row in a form, with its values looked up in `names`: that is quicker than `str`."""
    words = [str(name) for name in names]
    return (form.format(separator.join([words[value] for value in row])) for row in rows)
