"""The mathematics of the Pulsar puzzle.

The names in `__all__` are the whole public interface; the subpackages may change in any release.
Rows and columns count from 1, top left.

>>> import pulsar_tui as pulsar
>>> pulsar.solution(3)
[[3, 2, 1], [2, 1, 3], [1, 3, 2]]
>>> pulsar.broken_rules(pulsar.solution(9), pulsar.circles(9))
[]
"""

from pulsar_tui.core.errors import PulsarError
from pulsar_tui.core.formula import d, p, term
from pulsar_tui.core.rules import Violation, broken_rules
from pulsar_tui.core.solution import circles, digit, solution
from pulsar_tui.core.spiral import Label, Spiral, label, pieces

__version__ = "1.6.0"

__all__ = [
    "Label",
    "PulsarError",
    "Spiral",
    "Violation",
    "broken_rules",
    "circles",
    "d",
    "digit",
    "label",
    "p",
    "pieces",
    "solution",
    "term",
]
