"""A checker of covers and bands, which shares no code with the game.

It has the board and a hint's words. It believes nothing that the words do not name, fails on any
sentence that it does not know, and gives back the marks that it agrees are ruled out.
"""

import re
from itertools import combinations

NUMBERS = ["no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"]
LINES = r"(?:rows?|columns?) \d(?:(?:, | and )\d(?! in| fits))*"
LINES_OR_NONE = rf"(?:only )?({LINES}|no row|no column)"


def numbers(text):
    return [int(number) for number in re.findall(r"\d+", text)]


def lines_in(text):
    """Every line that a text names, as ("row", 3)."""
    return {(names[:3], number) for names in re.findall(LINES, text) for number in numbers(names)}


def copies_in(text):
    """The counts of "two 7s and one 6", by digit."""
    found = re.findall(rf"({'|'.join(NUMBERS)}) (\d)", text)
    return {int(digit): NUMBERS.index(count) for count, digit in found}


class Board:
    """Cells are (row, column), from 1. A cell with no marks may hold what its lines lack."""

    def __init__(self, size, circles, digits, marks):
        cells = [(row, column) for row in range(1, size + 1) for column in range(1, size + 1)]
        self.size = size
        self.circles = {cell for cell, circled in zip(cells, circles, strict=True) if circled}
        self.digits = {cell: digit for cell, digit in zip(cells, digits, strict=True) if digit}
        self.options = {}
        for cell, held in zip(cells, marks, strict=True):
            if cell not in self.digits:
                seen = {d for at, d in self.digits.items() if at[0] == cell[0] or at[1] == cell[1]}
                self.options[cell] = (set(held) or set(range(1, size + 1))) - seen

    def places(self, digit, circled, lines=None):
        """The empty cells of one kind that can take a digit, in some lines or anywhere."""
        return {
            cell
            for cell, options in self.options.items()
            if digit in options and (cell in self.circles) == circled
            if lines is None or ("row", cell[0]) in lines or ("col", cell[1]) in lines
        }

    def any_places(self, digit, lines):
        return self.places(digit, True, lines) | self.places(digit, False, lines)

    def all_lack(self, digit, lines):
        holding = [at for at, held in self.digits.items() if held == digit]
        return not any({("row", r), ("col", c)} & lines for r, c in holding)

    def has_x_wing_for(self, marks):
        """Whether some X-wing rules out just these marks."""
        (digit,) = {digit for _, digit in marks}
        for way, across_way, axis in (("row", "col", 1), ("col", "row", 0)):
            for pair in combinations(range(1, self.size + 1), 2):
                lines = {(way, number) for number in pair}
                spots = self.any_places(digit, lines)
                across = {(across_way, cell[axis]) for cell in spots}
                barred = {(cell, digit) for cell in self.any_places(digit, across) - spots}
                if self.all_lack(digit, lines) and len(across) == 2 and barred == marks:
                    return True
        return False

    def entered(self, digit, circled):
        return sum(d == digit and (at in self.circles) == circled for at, d in self.digits.items())

    def able(self, digit, lines):
        return {line for line in lines if self.places(digit, True, {line})}

    def must_circle(self, digit, line):
        return self.places(digit, True, {line}) and not self.places(digit, False, {line})


