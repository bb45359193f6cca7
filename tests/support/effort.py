"""How much of a property run or a sweep to do: a sample by default, all of it in `.ci/run`."""

import os
from itertools import cycle, islice, product

LONG = os.environ.get("PULSAR_TUI_LONG_TESTS") == "1"


def examples(quick, long):
    """`long` when PULSAR_TUI_LONG_TESTS=1, otherwise `quick`: counts, or lists of cases."""
    return long if LONG else quick


def some(cases, one_in):
    """Every case in a long run, and otherwise an even sample that starts with the first.

    It is for a sweep of one claim over sizes, windows or screens, and not for distinct cases.
    """
    return list(cases)[:: examples(one_in, 1)]


def pairs(firsts, seconds):
    """Every pair in a long run, and otherwise just enough pairs to use each value once."""
    enough = max(len(firsts), len(seconds))
    each_once = islice(zip(cycle(firsts), cycle(seconds)), enough)
    return list(examples(each_once, product(firsts, seconds)))
