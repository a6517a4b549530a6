"""Numerics that the three papers share."""
