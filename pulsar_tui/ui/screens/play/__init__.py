"""The board in play, with its panel and its messages."""
