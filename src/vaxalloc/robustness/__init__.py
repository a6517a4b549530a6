"""Tests whether the papers' conclusions are robust to other countries, parameters, contacts and specifications."""
