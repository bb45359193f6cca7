"""Between the app and a real terminal, whether local or at the far end of an SSH link."""
