"""Saved games: the schema and its migrations, the queries, and the thread that runs them."""
