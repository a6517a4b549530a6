"""Whether the papers' conclusions survive other countries, parameters, contacts and readings."""
