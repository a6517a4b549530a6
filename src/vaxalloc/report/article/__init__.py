"""The article, and its two summaries: prose whose numbers come from a run, and whose sentences are checked."""
