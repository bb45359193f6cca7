"""The board as a widget in a dialog, to be looked at and not played on."""

from rich.segment import Segment, Segments
from textual.app import RenderResult
from textual.widget import Widget

from pulsar_tui.ui.board.geometry import fit
from pulsar_tui.ui.board.look import Scene
from pulsar_tui.ui.board.painter import Painter
from pulsar_tui.ui.style.scheme import Scheme


class Illustration(Widget):
    """A scene, as large as fits in the size that the stylesheet gives."""

    def __init__(self, scheme: Scheme, scene: Scene | None = None) -> None:
        super().__init__()
        self._scheme = scheme
        self._scene = scene

    def show(self, scene: Scene) -> None:
        self._scene = scene
        self.refresh()

    def render(self) -> RenderResult:
        if not self._scene:
            return ""
        looks = map(self._scene.look, range(self._scene.size**2))
        has_digits = any(look and look.digit for look in looks)
        geometry = fit(self._scene.size, *self.size, empty=not has_digits)
        rows = Painter().paint(self._scene, geometry, self._scheme)
        return Segments([segment for row in rows for segment in (*row, Segment.line())])
