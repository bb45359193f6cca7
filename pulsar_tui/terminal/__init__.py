"""Bytes to and from a terminal, local or at the far end of an SSH link. It knows no puzzle."""
