"""The app: which game is on the board, and the actions that open the other screens."""

import time
from collections.abc import Awaitable, Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING, Literal

from pulsar_tui.core.phrases import button, key_tip
from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.core.spiral import Label
from pulsar_tui.game.game import Aid, Game
from pulsar_tui.store.store import Store
from pulsar_tui.terminal.stream import TerminalStream
from pulsar_tui.ui.base_app import BaseApp
from pulsar_tui.ui.dialogs.preparation import preparations
from pulsar_tui.ui.environment import Environment
from pulsar_tui.ui.game_loader import GameLoader
from pulsar_tui.ui.launch import Launch
from pulsar_tui.ui.presentation import Presentation
from pulsar_tui.ui.runtime.ticker import Ticker
from pulsar_tui.ui.screens.base import CanvasScreen, canvas_screens
from pulsar_tui.ui.screens.play.screen import PlayScreen
from pulsar_tui.ui.spoilers import spoiled_games
from pulsar_tui.ui.style.themes import DEFAULT_THEME, THEMES

if TYPE_CHECKING:
    from pulsar_tui.ui.screens.tour.tour import Tour

_IDLE_SECONDS = 0.4
_BETWEEN_PIECES = 0.01
_SCREENS_WITHOUT_A_GAME = ("demo", "tour", "lesson")
_Opening = Literal["reveal", "tour"] | None
"""The screens that ask less often than others before they show an answer."""


