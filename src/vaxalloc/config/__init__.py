"""Validated settings, one module a paper."""
