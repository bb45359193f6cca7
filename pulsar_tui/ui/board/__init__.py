"""The one board that play, reveal, explore and help all draw on."""
