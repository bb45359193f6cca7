"""How to join a talk, over the progress of the room."""
