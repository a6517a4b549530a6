from vaxalloc.audit.results import Results


def threshold(results: Results, town: str) -> float:
    """The coverage that gives a town herd immunity."""
    return results.rows("thresholds", town=town)["coverage"].item()
