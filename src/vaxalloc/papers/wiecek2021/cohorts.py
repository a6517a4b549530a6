"""The model's age cohorts."""

from vaxalloc.data.ages import band_labels

COHORT_AGES = tuple(range(0, 90, 10))
COHORT_LABELS = band_labels(COHORT_AGES)
