"""Drawing code that the papers share."""
