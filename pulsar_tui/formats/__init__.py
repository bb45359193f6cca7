"""Grids as text, CSV, JSON and SVG, and puzzle ids."""
