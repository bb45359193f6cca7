"""A game in progress: its state, its moves and the player's session. No disk, no drawing."""
