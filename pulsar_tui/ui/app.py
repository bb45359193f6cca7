"""The app: it takes input strictly in order, and opens and closes the views."""

import asyncio
import time
from collections import deque

from textual import events
from textual.message import Message
from textual.worker import Worker

from pulsar_tui.core.errors import printable
from pulsar_tui.core.puzzle import Puzzle
from pulsar_tui.core.solution import spiral_puzzle
from pulsar_tui.game.game import Aid, Game
from pulsar_tui.game.launch import Launch, open_game
from pulsar_tui.game.library import Library
from pulsar_tui.game.session import Note
from pulsar_tui.ui.host import Host
from pulsar_tui.ui.palette import palette_for
from pulsar_tui.ui.terminal.internals import LinkedApp
from pulsar_tui.ui.terminal.link import Link
from pulsar_tui.ui.themes import DEFAULT_THEME, THEMES
from pulsar_tui.ui.view import View
from pulsar_tui.ui.views.play import PlayView

_GUIDED_SIZE = 5
_MAX_HELD = 4096
_CHEAP, _REST, _LONGEST_REST = 0.002, 4, 0.5
"""In a shared process, a costly command is followed by a rest this many times as long."""


class Leave(Message):
    """Quit once the keys that came before this have been applied."""


class Notice(Message):
    """Something for the player to read."""

    def __init__(self, text: str) -> None:
        super().__init__()
        self.text = text


class Made(Message):
    """A new puzzle is ready."""

    def __init__(self, game: Game) -> None:
        super().__init__()
        self.game = game


