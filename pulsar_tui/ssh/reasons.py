"""What a visitor is told when the server ends their session."""

QUIT = ""
"""A visitor who chose to leave is told nothing."""
TALK_OVER = "The presenter has finished."
STOPPING = "The server is stopping."
CONNECTION_CLOSED = "The connection closed."
CRASHED = "Sorry, the game has crashed."
TOO_FAST = "Input came too fast."
IDLE = "You were idle too long."
STALLED = "Your terminal stopped reading."
TOO_MANY_VARIABLES = "Your client sent too many environment variables."

NORMAL_ENDINGS = (QUIT, TALK_OVER)
"""After these, the visitor's ssh command reports success."""
