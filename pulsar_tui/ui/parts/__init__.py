"""What several screens draw on, draw and bind."""