class PulsarApp(LinkedApp):
    """Views other than play are imported when first opened, to keep the start quick."""

    CSS_PATH = "app.tcss"
    TITLE = "Pulsar"
    ENABLE_COMMAND_PALETTE = False

    def __init__(
        self, game: Game, library: Library, launch: Launch, host: Host, link: Link | None = None
    ) -> None:
        super().__init__(link, shared=host.shared)
        self.library, self.host, self.animations = library, host, launch.animate
        self._launch, self._first_game = launch, game
        self._ascii = host.ascii or launch.ascii
        self._focused, self._left = True, False
        self._making: Worker[None] | None = None
        self._held: deque[events.InputEvent] = deque(maxlen=_MAX_HELD)
        self._news_seen = (0, 0, "")
        saved = library.settings.get("theme", "")
        self._set_theme(saved if saved in THEMES else DEFAULT_THEME)
        if launch.theme:
            self.action_use_theme(launch.theme)

    @property
    def view(self) -> View:
        assert isinstance(self.screen, View)
        return self.screen

    @property
    def attended(self) -> bool:
        """Whether the player can be looking at the game."""
        return self._focused and not self._making

    @property
    def in_demo(self) -> bool:
        return self.is_running and self.view.demo and self.view.animating()

    def get_default_screen(self) -> PlayView:
        self.play = PlayView(self._first_game)
        del self._first_game
        return self.play

    async def on_mount(self) -> None:
        self.take_news()
        if self._launch.view == "explore":
            await self.action_explore(ask=bool(self.play.session.game.moves))
        elif self._launch.view != "play":
            await self.action_reveal(demo=self._launch.view == "demo")
        await self._after_command()

    async def on_event(self, event: events.Event) -> None:
        # Textual would pass input down a chain of queues, where a key can overtake the change of
        # screen that the key before it asked for.
        if isinstance(event, events.InputEvent):
            await self._take(event)
        elif isinstance(event, events.Paste):
            self.on_notice(Notice("Pasted text is ignored."))
        elif isinstance(event, events.AppFocus | events.AppBlur):
            self._focused = isinstance(event, events.AppFocus)
            self.play.settle()
        else:
            await super().on_event(event)

    async def _take(self, event: events.InputEvent) -> None:
        if self._left:
            return
        if self._making:
            if not isinstance(event, events.Key) or event.key not in ("escape", "ctrl+c", "ctrl+q"):
                self._held.append(event)
                return
            self._making.cancel()
            self._making = None
            self._held.clear()
        began = time.monotonic()
        self._focused = True
        await self.view.handle(event)
        if not self._left:
            await self._after_command()
        if self.host.shared:
            cost = time.monotonic() - began
            await asyncio.sleep(min(_REST * cost, _LONGEST_REST) if cost > _CHEAP else 0)

    async def _after_command(self) -> None:
        await self.play.after_command()
        self.view.redraw()

    def on_notice(self, notice: Notice) -> None:
        self.play.session.settle(notice.text)
        self.view.redraw()

    def take_news(self) -> bool:
        """Tell the player what the store has had to do since last asked. True if anything."""
        library, (set_aside, forks, _) = self.library, self._news_seen
        news = (len(library.set_aside), library.forks, library.trouble)
        if news[0] > set_aside:
            place = library.set_aside[-1].name if self.host.shared else str(library.set_aside[-1])
            self.play.session.note = Note(
                f"The damaged store is set aside as {printable(place)}", "warn"
            )
            self.play.save_again()
        elif news[1] > forks:
            self.play.session.note = Note(
                "Another window moved in this game, so this is now a copy. Press n for both."
            )
        changed, self._news_seen = news != self._news_seen, news
        return changed

    def answer_shown(self, puzzle: Puzzle) -> None:
        game = self.play.session.game
        if game.puzzle == puzzle and not game.won:
            game.aid = Aid.ANSWER_SEEN
        if puzzle.is_spiral:
            self.library.spoil_spiral(puzzle.size)

    async def start(self, launch: Launch) -> None:
        """Change to another game. While a puzzle is being made, keys wait their turn."""
        await self._close_views()
        if isinstance(launch.puzzle, Puzzle):
            self._begin(await open_game(launch, self.library, self.host.workshop))
            return

        async def make() -> None:
            self.post_message(Made(await open_game(launch, self.library, self.host.workshop)))

        self.play.session.settle("Making a puzzle... (Esc cancels)")
        self._making = self.run_worker(make)

    async def on_made(self, made: Made) -> None:
        if self._making:
            self._making = None
            self._begin(made.game)
            await self._after_command()
            for _ in range(len(self._held)):
                if self._held:
                    await self._take(self._held.popleft())

    async def resume(self, game_id: str) -> None:
        await self._close_views()
        if game := await self.library.game(game_id):
            self._begin(game)

    def _begin(self, game: Game) -> None:
        self.play.settle(leaving=True)
        self.play.begin(game)

    async def _close_views(self) -> None:
        while self.view is not self.play:
            await self.pop_screen()

    async def on_leave(self) -> None:
        await self.action_quit()

    async def action_quit(self) -> None:
        if not self._left:
            self._left = True
            self.play.settle(leaving=True)
            self.exit()

    async def action_reveal(self, demo: bool = False) -> None:
        from pulsar_tui.ui.reveal.view import RevealView

        await self.push_screen(RevealView(self.play.session.game.puzzle, demo=demo))

    async def action_explore(self, ask: bool = True) -> None:
        from pulsar_tui.ui.explore.view import ExploreView
        from pulsar_tui.ui.views.menu import Confirm

        session, game = self.play.session, self.play.session.game
        if not session.require_spiral("Explore belongs"):
            return
        if ask and not game.won and game.aid < Aid.ANSWER_SEEN:
            question = "Explore shows the answer, so this game will count as assisted. Go on?"
            await self.push_screen(Confirm("Explore", question, "app.explore(False)"))
        else:
            await self.push_screen(
                ExploreView(session.size, session.place if session.cursor else None)
            )

    async def action_new_game(self) -> None:
        from pulsar_tui.ui.views.new_game import NewGame

        self.play.settle(leaving=True)
        await self.push_screen(
            NewGame(self.play.session.game.puzzle, await self.library.unfinished())
        )

    async def action_guided_game(self) -> None:
        await self.start(Launch(spiral_puzzle(_GUIDED_SIZE), fresh=True))
        session = self.play.session
        session.next_hint()
        session.note = Note(
            f"Each i takes one small step; try each yourself first. {session.note.text}"
        )

    async def action_help(self) -> None:
        from pulsar_tui.ui.views.pages import Help

        await self.push_screen(Help(self.view))

    async def action_stats(self) -> None:
        from pulsar_tui.ui.views.pages import Stats

        await self.push_screen(Stats(await self.library.tallies()))

    async def action_commands(self) -> None:
        from pulsar_tui.ui.views.commands import Commands

        await self.push_screen(Commands(self.view))

    def action_next_theme(self) -> None:
        names = list(THEMES)
        self.action_use_theme(names[(names.index(self._theme_name) + 1) % len(names)])
        self.play.session.settle(f"Theme: {self.palette.theme.title}.")

    def action_use_theme(self, name: str) -> None:
        self._set_theme(name)
        self.library.set("theme", name)

    def _set_theme(self, name: str) -> None:
        self._theme_name, self.palette = name, palette_for(name, self.host.depth, self._ascii)
