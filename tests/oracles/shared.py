"""What the three models have in common: the papers' parameters, and the reference strategies."""

import numpy as np
import yaml
from places import PROJECT

PER_100_000 = 100_000


def paper_parameters(paper):
    text = (PROJECT / "config" / f"{paper}.yaml").read_text(encoding="utf-8")
    return yaml.safe_load(text)[paper]


def spectral_radius(matrix):
    return np.abs(np.linalg.eigvals(matrix)).max()


def highest_first(scores):
    """Tiers of groups, from the highest score down. Groups that tie share a tier."""
    scores = np.round(scores, 8)
    return [np.flatnonzero(scores == score) for score in sorted(set(scores), reverse=True)]


def reference_strategies(lower_ages, daily_contacts):
    """The tiers in which each reference strategy serves the groups."""
    return {
        "uniform": [np.arange(len(lower_ages))],
        "oldest first": highest_first(lower_ages),
        "most contacts first": highest_first(daily_contacts),
    }
