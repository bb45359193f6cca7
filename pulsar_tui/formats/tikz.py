"""A grid for a LaTeX document. It needs only \\usepackage{tikz}."""

from collections.abc import Iterator

from pulsar_tui.formats.writers import CircleRows, DigitRows

LARGEST = 50
"""At size 99, pdflatex runs out of memory."""
_CELL_MM = 8
_WIDEST_MM = 120
_POINTS_A_MM = 1.35
"""The size of a digit's font, for each millimetre of its cell."""


def as_tikz(size: int, digits: DigitRows, circles: CircleRows) -> Iterator[str]:
    """The picture shrinks to stay within the text of a page."""
    cell = min(_CELL_MM, _WIDEST_MM / size)
    points = cell * _POINTS_A_MM
    yield (
        f"% Pulsar puzzle, {size} by {size}. Needs \\usepackage{{tikz}}.\n"
        f"\\begin{{tikzpicture}}[x={cell:.3g}mm, y=-{cell:.3g}mm, line width={cell / 20:.2g}pt,\n"
        f"    digit/.style={{inner sep=0pt, font=\\fontsize{{10}}{{10}}\\selectfont, "
        f"scale={points / 10:.2g}}},\n"
        "    tint/.style={fill=blue!10}, ring/.style={draw=blue!60!black, fill=white}]\n"
    )
    for row, (line, circled) in enumerate(zip(digits, circles, strict=True)):
        if ringed := ",".join(str(column) for column in range(size) if circled[column]):
            yield (
                f"  \\foreach \\x in {{{ringed}}} {{\\path[tint] (\\x,{row}) rectangle +(1,1); "
                f"\\path[ring] (\\x+.5,{row}.5) circle[radius=.4];}}\n"
            )
        if written := ",".join(f"{column}/{d}" for column, d in enumerate(line) if d):
            yield f"  \\foreach \\x/\\d in {{{written}}} "
            yield f"\\node[digit] at (\\x+.5,{row}.5) {{\\d}};\n"
    yield (
        f"  \\foreach \\i in {{0,...,{size}}} \\draw[black!40] (\\i,0) -- (\\i,{size}) "
        f"(0,\\i) -- ({size},\\i);\n"
        f"  \\draw[thick] (0,0) rectangle ({size},{size});\n"
        "\\end{tikzpicture}\n"
    )
