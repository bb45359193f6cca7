"""The answer, drawn a cell at a time."""
