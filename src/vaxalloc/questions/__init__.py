"""The four questions, for any country or files."""
