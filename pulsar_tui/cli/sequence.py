"""The sequence command."""

from argparse import Namespace
from collections.abc import Iterator

from pulsar_tui.cli.output import emit
from pulsar_tui.core.errors import PulsarError
from pulsar_tui.core.formula import index_of, terms_from, triangle
from pulsar_tui.formats.writers import as_sequence


def sequence(args: Namespace) -> None:
    if args.piece:
        first = index_of(args.piece, 1)
        count = args.piece
    else:
        first, count = (args.term, 1) if args.term else (1, args.count)
    terms: Iterator[int] = (t for _, t in zip(range(count), terms_from(first), strict=False))
    if size := args.dual:
        if first + count - 1 > triangle(size):
            raise PulsarError(
                f"the Dual spiral of size {size} has {size} pieces and {triangle(size)} terms"
            )
        terms = (size + 1 - term for term in terms)
    emit(as_sequence(args.format, first, terms))
