"""Readers for users' own population and contact files."""
