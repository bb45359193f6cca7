"""The tour of the paper."""

import re

import pytest

from pulsar_tui.game.game import Aid
from pulsar_tui.ssh.broadcast import STANDARD_SIZES
from pulsar_tui.store.store import STORE_NAME
from pulsar_tui.ui.parts.canvas import Canvas
from pulsar_tui.ui.screens.tour.drawing import StepDrawing
from pulsar_tui.ui.screens.tour.steps import OURS, PAPER, SLIDES
from pulsar_tui.ui.style.maths import typeset
from pulsar_tui.ui.style.text import fit_glyphs, prose_lines
from tests.support.effort import pairs, some
from tests.support.pilot import playing

TITLES = [step.title for step in SLIDES]
WINDOWS = [(40, 12), (40, 20), (45, 30), (56, 12), (60, 18), (80, 23), (80, 24), (120, 40)]
WATCHERS_WINDOWS = [size for size in STANDARD_SIZES if size.width >= 40]


def drawn(screen, canvas):
    """Draw a screen, see that its parts keep apart and in the window, and return its lines."""
    screen.draw(canvas)
    width, height = canvas.size
    assert all(0 <= y < height for y, parts in canvas.parts.items() if parts)
    lines = ["".join(segment.text for segment in canvas.line(y)) for y in range(height)]
    assert {len(line) for line in lines} == {width}
    return lines


def words_in(lines, area):
    return " ".join(word for y in area.line_range for word in lines[y][area.x : area.right].split())


def test_it_keeps_the_papers_order():
    results = ["Theorem 1", "Lemma 1", *(f"Theorem {n}" for n in range(2, 6)), "The Corollary"]
    assert [title for title in TITLES if title in results] == results


def test_the_short_form_and_the_staircase_are_not_filed_under_the_paper():
    ours = [SLIDES[TITLES.index("The short form")], *SLIDES[TITLES.index("The Corollary") + 1 : -1]]
    assert {step.part for step in ours} == {OURS}


def test_the_induction_is_the_authors_own():
    assert {step.part for step in SLIDES if step.title.startswith("Proof:")} == {PAPER}


@pytest.mark.parametrize(
    ("options", "window"),
    [
        *(("", window) for window in some(WINDOWS, one_in=6)),
        ("--size 1 --ascii", (40, 12)),
        ("--size 9 --ascii", (80, 24)),
        ("--size 12", (80, 24)),
        ("--size 40", (45, 30)),
    ],
)
async def test_space_alone_shows_every_paragraph_and_example_whole(options, window):
    async with playing(f"--tour --no-animation {options}", window) as player:
        screen = player.app.top
        tour = screen.tour
        canvas = player.app.canvas
        wanted = set()
        seen = dict.fromkeys(TITLES, "")
        place = None
        while place != (place := (tour.index, tour.beat, tour.paragraph)):
            lines = drawn(screen, canvas)
            layout = StepDrawing(tour, canvas).layout
            title = tour.slide.title
            seen[title] += f"{words_in(lines, layout.words)} {words_in(lines, layout.foot)} "
            wanted |= {(title, text) for text in tour.slide.reason.split("\n")}
            wanted.add((title, tour.figure().working))
            await screen.action_turn(1)
        assert tour.index == len(SLIDES) - 1
        for title, text in wanted:
            (line,) = prose_lines(text, 999, ascii_only=canvas.scheme.ascii)
            assert fit_glyphs(line, canvas.scheme) in seen[title]


@pytest.mark.parametrize(("size", "window"), some(pairs([7, 9], WATCHERS_WINDOWS), one_in=3))
async def test_a_watcher_has_a_board_and_can_read_every_word_of_every_step(size, window):
    async with playing(f"--tour --no-animation --size {size}", (160, 50)) as player:
        screen = player.app.top
        canvas = Canvas(window, player.app.canvas.scheme, public=True)
        for index, step in enumerate(SLIDES):
            await screen.action_go_to(index)
            read = ""
            canvas.turned = 0
            while canvas.turned < canvas.pages:
                lines = drawn(screen, canvas)
                layout = StepDrawing(screen.tour, canvas).layout
                assert len(re.findall(r"\d", words_in(lines, layout.board))) >= 10
                assert ("space More" in lines[-1]) == (canvas.pages > 1)
                assert ("more" in lines[0]) == (canvas.turned < canvas.pages - 1)
                assert "Space" not in "".join(lines)
                areas = (layout.banner, layout.words, layout.foot)
                read += "".join(f"{words_in(lines, area)} " for area in areas)
                canvas.turned += 1
            for text in (*step.reason.split("\n"), screen.tour.figure().working):
                assert text in read
            is_drawn_large = "{" in step.statement or "█" in read
            assert is_drawn_large or " ".join(step.statement.split()) in read


