"""Arguments and commands. Each command imports what it needs only when it runs."""
