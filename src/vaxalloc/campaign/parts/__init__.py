"""The parts of a scenario, as typed and checked settings. `settings.py` puts them together."""
