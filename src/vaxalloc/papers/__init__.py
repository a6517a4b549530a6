"""One package a paper. Each has a `paper.py`, which tells the shared code what it needs."""
