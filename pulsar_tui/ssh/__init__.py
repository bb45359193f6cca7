"""The server that gives each SSH visitor an app of their own."""
