"""How much of a property run or a sweep to do: a sample by default, all of it in `.ci/run`."""

import os

LONG = os.environ.get("PULSAR_TUI_LONG_TESTS") == "1"


def examples(quick, long):
    """`long` when PULSAR_TUI_LONG_TESTS=1, otherwise `quick`: counts, or lists of cases."""
    return long if LONG else quick
