"""Themes, the styles that they give on one terminal, and styled text."""
