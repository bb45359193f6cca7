"""The one error that the package raises on purpose."""


class PulsarError(ValueError):
    """Bad input. The message is one line, fit to show to a user."""


def require(name: str, value: int, low: int, high: int | None = None) -> None:
    """Refuse anything but an integer from `low` to `high`."""
    if type(value) is not int or value < low or (high is not None and value > high):
        span = f"of at least {low}" if high is None else f"from {low} to {high}"
        raise PulsarError(f"{name} must be a whole number {span}")


def printable(text: str) -> str:
    """Someone else's text with its control characters spelled out, so that it stays text."""
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def quote(text: str, limit: int = 24) -> str:
    """Someone else's text, short and safe enough for a one-line message."""
    return f"'{printable(text[:limit])}{'...' if len(text) > limit else ''}'"
