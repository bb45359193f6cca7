"""A game in progress, its history, and the store that keeps it. Nothing here draws."""
