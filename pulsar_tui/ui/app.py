"""The app: it opens and closes the screens, and is their controller."""

import asyncio

from textual import events
from textual.worker import Worker

from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.core.spiral import Label
from pulsar_tui.game.game import Aid, Game
from pulsar_tui.store.store import Store
from pulsar_tui.terminal.stream import TerminalStream
from pulsar_tui.ui.bindings import Action
from pulsar_tui.ui.canvas import Canvas
from pulsar_tui.ui.driver import StreamApp
from pulsar_tui.ui.environment import Environment
from pulsar_tui.ui.input import Dispatcher
from pulsar_tui.ui.keyboard import is_command
from pulsar_tui.ui.launch import Launch, open_game
from pulsar_tui.ui.messages import Notice, PuzzleReady, Quit
from pulsar_tui.ui.presentation import Presentation
from pulsar_tui.ui.renderer import Renderer
from pulsar_tui.ui.screens.base import GameScreen
from pulsar_tui.ui.screens.play.screen import PlayScreen
from pulsar_tui.ui.style.scheme import Scheme, scheme_for
from pulsar_tui.ui.style.themes import DEFAULT_THEME, THEMES

_TICK = 1.0


class PulsarApp(StreamApp):
    """Screens other than play are imported when first opened, to keep the start quick."""

    CSS_PATH = "app.tcss"
    TITLE = "Pulsar"
    ENABLE_COMMAND_PALETTE = False

    def __init__(
        self,
        game: Game,
        store: Store,
        launch: Launch,
        environment: Environment,
        stream: TerminalStream | None = None,
    ) -> None:
        super().__init__(stream, shared=environment.shared or bool(environment.audience))
        self.store, self.environment, self.animations = store, environment, launch.animate
        self._launch, self._first_game = launch, game
        self._ascii = environment.ascii or launch.ascii
        self._focused, self._input = True, Dispatcher(self, self._after_command)
        self.left_to_watch = self._first_screen_open = False
        self._next_tick: asyncio.Handle | None = None
        self.presentation = Presentation(self) if environment.audience else None
        self._making: Launch | None = None
        saved = store.settings.get("theme", "")
        self.theme_name = saved if saved in THEMES else DEFAULT_THEME
        self.renderer = Renderer(self, lambda: self.top, self._scheme, environment)
        if launch.theme:
            self.use_theme(launch.theme)

    @property
    def top(self) -> GameScreen:
        assert isinstance(self.screen, GameScreen)
        return self.screen

    @property
    def canvas(self) -> Canvas:
        return self.renderer.canvas

    @property
    def attended(self) -> bool:
        return self._focused and not self._making

    @property
    def in_demo(self) -> bool:
        return bool(self.screen_stack) and self.top.demo and self.top.next_frame() is not None

    def get_default_screen(self) -> PlayScreen:
        self.play = PlayScreen(
            self, self._first_game, unseen=self._launch.screen in ("demo", "tour", "lesson")
        )
        del self._first_game
        return self.play

    async def on_mount(self) -> None:
        screen, session = self._launch.screen, self.play.session
        started = bool(session.game.moves)
        if self.stream and not self._ascii:
            self.stream.measure_width()
        if screen == "explore":
            await self.open_explore(ask=started)
        elif screen == "tour":
            await self.open_tour(session.size)
        elif screen == "lesson":
            await self.open_lesson()
        elif screen != "play":
            await self.open_reveal(ask=started and screen == "reveal", demo=screen == "demo")
        if audience := self.environment.audience:
            audience.follow(self.presentation)
            await self.open_invitation()
        self._first_screen_open = True
        self._next_tick = self.schedule(_TICK, self._tick)
        await self._after_command()

    def _tick(self) -> None:
        self._next_tick = self.schedule(_TICK, self._tick)
        self.play.tick()

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.InputEvent):
            self._focused |= is_command(event)
            await self._input.take(event)
        elif isinstance(event, events.Paste):
            await self._input.take_paste(event.text)
        elif isinstance(event, events.AppFocus | events.AppBlur):
            self._focused = isinstance(event, events.AppFocus)
            self.play.save()
        else:
            await super().on_event(event)
            if isinstance(event, events.Resize) and self._first_screen_open:
                self.redraw()

    async def _after_command(self) -> None:
        await self.play.after_command()
        if not self._input.hurrying:
            self.redraw()

    def redraw(self) -> None:
        self.renderer.request()

    def redraw_title(self) -> None:
        self.renderer.draw_title()

    def on_notice(self, notice: Notice) -> None:
        self.play.session.say(notice.text)
        self.redraw()

    def leave(self) -> None:
        """Quit, as soon as the keys already received have been applied."""
        self._input.hurrying = True
        self.post_message(Quit())

    async def on_quit(self) -> None:
        await self.quit_game()

    async def quit_game(self) -> None:
        if not self._input.closed:
            self._finish()
            self.exit()

    def on_unmount(self) -> None:
        self._finish()  # Textual's drivers end the app themselves, as when a browser's tab closes.

    def _finish(self) -> None:
        self.renderer.close()
        if self._next_tick:
            self._next_tick.cancel()
        if audience := self.environment.audience:
            audience.follow(None)
        if not self._input.closed:
            self._input.closed = True
            self.play.save(leaving=True)

    async def watch_again(self) -> None:
        self.left_to_watch = True
        await self.quit_game()

    def answer_shown(self, puzzle: Puzzle) -> None:
        game = self.play.session.game
        if game.puzzle == puzzle:
            game.receive(Aid.ANSWER_SEEN)
        self.store.mark_answer_seen(puzzle)
        if self.presentation:
            self.presentation.answers_shown.add(puzzle)

    async def start(self, launch: Launch) -> None:
        """Change to another game. While a puzzle is being made, keys wait their turn."""
        await self._close_screens()
        if isinstance(launch.puzzle, Puzzle):
            self._begin(await open_game(launch, self.store, self.environment.executor))
            return

        async def make() -> None:
            game = await open_game(launch, self.store, self.environment.executor)
            self.post_message(PuzzleReady(launch, game))

        self.play.session.say("Making a puzzle... (Esc cancels)")
        worker: Worker[None] = self.run_worker(make)
        self._making, self._input.on_cancel = launch, lambda: self._stop_making(worker)

    def _stop_making(self, worker: Worker[None]) -> None:
        worker.cancel()
        self._making = None

    async def on_puzzle_ready(self, ready: PuzzleReady) -> None:
        if ready.launch is self._making:
            self._making = None
            self._begin(ready.game)
            await self._after_command()
            await self._input.release()

    async def resume(self, game_id: str) -> None:
        await self._close_screens()
        if game := await self.store.game(game_id):
            self._begin(game)

    def _begin(self, game: Game) -> None:
        self.play.save(leaving=True)
        self.play.begin(game)

    async def close_screen(self) -> None:
        await self.pop_screen()

    async def _close_screens(self) -> None:
        while self.top is not self.play:
            await self.close_screen()

    async def confirm(self, name: str, question: str, action: Action, *, wary: bool) -> None:
        from pulsar_tui.ui.screens.confirm import ConfirmScreen

        await self.push_screen(ConfirmScreen(self, name, question, action, wary=wary))

    async def open_reveal(self, *, ask: bool = True, demo: bool = False) -> None:
        from pulsar_tui.ui.screens.reveal.deduction import DeductionScript
        from pulsar_tui.ui.screens.reveal.screen import RevealScreen
        from pulsar_tui.ui.screens.reveal.spiral import SpiralScript

        game = self.play.session.game
        puzzle = game.puzzle
        if ask and not (game.won or game.aid) and (game.moves or not puzzle.is_spiral):
            await self._ask_first("Reveal", lambda: self.open_reveal(ask=False, demo=demo))
            return
        self.answer_shown(puzzle)
        script = SpiralScript(puzzle, compare=demo) if puzzle.is_spiral else DeductionScript(puzzle)
        await self.push_screen(RevealScreen(self, script, demo=demo))

    def _would_spoil(self, size: int) -> bool:
        """Whether the answer to this spiral would cost the player an unassisted game."""
        game = self.play.session.game
        same = game.puzzle.is_spiral and game.puzzle.size == size
        return same and bool(game.moves) and not (game.won or game.aid)

    async def _ask_first(self, name: str, action: Action) -> None:
        question = f"{name} shows the answer, so this game will count as assisted. Go on?"
        await self.confirm(name, question, action, wary=False)

    async def open_replay(self) -> None:
        from pulsar_tui.ui.screens.reveal.replay import ReplayScript
        from pulsar_tui.ui.screens.reveal.screen import RevealScreen

        session = self.play.session
        if session.state.solved:
            await self.push_screen(RevealScreen(self, ReplayScript(session.game)))
        else:
            session.say("Once the puzzle is solved, w replays your solve.")

    async def open_break(self) -> None:
        from pulsar_tui.ui.screens.pause import BreakScreen

        await self.push_screen(BreakScreen(self, self.play.session.game))

    async def offer_to_copy(self, name: str, text: str) -> None:
        from pulsar_tui.ui.screens.clipboard import CopyScreen

        self.copy_to_clipboard(text)
        await self.push_screen(CopyScreen(self, name, text))

    async def open_explore(self, *, ask: bool = True) -> None:
        from pulsar_tui.ui.screens.explore.screen import ExploreScreen

        session, game = self.play.session, self.play.session.game
        if not session.require_spiral("Explore belongs"):
            return
        if not ExploreScreen.fits_in(self.size):
            session.say("Explore needs a window of at least {}x{}.".format(*ExploreScreen.SMALLEST))
        elif ask and not (game.won or game.aid):
            await self._ask_first("Explore", lambda: self.open_explore(ask=False))
        else:
            place = session.place if session.cursor else None
            await self.push_screen(ExploreScreen(self, session.size, place))

    async def open_tour(self, size: int, place: Label | None = None, *, ask: bool = True) -> None:
        from pulsar_tui.ui.screens.tour.screen import TourScreen

        if ask and self._would_spoil(size):
            await self._ask_first("The tour", lambda: self.open_tour(size, place, ask=False))
        else:
            await self.push_screen(TourScreen(self, size, place))

    async def open_new_game(self) -> None:
        from pulsar_tui.ui.screens.new_game import NewGameScreen

        self.play.save(leaving=True)
        game = self.play.session.game
        game_id, unfinished = await self.store.sync(game), await self.store.unfinished()
        await self.push_screen(
            NewGameScreen(self, game.puzzle, game_id, unfinished, await self.store.dailies())
        )

    async def open_lesson(self, *, ask: bool = True) -> None:
        from pulsar_tui.game.questions import SIZE as LESSON_SIZE
        from pulsar_tui.ui.screens.lesson import LessonScreen

        if ask and self._would_spoil(LESSON_SIZE):
            await self._ask_first("The lesson", lambda: self.open_lesson(ask=False))
            return
        self.play.save(leaving=True)
        await self._close_screens()
        await self.push_screen(LessonScreen(self))

    async def open_invitation(self) -> None:
        from pulsar_tui.ui.screens.invitation import InvitationScreen

        if audience := self.environment.audience:
            await self.push_screen(InvitationScreen(self, audience))

    async def open_help(self) -> None:
        from pulsar_tui.ui.screens.help import HelpScreen

        await self.push_screen(HelpScreen(self, self.top))

    async def open_stats(self) -> None:
        from pulsar_tui.ui.screens.stats import StatsScreen

        await self.push_screen(
            StatsScreen(self, await self.store.summaries(), await self.store.dailies())
        )

    async def open_commands(self) -> None:
        from pulsar_tui.ui.screens.commands import CommandsScreen

        await self.push_screen(CommandsScreen(self, self.top.keys))

    def next_theme(self) -> None:
        names = list(THEMES)
        self.use_theme(names[(names.index(self.theme_name) + 1) % len(names)])
        self.play.session.say(f"Theme: {THEMES[self.theme_name].title}.")

    def use_theme(self, name: str) -> None:
        self.theme_name = name
        self.store.set("theme", name)

    def _scheme(self) -> Scheme:
        ascii_only = self._ascii or bool(self.stream and self.stream.double_width)
        return scheme_for(self.theme_name, self.environment.depth, ascii_only)
