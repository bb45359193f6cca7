import pytest

from pulsar_tui.terminal import pacing
from tests.support.effort import LONG
from tests.support.ssh import presenting


@pytest.fixture(scope="package")
def waiting_talk(tmp_path_factory):
    """The port of a real `present` that stays at its invitation, for visitors with no key."""
    with presenting(tmp_path_factory.mktemp("talk"), "--size", "7") as presenter:
        yield presenter.port


@pytest.fixture(autouse=True)
def short_goodbyes(monkeypatch):
    """A server in this process does not wait a second for each client that has hung up."""
    if not LONG:
        monkeypatch.setattr(pacing, "_LAST_ANSWER_WAIT", 0.05)
        monkeypatch.setattr(pacing, "_FIRST_ANSWER_WAIT", 0.05)
