"""The server's log: a line for each arrival, departure, refusal and crash."""

import logging
import traceback

from pulsar_tui.core.errors import printable

_LOG = logging.getLogger("pulsar_tui.ssh")


def record(event: str, who: str, detail: str, level: int = logging.INFO) -> None:
    """Log one line. Whatever a visitor sent is escaped and cut short."""
    _LOG.log(level, "%s %s %s", event, printable(who[:200]), printable(detail[:300]))


def record_crash(who: str, error: Exception) -> None:
    """Log an error with the place that raised it, on one line."""
    where = traceback.extract_tb(error.__traceback__)[-1]
    record("crashed", who, f"{where.name}:{where.lineno} {error!r}", logging.ERROR)


def cause_of(error: Exception) -> str:
    """Give the reason alone, without the number and file name that an OSError adds."""
    return getattr(error, "strerror", None) or str(error)
