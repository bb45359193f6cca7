"""The choice between a board's digits and its picture."""

from textual.geometry import Region

from pulsar_tui.ui.screens.base import CanvasScreen, body_of


class ZoomScreen(CanvasScreen):
    """A screen whose board `z` turns into a picture, and back."""

    zoomed_out: bool | None = None
    """The player's choice. Until there is one, each window has the digits if they fit it."""

    def digits_fit(self, body: Region) -> bool:
        """Say whether enough of the digits fit for them to be the better view."""
        return True

    def shows_picture(self, body: Region) -> bool:
        return not self.digits_fit(body) if self.zoomed_out is None else self.zoomed_out

    def action_zoom(self) -> None:
        self.zoomed_out = not self.shows_picture(body_of(self.host.canvas))
