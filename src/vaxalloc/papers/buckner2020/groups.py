"""The model's six ages, eight groups, outcomes and policies."""

from vaxalloc.data.ages import band_labels

AGES = (0, 5, 20, 40, 60, 75)
AGE_LABELS = band_labels(AGES)
SPLIT_AGES = (2, 3)  # The ages that have essential workers.

# With essential workers: the age of each group, and the letters of Figure 2. A star marks essential workers.
GROUP_AGE = (0, 1, 2, 2, 3, 3, 4, 5)
ESSENTIAL = (3, 5)
GROUP_LABELS = [AGE_LABELS[age] + "*" * (group in ESSENTIAL) for group, age in enumerate(GROUP_AGE)]
LETTERS = dict(zip(GROUP_LABELS, ("a", "b", "c", "d*", "e", "f*", "g", "h"), strict=True))

OUTCOMES = ("deaths", "yll", "infections")
OPTIMAL_POLICIES = tuple(f"min_{outcome}" for outcome in OUTCOMES)
