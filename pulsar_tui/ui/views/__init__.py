"""The playing screen, and the dialogs and pages that open over it."""
