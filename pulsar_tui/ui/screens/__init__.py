"""The screens, one to a file or folder, and what they share."""
