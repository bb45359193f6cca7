"""The first step in reading a grid: dropping the notation around its cells.

What comes out is plain lines, a row to each, with `.` for a blank and `(5)` for a circled digit.
Whatever is not notation stays, for the next steps to account for.
"""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from pulsar_tui.formats.sheet import MAX_SIZE, SPARE, too_large


class TextLine(NamedTuple):
    number: int
    """In the file, where several of these may share one."""
    text: str


_LONGEST_LINE = 40 * MAX_SIZE
_MOST_LINES = 4 * (MAX_SIZE + SPARE)
_CIRCLED = (
    *range(0x2460, 0x2474),
    *range(0x24EA, 0x24FF),
    *range(0x2776, 0x2794),
    *range(0x3251, 0x3260),
    *range(0x32B1, 0x32C0),
)
_SIGNS = str.maketrans(
    {chr(code + 0xFEE0): chr(code) for code in range(0x21, 0x7F)}  # Full-width forms.
    | {chr(code): f"({unicodedata.numeric(chr(code)):.0f})" for code in _CIRCLED}
    | dict.fromkeys("○◯", "(.)")
    | dict.fromkeys("\xa0\u2009\u202f\u3000", " ")
    | dict.fromkeys("│┃║¦┆┊", "|")
    | dict.fromkeys("·•⋅□☐", ".")
    | dict.fromkeys("\u2013\u2014\u2212", "-")
    | dict.fromkeys("⎡⎢⎣", "[")
    | dict.fromkeys("⎤⎥⎦", "]")
    | dict.fromkeys("\"'“”‘’\u200b\u200e\u200f\u2060\u00ad", "")  # noqa: RUF001
)
_BREAKS = ("\r\n", *"\r\x0b\x0c\x85\u2028\u2029")

_BLANK_WORD = re.compile(
    r"<NA>|#N/A|\b(?:np\.)?(?:nan|na|n/a|none|null|nil|nothing|missing|undefined)\b", re.IGNORECASE
)
_TYPED = re.compile(r"\b(?:np\.\w{1,9}|Some|Just)\(([^()\n]{1,30})\)")
_ARRAY_SIZE = re.compile(r"(?<=\w)(?:\[\d{0,4}\]){1,2}")
_R_LABEL = re.compile(r"\[(,?)(\d{1,4}),?\]")
_EMPHASIS = re.compile(r"(?<![^\s|(,])(\*{1,3}|_{1,2}|`|\$)(\(?\d{1,4}\)?)\1(?![^\s|),])")
_COMMENT = re.compile(r"([\d.\]})],?;?)[ \t]{1,80}(?:#|//|<-) .*")
_CONSTRUCTOR = re.compile(r"dtype=\w{1,20}|[A-Za-z][\w.:!]{0,30} ?(?=[(\[{]|$)")
_CLOSED_ROW = re.compile(r"\s*[^;\s,]++[\s,][^;]*;\s*")
_TAG = re.compile(r"</?(?:b|i|u|em|strong|span|mark)(?: [^<>\n]{0,80})?>|&nbsp;")
_ROW_LABEL = re.compile(r"\s*(?:row *\d{1,4}(?: *[:=]|(?= ))|r?\d{1,4} *[:=]|[A-Z] *:)(?= )", re.I)

_BRACED = r"\{(?:[^{}]|\{[^{}]{0,80}\}){0,2500}\}"
_LATEX = (
    (re.compile(r"(?<!\\)%.*"), ""),
    (re.compile(r"\\\\(?:\[[^\]\n]{0,20}\])?|\\cr\b|\\tabularnewline"), "\x1e"),
    (re.compile(rf"\\begin\{{(?:tabular|array|longtable)\}}(?:\[\w\])?\s?{_BRACED}"), "\x1e"),
    (re.compile(r"\\(?:begin|end)\{[\w*]{1,20}\}"), "\x1e"),
    (re.compile(r"\\(?:cline|\w{0,4}color|\w?phantom)(?:\[\w+\])?\{[^{}]{0,40}\}"), ""),
    (re.compile(r"\\(?:text)?circled\s?\{(?:\\\w+|[\s{$])*(\d{0,4})[\s$]*\}"), r"(\1)"),
    (re.compile(r"\\cdot\b|\\square\b"), "."),
    (re.compile(r"\\(?:left|right)[\[\]().|]|\\[a-zA-Z]+|\\[\[\],; ]|[{}$~]"), " "),
)  # fmt: skip
"""Each with what it becomes. A record separator ends a row."""

_CELLS = r"[-+0-9.eE_*?xX,;\s]"
_GROUPS = (
    re.compile(rf"\[((?:{_CELLS}|[()])*+)\]"),
    re.compile(rf"\{{((?:{_CELLS}|[()])*+)\}}"),
    re.compile(rf"\(({_CELLS}*+)\)"),
)
_SEVERAL = re.compile(r"[^\s,;][\s,;]+[^\s,;]|,\s*,")
_ONLY_BRACKETS = re.compile(r"[-\s\[\]{}(),;]*")
_LETTER = re.compile("[a-zA-Z]")
_INK = re.compile(r"(?:\t|\S| (?=\|))[^\n\x1e]*")


