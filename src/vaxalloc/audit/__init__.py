"""Claims, verdicts and provenance."""
