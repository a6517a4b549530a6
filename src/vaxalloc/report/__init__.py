"""Presents a finished run: the HTML report, the article, and the index of outputs."""