@pytest.mark.parametrize("size", [7, 9])
@pytest.mark.parametrize("window", [(45, 30), (80, 24)])
async def test_the_boards_shrink_so_that_a_phone_or_a_usual_window_needs_no_pages(size, window):
    async with playing(f"--tour --no-animation --size {size}", window) as player:
        screen = player.app.top
        for index, step in enumerate(SLIDES):
            await screen.action_go_to(index)
            assert len(StepDrawing(screen.tour, player.app.canvas).pages) == 1, step.title


async def test_it_opens_on_the_empty_puzzle_and_says_what_r5c1_means():
    async with playing("--tour") as player:
        assert "( )" in player.text
        assert not re.search(r"\(\d\)", player.text)
        assert "r5c1 for the cell in row 5, column 1" in player.text


async def test_the_story_is_told_before_any_digit_is_shown():
    async with playing("--tour") as player:
        await player.press("space")
        for words in ("Cracking the Cryptic", '"The Pulsar Sequence"', "It asked for a formula."):
            assert player.shows(words)
        assert "9 · ( ) ( )" in player.words.replace(")(", ") (")
        assert player.session.game.aid == Aid.NONE


@pytest.mark.parametrize(("size", "row"), [(5, "4,1 3,3 3,2 3,1"), (7, "6,1 5,5 5,4")])
@pytest.mark.parametrize("window", [(80, 24), (45, 30), (40, 12)])
async def test_each_cell_can_show_its_a_and_b(size, row, window):
    async with playing(f"--tour --size {size}", window) as player:
        await player.command("naming")
        await player.press("z", "k", "k", "k")
        assert row in player.words
        assert player.session.game.aid == Aid.NONE


@pytest.mark.parametrize(("size", "other"), [(7, 6), (9, 5)])
@pytest.mark.parametrize("window", [(80, 24), (120, 36), (45, 30)])
async def test_two_sizes_are_whole_in_one_window(size, other, window):
    async with playing(f"--tour --size {size}", window) as player:
        await player.command("the sequence")
        assert f"The puzzle of size {other}" in player.text
        assert not re.search("[↑↓›‹]", player.text)


async def test_the_last_step_can_stay_up_during_questions():
    async with playing("--tour") as player:
        await player.press("end", "pagedown")
        for words in ("p(a,b) = a+1−b", "by Pulsar", "Ponomarenko", "sequence: 1, 2 1, 3 2 1,"):
            assert player.shows(words)
        assert "N+2" not in player.text


async def test_the_room_can_guess_the_next_row_before_it_is_shown():
    async with playing("--tour") as player:
        await player.command("guess")
        assert "7 · · · · · · ·" in player.words
        await player.press("space")
        assert "7 7 · · · · · 1" in player.words
        await player.press("space")
        assert "7 7 2 5 4 3 6 1" in player.words
        assert "(7) (2) (5)" not in player.words
        await player.press("space")
        assert "(7) (2) (5) (4) (3) (6) (1)" in player.words
        await player.press("space")
        assert "Theorem 5" in player.text


async def test_the_cyclic_square_is_sorted_and_only_then_slides_back():
    async with playing("--tour --size 7") as player:
        await player.command("cyclic")
        assert "[1] 6 5 4 3 2 1 (7)" in player.words
        await player.press("space")
        assert "[1] 6 5 4 3 2 1 (7)" in player.words
        await player.wait(5)
        assert "[7] (7) (2) (5) (4) (3) (6) (1)" in player.words


async def test_theorem_5_has_stacked_fractions():
    async with playing("--tour") as player:
        await player.command("theorem 5")
        x, y = player.where("1+(−1)ⁿ")
        lines = player.text.splitlines()
        assert [line[x : x + 7] for line in lines[y + 1 : y + 3]] == ["───────", "   2   "]


async def test_theorem_5_is_plain_text_in_ascii():
    async with playing("--tour --ascii") as player:
        await player.command("theorem 5")
        assert "p(a,b) = (a+1)(1+(-1)^n)/2 - b(-1)^n" in player.text
        assert "n = (a-1)/2 - |b - (a+1)/2|" in player.text


