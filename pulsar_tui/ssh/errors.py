"""How a failure of the system is worded for whoever runs the server."""


def cause_of(error: Exception) -> str:
    """Give the reason alone, without the number and file name that an OSError adds."""
    return getattr(error, "strerror", None) or str(error)