class PulsarApp(BaseApp):
    """Screens other than play are imported when first opened, to keep the start quick."""

    CSS_PATH = "app.tcss"
    TITLE = "Pulsar"

    def __init__(
        self,
        game: Game,
        store: Store,
        launch: Launch,
        environment: Environment,
        stream: TerminalStream | None = None,
    ) -> None:
        if launch.theme:
            store.set("theme", launch.theme)
        saved = store.settings.get("theme", "")
        environment = environment.with_options(launch)
        super().__init__(environment, saved if saved in THEMES else DEFAULT_THEME, stream)
        self.store = store
        self.animations = launch.animate
        self.left_to_watch = False
        """Whether the app ended because the player went back to the presenter."""
        self.bookmark = ""
        """Once the app has ended, the action that would open the tour or lesson as it was left."""
        self.presentation: Presentation | None = None
        self._tour: Tour | None = None
        self._launch = launch
        self._first_game = game
        self._preparations = preparations(self)
        self._idle_at = 0.0
        self._ticker = Ticker(self, self._tick, shared=environment.shared)

    @property
    def top(self) -> CanvasScreen:
        """The topmost screen that is not a dialog."""
        return canvas_screens(self)[-1]

    @property
    def attended(self) -> bool:
        return self.terminal_has_focus and not self._loader.is_making_a_puzzle

    @property
    def in_demo(self) -> bool:
        return bool(self.screen_stack) and self.top.demo and self.top.next_frame() is not None

    # Starting and ending

    def get_default_screen(self) -> PlayScreen:
        unseen = self._launch.screen in _SCREENS_WITHOUT_A_GAME
        self.play = PlayScreen(self, self._first_game, unseen=unseen)
        self._loader = GameLoader(self, self.store, self.play)
        del self._first_game
        return self.play

    async def on_mount(self) -> None:
        if audience := self.environment.audience:
            self.presentation = Presentation(self, self.play, self.redraw, self.redraw_title)
            audience.follow(self.presentation)
        if self._launch.bookmark:
            await self.run_action(self._launch.bookmark)
        elif self._launch.screen != "play":
            await self.run_action(self._launch.screen)
        await self.action_invitation()
        await self._settle_game()
        self.play.suggest_taller_window()
        self._schedule_tick()
        self.start_drawing()
        if self.stream and not self.environment.shared:  # A server's apps share the work.
            self.schedule(_IDLE_SECONDS, self._prepare_dialogs)

    def _prepare_dialogs(self) -> None:
        """Do a piece of what the first dialog needs, if no key has come lately."""
        wait = self._idle_at - time.monotonic()
        if wait > 0 or next(self._preparations, False):
            self.schedule(max(wait, _BETWEEN_PIECES), self._prepare_dialogs)

    def _schedule_tick(self) -> None:
        self._ticker.schedule(self.play.until_next_tick())

    def _tick(self, may_draw: bool) -> None:
        self.play.tick()
        self._schedule_tick()
        # Every screen of a presenter's player says in its title when the talk has moved on.
        title_may_differ = self.play.is_active or self.environment.player
        if may_draw and title_may_differ:
            self.redraw_title()

    async def _settle_game(self) -> None:
        game = self.play.session.game
        player = self.environment.player
        if player:  # This comes before the save, which would record a win.
            game.receive(player.aid_shown(game.puzzle))
            if self.play.session.hint:
                player.had_help(game.puzzle)
        was_stopped = not self.play.clock_is_running
        await self.play.after_command()
        if was_stopped and self.play.clock_is_running:
            self._schedule_tick()
        if player:
            player.report(game)

    async def after_command(self) -> None:
        self._idle_at = time.monotonic() + _IDLE_SECONDS
        await self._settle_game()
        await super().after_command()

    def leave(self) -> None:
        """Quit, as soon as the keys already received have been applied."""
        self.input.hurrying = True
        self.call_later(self.input.add, self.quit_game)

    async def quit_game(self) -> None:
        if not self.input.closed:
            bookmarks = (screen.bookmark() for screen in canvas_screens(self))
            self.bookmark = next(filter(None, bookmarks), "")
            self._finish()
            self.exit()

    async def action_quit(self) -> None:
        if audience := self.environment.audience:
            from pulsar_tui.ui.dialogs.question import confirm_end

            await confirm_end(self, audience.connected, self.quit_game)
        else:
            await self.quit_game()

    async def action_watch_presenter(self) -> None:
        self.left_to_watch = True
        await self.quit_game()

    def on_unmount(self) -> None:
        self._finish()  # Textual's drivers end the app themselves, as when a browser's tab closes.

    def _finish(self) -> None:
        self.renderer.close()
        self._ticker.cancel()
        if audience := self.environment.audience:
            audience.follow(None)
        if not self.input.closed:
            self.input.closed = True
            self.play.save(leaving=True)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action in ("invitation", "call_back"):
            return self.environment.audience is not None
        if action == "watch_presenter":
            return self.environment.player is not None
        return True

    # Changing the game

    async def start(self, choice: Launch | str | None) -> None:
        """Change to a new game, or to the saved one with this id. None changes nothing."""
        if choice is not None:
            await self._close_screens()
            await self._loader.load(choice)

    async def _close_screens(self) -> None:
        while self.screen is not self.play:
            await self.pop_screen()

    # Showing answers

    async def before_showing(
        self,
        name: str,
        puzzles: Sequence[Puzzle],
        show: Callable[[], Awaitable[None]],
        opens: _Opening = None,
    ) -> None:
        """Call `show`, but ask first if the answers to these puzzles would spoil a game."""
        game = self.play.session.game
        # Whoever starts with --tour, or reveals a blank spiral, means to see the answer.
        is_unplayed = self.play.unseen or not self.renderer.is_open
        is_meant = is_unplayed or (opens == "reveal" and game.puzzle.is_spiral)
        spoiled = await spoiled_games(puzzles, game, self.store, even_if_blank=not is_meant)
        is_in_tour = opens == "tour" or self._is_in_tour()
        is_lecturing = self.presentation and is_in_tour  # A clicker could not answer.
        if is_lecturing or not spoiled:
            await show()
            return
        from pulsar_tui.ui.dialogs.question import ask

        question = f"{name} shows the answer to {spoiled}. A win after that is assisted. Go on?"
        await ask(self, name, question, show)

    def answer_shown(self, puzzle: Puzzle) -> None:
        game = self.play.session.game
        if game.puzzle == puzzle:
            game.receive(Aid.ANSWER_SEEN)
        self.store.mark_answer_seen(puzzle)
        if player := self.environment.player:
            player.had_help(puzzle)

    async def _open_answer(
        self,
        name: str,
        puzzles: Sequence[Puzzle],
        make: Callable[[], CanvasScreen],
        opens: _Opening = None,
    ) -> None:
        async def show() -> None:
            await self.push_screen(make())

        await self.before_showing(name, puzzles, show, opens)

    async def action_reveal(self) -> None:
        await self.open_reveal(self.play.session.game.puzzle)

    async def open_reveal(self, puzzle: Puzzle) -> None:
        from pulsar_tui.ui.screens.reveal.screen import reveal_of

        await self._open_answer("Reveal", [puzzle], partial(reveal_of, self, puzzle), "reveal")

    async def action_demo(self) -> None:
        from pulsar_tui.ui.screens.reveal.demo import DemoScreen, demo_sizes

        sizes = demo_sizes(self.play.session.size)
        puzzles = [spiral_puzzle(size) for size in sizes]
        await self._open_answer("The demo", puzzles, partial(DemoScreen, self, sizes))

    async def action_explore(self) -> None:
        session = self.play.session
        if session.require_spiral("Explore belongs"):
            await self.open_explore(session.size, session.place if session.cursor else None)

    async def open_explore(self, size: int, place: Label | None) -> None:
        from pulsar_tui.ui.screens.explore.screen import ExploreScreen

        make = partial(ExploreScreen, self, size, place)
        await self._open_answer("Explore", [spiral_puzzle(size)], make)

    async def action_tour(self, size: int | None = None, step: int = 0) -> None:
        await self.open_tour(size or self.play.session.size, step=step)

    async def open_tour(self, size: int, place: Label | None = None, step: int = 0) -> None:
        """Go back to the tour where it was left, or else begin it at this size, place and step."""
        from pulsar_tui.ui.screens.tour.screen import TourScreen
        from pulsar_tui.ui.screens.tour.tour import Tour

        if self._is_in_tour():
            while not isinstance(self.screen, TourScreen):
                await self.pop_screen()
            return

        tour = self._tour = self._tour or Tour(self, size, place)
        if step:
            tour.go_to(step)

        async def show() -> None:
            await self.push_screen(TourScreen(self, tour), lambda _: self.play.point_to_tour())

        puzzle = tour.explorer.puzzle
        puzzles = [puzzle] if tour.shows_digits(tour.index, puzzle.size) else []
        await self.before_showing("The tour", puzzles, show, "tour")

    def _is_in_tour(self) -> bool:
        """Say whether the tour is open, even under a screen that it is visiting."""
        from pulsar_tui.ui.screens.tour.screen import TourScreen

        return any(isinstance(screen, TourScreen) for screen in self.screen_stack)

    async def offer_steps(
        self, steps: Sequence[tuple[str, str]], here: int, go_to: Callable[[int], None]
    ) -> None:
        from pulsar_tui.ui.dialogs.outline import OutlineDialog

        def chosen(index: int | None) -> None:
            if index is not None:
                go_to(index)

        await self.push_screen(OutlineDialog(steps, here), chosen)

    async def ask_where(
        self, size: int, go_to: Callable[[int, Label | None], Awaitable[None]]
    ) -> None:
        from pulsar_tui.ui.dialogs.go_to import GoToDialog
        from pulsar_tui.ui.screens.explore.destinations import Destination

        async def chosen(found: Destination | None) -> None:
            if found:
                await go_to(found.size, found.place)

        await self.push_screen(GoToDialog(size), chosen)

    async def action_lesson(self) -> None:
        """Begin the lesson, or offer its parts to a player who has finished one."""
        if "lesson" in self.store.settings:
            await self.action_what_next()
        else:
            await self.action_lesson_part(0)

    async def action_lesson_part(self, part_index: int, answered: int = 0) -> None:
        from pulsar_tui.game.questions import PARTS
        from pulsar_tui.ui.screens.lesson import LessonScreen

        async def show() -> None:
            await self._close_screens()
            await self.push_screen(LessonScreen(self, part_index, answered))

        self.play.save(leaving=True)
        await self.before_showing("The lesson", [PARTS[part_index].puzzle], show)

    # The other screens, and the dialogs

    async def action_replay(self) -> None:
        from pulsar_tui.ui.screens.reveal.replay import ReplayScript
        from pulsar_tui.ui.screens.reveal.screen import ReplayScreen

        session = self.play.session
        if session.state.solved:
            await self.push_screen(ReplayScreen(self, ReplayScript(session.game)))
        else:
            session.say(key_tip(f"Once the puzzle is solved, {button('w')} replays your solve."))

    async def action_invitation(self) -> None:
        if audience := self.environment.audience:
            from pulsar_tui.ui.screens.invitation.screen import InvitationScreen

            await self.push_screen(InvitationScreen(self, audience))

    def action_call_back(self) -> None:
        if audience := self.environment.audience:
            audience.call_back()

    async def action_new_game(self) -> None:
        from pulsar_tui.ui.dialogs.new_game import NewGameDialog

        self.play.save(leaving=True)
        game = self.play.session.game
        dialog = await NewGameDialog.load(self.store, game, self.environment.today(), self.scheme())
        await self.push_screen(dialog, self.start)

    async def action_what_next(self, first_part: int = 0) -> None:
        from pulsar_tui.ui.dialogs.what_next import WhatNextDialog

        async def go_on(choice: Launch | str | None) -> None:
            await (self.run_action(choice) if isinstance(choice, str) else self.start(choice))

        await self._close_screens()
        await self.push_screen(WhatNextDialog(self.environment.today(), first_part), go_on)

    async def offer_puzzle(self, puzzle: Puzzle) -> None:
        from pulsar_tui.ui.dialogs.question import ask

        kind = f"{puzzle.size}x{puzzle.size} {puzzle.level}"
        question = f"Open the pasted puzzle, {kind}? This game is kept."
        await ask(self, "Open", question, partial(self.start, Launch(puzzle)))

    def on_paste(self) -> None:
        self.notify("Pasted text is ignored.")  # No screen or widget has taken it.

    async def offer_to_copy(self, title: str, text: str, command: str = "") -> None:
        from pulsar_tui.ui.dialogs.copying import CopyDialog

        self.copy_to_clipboard(text)
        await self.push_screen(CopyDialog(title, text, command))

    async def action_take_break(self) -> None:
        from pulsar_tui.ui.dialogs.pause import BreakDialog

        self.play.save(leaving=True)
        dialog = BreakDialog(self.play.session.game.seconds, ascii_only=self.scheme().ascii)
        await self.push_screen(dialog)

    async def action_help(self) -> None:
        from pulsar_tui.ui.dialogs.help import HelpDialog

        await self.push_screen(HelpDialog(self.top.offered_keys(), self.top.ABOUT, self.scheme()))

    async def action_stats(self) -> None:
        from pulsar_tui.ui.dialogs.stats import StatsDialog

        summaries = await self.store.summaries()
        dailies = await self.store.dailies()
        await self.push_screen(StatsDialog(summaries, dailies, self.environment.today()))

    async def action_palette(self) -> None:
        from pulsar_tui.ui.dialogs.palette import Palette

        await self.push_screen(Palette())

    def action_next_theme(self) -> None:
        names = list(THEMES)
        following = names[(names.index(self.theme) + 1) % len(names)]
        self.action_use_theme(following)
        self.notify(f"Theme: {THEMES[following].title}.")

    def action_use_theme(self, name: str) -> None:
        self.theme = name
        self.store.set("theme", name)
