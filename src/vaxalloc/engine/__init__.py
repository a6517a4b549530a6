"""Numerics that the papers share."""
