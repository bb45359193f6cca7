"""What makes Textual run on our terminal layer. It knows nothing of the game."""
