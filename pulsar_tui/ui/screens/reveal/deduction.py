"""A new puzzle, filled in the order that deduction finds its cells."""

from pulsar_tui.core.grid import cell_name
from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.logic.candidates import Candidates, Step
from pulsar_tui.logic.explain import explain
from pulsar_tui.logic.solver import next_step
from pulsar_tui.ui.screens.reveal.script import ENDING, FillScript
from pulsar_tui.ui.style.text import BLANK, Line, plain, wrapped


class DeductionScript(FillScript):
    name = "Reveal by deduction"

    def __init__(self, puzzle: Puzzle) -> None:
        known, reason = Candidates(puzzle.clues), ""
        self._steps: list[tuple[Step, str]] = []
        """Each placing, with the words of the latest step before it that ruled something out."""
        while step := next_step(known):
            if step.places is None:
                reason = f"Earlier: {explain(known, step)[1]}"
            else:
                self._steps.append((step, reason))
            known.apply(step)
        super().__init__(puzzle, [[step.places or 0] for step, _ in self._steps])

    def panel(self, count: int, width: int, height: int) -> list[Line]:
        story = "The cells fill in the order that deduction finds them, with no guess."
        lines = [plain("Deduction order", "accent"), BLANK]
        if count:
            cell, (step, _) = self.order[count - 1], self._steps[count - 1]
            lines.append(plain(f"{cell_name(self.size, cell)} is {step.digits[0]}", "strong"))
            lines += (
                plain(f"Only place: {step.lines[0]}" if step.lines else "Only digit left"),
                BLANK,
            )
        return [*lines, *wrapped(ENDING if count == self.length else story, width, "muted")]

    def message(self, count: int, width: int, height: int) -> list[Line]:
        return list(wrapped(self._steps[count - 1][1] if count else "", width, "muted"))
