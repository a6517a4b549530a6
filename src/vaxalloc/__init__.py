"""vaxalloc."""