def plain_lines(text: str) -> list[TextLine]:
    for ending in _BREAKS:
        text = text.replace(ending, "\n")
    _require_within_limits(text)
    text = text.replace("\x1e", " ").replace("\x1f", " ").translate(_SIGNS)
    if _LETTER.search(text):
        text = _TAG.sub("", _BLANK_WORD.sub(".", _TYPED.sub(r"\1", text)))
    text = _COMMENT.sub(r"\1", text)
    if "&" in text and ("\\\\" in text or "\\cr" in text):
        text = _without_latex(text)
    elif "[,1]" in text:
        text = _R_LABEL.sub(lambda label: f"{'c' if label[1] else 'r'}{label[2]}", text)
    else:
        text = _without_brackets(text)
    lines = [TextLine(number, _without_emphasis(line)) for number, line in _lines(text)]
    closed = [bool(_CLOSED_ROW.fullmatch(line)) for _, line in lines]
    if sum(closed) > 2:
        lines = [
            TextLine(n, t.rstrip("; ") if end else t)
            for (n, t), end in zip(lines, closed, strict=True)
        ]
    if sum(bool(_ROW_LABEL.match(line.text)) for line in lines) > 2:
        lines = [
            TextLine(n, line[m.end() :] if (m := _ROW_LABEL.match(line)) else line)
            for n, line in lines
        ]
    return lines


def _require_within_limits(text: str) -> None:
    """Refuse what is plainly too large, before any work is spent on it."""
    if max(map(text.count, ("[", "\\\\"))) > 2 * _MOST_LINES or text.count(" ") > 12 * MAX_SIZE**2:
        raise too_large()
    for count, line in enumerate(_INK.finditer(text)):
        # A whole array may be on one line, but then something ends each of its rows.
        length = line.end() - line.start()
        rows = 1 if length <= _LONGEST_LINE else 1 + sum(map(line[0].count, "]});\\"))
        if count > _MOST_LINES or length > rows * _LONGEST_LINE:
            raise too_large()


def _lines(text: str) -> list[TextLine]:
    """Those with anything on them. A unit separator is a line break that does not end a row."""
    lines, number, counted = list[TextLine](), 1, 0
    for match in _INK.finditer(text):
        if len(lines) > _MOST_LINES or match.end() - match.start() > _LONGEST_LINE:
            raise too_large()
        number += text.count("\n", counted, match.start())
        number += text.count("\x1f", counted, match.start())
        counted = match.start()
        lines.append(TextLine(number, match[0].replace("\x1f", " ")))
    return lines


def _without_emphasis(line: str) -> str:
    """In a row with no gaps, or in boxes of three, `_7_` is three cells."""
    if " " not in line.strip() and "|" not in line:
        return line
    boxed = bool(re.search(r"(?:^|\|)_\d_(?:\||$)", line))
    return line if boxed else _EMPHASIS.sub(r"\2", line)


def _without_latex(text: str) -> str:
    for pattern, plain in _LATEX:
        text = pattern.sub(plain, text)
    return text.replace("&", ";")


def _without_brackets(text: str) -> str:
    """Put each innermost list of cells on a line of its own.

    Of the three kinds of bracket, rows are in the kind that holds the most.
    """
    kinds = [list(_rows_in(text, pattern)) for pattern in _GROUPS]
    groups = max(kinds, key=lambda found: sum(len(group[1]) for group in found))
    if not groups or (len(groups) == 1 and not _is_most_of(text, groups[0])):
        return text
    pieces, at = list[str](), 0
    for group in groups:
        # Alone, a list has its rows between semicolons or lines. Among others, it is one row.
        inside = group[1].replace("\n", "\x1f").replace(";", ",") if len(groups) > 1 else group[1]
        rows = (row.rstrip(", ") for row in re.split("(?<=\n)|;", inside))
        ended = (re.sub(r",\s*\n", "\n", row) for row in rows)
        before = text[at : group.start()]
        pieces += _between(_CONSTRUCTOR.sub("", before) if at else before), "\x1e".join(ended)
        at = group.end()
    return "\x1e".join([*pieces, _between(text[at:])])


def _rows_in(text: str, pattern: re.Pattern[str]) -> Iterator[re.Match[str]]:
    for count, group in enumerate(pattern.finditer(text)):
        if count > MAX_SIZE**2:
            raise too_large()
        if _SEVERAL.search(group[1]):
            yield group


def _is_most_of(text: str, group: re.Match[str]) -> bool:
    """Whether a lone list is the grid, and not part of a title."""
    return 2 * sum(map(group[1].count, "123456789")) > sum(map(text.count, "123456789"))


def _between(text: str) -> str:
    """What lies outside the lists, less the brackets and commas that only nest them."""
    lines = _ARRAY_SIZE.sub("", text).split("\n")
    return "\n".join("" if _ONLY_BRACKETS.fullmatch(line) else line for line in lines)
