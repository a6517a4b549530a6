"""Drawing code that the three papers share."""