@pytest.mark.parametrize("step", SLIDES, ids=TITLES)
def test_every_statement_is_in_large_letters_on_a_projector(step):
    lines = typeset(tuple(step.statement.split("\n")), 118, 11, ascii_only=False)
    assert "█" in "".join(lines)


async def test_the_outline_opens_at_the_present_step_and_jumps():
    async with playing("--tour") as player:
        await player.press("space", "o", "down", "down", "down", "enter")
        assert player.app.top.tour.slide.title == "The answer"


async def test_it_keeps_its_step_size_and_cursor_when_left():
    async with playing("--tour") as player:
        await player.command("twins")
        await player.press("+", "down")
        before = player.text
        await player.press("g")
        assert player.screen_name == "PlayScreen"
        await player.command("tour")
        assert player.text == before


@pytest.mark.parametrize(
    ("there", "back", "name"), [("r", "r", "Reveal"), ("e", "e", "Explore"), ("e", "g", "Explore")]
)
async def test_it_visits_another_screen_at_its_own_size_and_comes_back(there, back, name):
    async with playing("--tour") as player:
        await player.press("space", "-")
        before = player.text
        await player.press(there)
        assert f"6x6  {name}" in player.text
        await player.press(back)
        assert player.text == before
        assert len(player.app.screen_stack) == 2


async def test_it_opens_from_explore_and_a_wide_window_has_an_outline_to_click():
    async with playing("--explore --size 6", (170, 50)) as player:
        await player.press("g")
        await player.click_on("Lemma 1")
        assert "6x6  Tour" in player.text
        assert "column 1 is Pulsar piece" in player.text
        await player.press("g")
        assert "Explore" in player.text


async def test_statements_are_large_on_a_usual_projector():
    async with playing("--tour", (120, 36)) as player:
        assert "█" in "".join(player.text.splitlines()[2:12])


@pytest.mark.parametrize("key", ["escape", "g"])
async def test_g_undoes_a_slip_out_of_the_tour_and_the_panel_says_so(key):
    async with playing("--tour") as player:
        await player.command("twins")
        before = player.text
        await player.press(key, "right")
        assert player.shows("Press g to go back to the tour")
        await player.press("g")
        assert player.text == before


@pytest.mark.parametrize(("answer", "aid"), [("n", Aid.NONE), ("y", Aid.ANSWER_SEEN)])
async def test_it_asks_at_the_first_step_with_digits_and_not_before(home, answer, aid):
    async with playing(path=home / STORE_NAME) as player:
        await player.press("7")
    async with playing("--tour", path=home / STORE_NAME) as player:
        await player.type("+-    ")
        assert (player.screen_name, player.session.game.aid) == ("TourScreen", Aid.NONE)
        await player.press("space")
        assert player.shows("This step shows the answer to this game")
        await player.press(answer)
        assert player.app.top.tour.slide.title == ("The answer" if aid else "Pieces")
        assert player.session.game.aid == aid


async def test_a_lecturer_with_no_game_is_asked_nothing():
    async with playing("--tour") as player:
        await player.type("     ")
        assert player.shows("Here is the solution.")


@pytest.mark.parametrize("size", some([10, 12, 40], one_in=2))
async def test_a_grid_too_large_for_digits_is_whole_and_keeps_its_array(size):
    async with playing(f"--tour --size {size}") as player:
        await player.command("the sequence")
        await player.press("space")
        assert "Pulsar array" in player.text
        assert all("(" not in line[:40] for line in player.text.splitlines()[5:21])


@pytest.mark.parametrize(
    ("size", "window"), some(pairs([7, 9], [(60, 20), (60, 23), (80, 24)]), one_in=2)
)
async def test_every_board_of_every_step_is_whole(size, window):
    async with playing(f"--tour --no-animation --size {size}", window) as player:
        screen = player.app.top
        tour = screen.tour
        place = None
        while place != (place := (tour.index, tour.beat, tour.paragraph)):
            text = "".join(drawn(screen, player.app.canvas))
            assert not re.search(r"[‹›]|[↑↓]+ +\d", text), tour.slide.title
            await screen.action_turn(1)


def test_a_large_formula_breaks_before_its_condition():
    def large(*clauses):
        return typeset(clauses, 118, 11, ascii_only=False)

    assert large("p(a,b) = a+1−b if n is even, else b") == large(
        "p(a,b) = a+1−b", "if n is even, else b"
    )
