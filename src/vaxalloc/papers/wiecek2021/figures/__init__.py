"""Exhibits, drawn from result tables alone."""