class Proof:
    """Follows a hint. The docstring of each `says_` method is the sentence that it takes."""

    def __init__(self, board):
        self.board = board
        digits = range(1, board.size + 1)
        self.circled = {digit for digit in digits if board.entered(digit, True)}
        self.open_to_circles = {digit for digit in digits if board.places(digit, True)}
        self.counts = {}
        self.must = {digit: set() for digit in digits}
        """The lines that have been shown to have no plain cell for a digit."""
        self.elsewhere = {}
        """The only lines outside the band that have been shown able to circle a digit."""
        self.is_exact = False
        self.is_x_wing = False
        self.ruled_out = set()

    def follow(self, text):
        rules = [getattr(self, name) for name in dir(self) if name.startswith("says_")]
        while text:
            matches = [(rule, re.match(_pattern(rule), text)) for rule in rules]
            found = [(rule, match) for rule, match in matches if match]
            assert found, f"cannot follow: {text}"
            rule, match = found[0]
            rule(*match.groups())
            text = text[match.end() :].lstrip()
        return self

    # Which digits are circled

    def says_all_are_circled(self, total):
        r"""(?:There are|With) (\d+) circles[^.]* every digit is circled\."""
        assert int(total) == len(self.board.circles) == sum(range(self.board.size + 1))
        self.circled |= set(range(1, self.board.size + 1))

    def says_never_circled(self, digits):
        r"""No circle can hold ([^.]*)\."""
        possible = self.circled | self.open_to_circles
        assert set(numbers(digits)) == set(range(1, self.board.size + 1)) - possible

    def says_too_few_without(self, digit, others, total):
        r"""Without (\d) the circled digits reach only ([\d+]+)(?: = \d+)? of (\d+), .*?\."""
        assert set(numbers(others)) == (self.circled | self.open_to_circles) - {int(digit)}
        assert sum(numbers(others)) < int(total) == len(self.board.circles)
        self.circled.add(int(digit))

    def says_the_ways(self, ways, digits):
        r"""[^.]* can only be ([^.]*), so ([^.]*) (?:is|are) circled\."""
        undecided = sorted(self.open_to_circles - self.circled)
        left = len(self.board.circles) - sum(self.circled)
        choices = (c for count in range(10) for c in combinations(undecided, count))
        every_way = {choice for choice in choices if sum(choice) == left}
        assert {tuple(numbers(way)) for way in re.split(", | or ", ways)} == every_way
        assert all(digit in way for digit in numbers(digits) for way in every_way)
        self.circled |= set(numbers(digits))

    # Covers

    def says_cover_question(self):
        r"""Which (?:circles|plain cells) can still take \d\? Find \d lines that hold them all\."""

    def says_cover(self, digit, needs, count, names):
        r"""Digit (\d) needs ([^.]*), and all that can take it lie in (\d) lines: ([^.]*)\."""
        board, digit = self.board, int(digit)
        assert digit in self.circled
        circled = "circles" in needs
        missing = (digit if circled else board.size - digit) - board.entered(digit, circled)
        lines = lines_in(names)
        assert numbers(needs)[-1] == int(count) == len(lines) == missing
        assert board.places(digit, circled) == board.places(digit, circled, lines)
        self.cover = digit, circled, lines

    def says_one_in_each_line(self, names, digit, kind, unshared):
        r"""So ([^.]*) each need their own (\d) in a ([a-z ]+)(, not one shared at a crossing)?\."""
        covered, circled, lines = self.cover
        assert (lines_in(names), int(digit)) == (lines, covered)
        assert kind == ("circle" if circled else "plain cell")
        places = self.board.places(covered, circled)
        crossings = {(r, c) for r, c in places if {("row", r), ("col", c)} <= lines}
        assert bool(crossings) == bool(unshared)
        self.barred = covered, self.board.places(covered, not circled, lines) | crossings

    def says_rule_out(self, said_digit, parts):
        r"""Rule (\d) out of (the [^.]*)\."""
        digit, barred = self.barred
        assert int(said_digit) == digit
        for part in parts.split(", and "):
            cells = self.cells_named(digit, part)
            assert cells <= barred
            self.ruled_out |= {(cell, digit) for cell in cells}

    def cells_named(self, digit, part):
        """The places for a digit in one part of a conclusion. Each line named must have some."""
        if crossing := re.fullmatch(r"the crossing r(\d)c(\d)", part):
            return {tuple(map(int, crossing.groups()))}
        which, names = re.fullmatch(rf"the (rest|circles|plain cells) of ({LINES})", part).groups()
        cells = set()
        for line in lines_in(names):
            circles, plain = (self.board.places(digit, kind, {line}) for kind in (True, False))
            parts = {"circles": circles, "plain cells": plain}
            here = (circles | plain) - self.spots if which == "rest" else parts[which]
            assert here, f"nothing is struck in {line}"
            cells |= here
        return cells

    def says_x_wing_question(self):
        r"""Where can \d go in LINES\? \(m shows marks\.\)"""

    def says_x_wing(self, names, digit, across_names, way):
        r"""In (LINES), (\d) fits only (LINES)\. That is an X-wing: those (\w+) take [^.]*\."""
        digit, lines, across = int(digit), lines_in(names), lines_in(across_names)
        assert len(lines) == len(across) == 2
        assert {way[:3]} == {each for each, _ in lines} != {each for each, _ in across}
        assert self.board.all_lack(digit, lines)
        self.lacking = lines
        self.spots = self.board.any_places(digit, lines)
        assert self.spots <= self.board.any_places(digit, across)
        self.barred = digit, self.board.any_places(digit, across) - self.spots
        self.is_x_wing = True

    def says_short_cover_question(self):
        r"""Where can \d go in LINES\? Count the [a-z ]+ that it has left\."""

    def says_how_many_are_left(self, digit, total, kind, left):
        r"""Digit (\d) takes ([^a-z]+) (circle|plain cell)s?, with (\w+) still to place\."""
        board, digit, circled = self.board, int(digit), kind == "circle"
        assert digit in self.circled
        copies = digit if circled else board.size - digit
        assert numbers(total) == ([copies] if circled else [board.size, digit, copies])
        assert left == str(copies - board.entered(digit, circled) or "none")
        self.left = digit, circled, copies - board.entered(digit, circled)

    def says_the_rest_are_of_the_other_kind(self, names, count, kind):
        r"""([RC][^.]*) each lack it, so at least (\w+) of them must have it in a ([a-z ]+)\."""
        digit, circled, left = self.left
        lines = lines_in(names.lower())
        assert self.board.all_lack(digit, lines)
        assert kind == ("plain cell" if circled else "circle")
        assert NUMBERS.index(count) == len(lines) - left
        self.lacking = lines

    def says_where_those_can_be(self, subject, kind, said_digit, names, count, none_spare):
        r"""In (LINES), the only (.*?) for (\d) are in (LINES), so they use just (\w+)([^.]*)\."""
        board, (digit, circled, left) = self.board, self.left
        assert lines_in(subject) == self.lacking
        assert (kind, int(said_digit)) == ("plain cells" if circled else "circles", digit)
        few = lines_in(names)
        self.spots = board.places(digit, not circled, self.lacking)
        assert self.spots <= board.places(digit, not circled, few)
        assert {way for way, _ in few}.isdisjoint(way for way, _ in self.lacking)
        assert NUMBERS.index(count) == len(few) == len(self.lacking) - left
        barred = board.any_places(digit, few) - self.spots
        if none_spare:
            assert none_spare == f", and no {'circle' if circled else 'plain cell'} is spare"
            barred |= board.places(digit, circled) - board.places(digit, circled, self.lacking)
        self.barred = digit, barred

    # Bands

    def says_band_question(self, count, names, way):
        r"""How many of the (\d+) empty circles? of (LINES) \w+ each digit fill, at (\w+)\?"""
        self.band = lines_in(names)
        self.others = {(names[:3], n) for n in range(1, self.board.size + 1)} - self.band
        self.at_most = way == "most"
        self.empty = {
            (row, column)
            for row, column in self.board.circles - set(self.board.digits)
            if {("row", row), ("col", column)} & self.band
        }
        assert len(self.empty) == int(count)

    def limit(self, digit, count, at_most):
        assert at_most == self.at_most
        assert self.counts.setdefault(digit, count) == count

    def missing(self, digit):
        return digit - self.board.entered(digit, True)

    def says_one_to_a_line(self, counts):
        r"""At one to a \w+, these circles hold at most ([^.]*)\."""
        for digit, count in copies_in(counts).items():
            assert count == len(self.band)
            self.limit(digit, count, at_most=True)

    def says_only_some_lines(self, names, counts):
        r"""Of these \w+, only (LINES) can still circle [^:]*: at most ([^.]*)\."""
        for digit, count in copies_in(counts).items():
            assert self.board.able(digit, self.band) == lines_in(names)
            assert count == len(lines_in(names))
            self.limit(digit, count, at_most=True)

    def says_few_are_missing(self, counts):
        r"""Still to be circled, in the whole grid: only ([^.]*)\."""
        for digit, count in copies_in(counts).items():
            assert count == self.missing(digit)
            self.limit(digit, count, at_most=True)

    def says_others_must(self, needs, names, counts):
        r"""Still to be circled: ([^.]*)\. But (LINES), [^.]*\. That leaves at most ([^.]*)\."""
        lines = lines_in(names)
        assert lines <= self.others
        for digit, count in copies_in(counts).items():
            assert all(self.board.must_circle(digit, line) for line in lines)
            assert copies_in(needs)[digit] == self.missing(digit) == count + len(lines)
            self.must[digit] = lines
            self.limit(digit, count, at_most=True)

    def says_these_must(self, names, counts):
        r"""With no plain cell for [^.]*?, (LINES) must circle at least ([^.]*)\."""
        lines = lines_in(names)
        assert lines <= self.band
        for digit, count in copies_in(counts).items():
            assert all(self.board.must_circle(digit, line) for line in lines)
            assert count == len(lines)
            self.must[digit] = lines
            self.limit(digit, count, at_most=False)

    def says_others_can(self, needs, names, counts):
        r"""Still to be circled: ([^.]*)\. Of the other \w+, NONE can [^.]* leaves ([^.]*)\."""
        lines = lines_in(names)
        for digit, count in copies_in(counts).items():
            assert digit in self.circled
            assert self.board.able(digit, self.others) == lines
            assert copies_in(needs)[digit] == self.missing(digit) == count + len(lines)
            self.elsewhere[digit] = lines
            self.limit(digit, count, at_most=False)

    def says_no_other_digit(self):
        r"""No other digit fits\."""
        self.fitting = {digit for cell in self.empty for digit in self.board.options[cell]}

    def says_total(self, total):
        r"""That is (\d+) at \w+ for the \d+ empty circles? of LINES, so [^.]*\."""
        assert not self.at_most or self.fitting <= set(self.counts)
        assert int(total) == sum(self.counts.values()) == len(self.empty)
        self.is_exact = True

    def conclusions(self, text):
        assert self.is_exact
        for part in text.split("; "):
            digits, names = part.split(" in ")
            for digit in numbers(digits):
                yield digit, self.counts.get(digit, 0), lines_in(names)

    def says_out_of_plain_cells(self, text):
        r"""From plain cells, rule out ([^.]*)\. Those \w+ must circle them\."""
        for digit, count, lines in self.conclusions(text):
            if self.at_most:
                circling = self.board.able(digit, self.band)
                assert count == len(circling)
            else:
                circling = self.elsewhere[digit]
            assert lines <= circling
            self.ruled_out |= {(cell, digit) for cell in self.board.places(digit, False, lines)}

    def says_out_of_circles(self, text):
        r"""From the circles, rule out ([^.]*)\. Those digits have none to spare\."""
        for digit, count, lines in self.conclusions(text):
            left = self.missing(digit) - count if self.at_most else count
            assert left == len(self.must[digit])
            assert lines <= (self.others if self.at_most else self.band) - self.must[digit]
            self.ruled_out |= {(cell, digit) for cell in self.board.places(digit, True, lines)}


def _pattern(rule):
    return rule.__doc__.replace("LINES", LINES).replace("NONE", LINES_OR_NONE)
