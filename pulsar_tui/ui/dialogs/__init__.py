"""Textual's modal screens, over the dimmed board. Watchers never see them."""
