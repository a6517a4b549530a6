"""An answer in words, for the terminal, notebooks, figures and study pages.

The short answer is its `findings` and its `main_assumptions`. Everything else is in `details`.
"""
