"""The formula, the spirals and the rules. Pure, and standard library only."""
