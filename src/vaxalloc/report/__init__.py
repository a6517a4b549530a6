"""Presents a finished run: the HTML report, the findings page and the README's headline."""
