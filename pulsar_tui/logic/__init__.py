"""Deductions from the rules alone, and the hints and puzzles made with them."""
