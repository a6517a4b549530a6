"""The small things that every layer uses."""
