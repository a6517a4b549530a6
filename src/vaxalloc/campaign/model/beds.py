"""Hospital beds in use. They follow from the admissions, and a lack of them changes no outcome."""

import numpy as np

from vaxalloc.campaign.parts.disease import Disease
from vaxalloc.common.arrays import Floats


def beds_in_use(disease: Disease, hospitalisations: Floats) -> Floats:
    """Beds at the end of each day, from hospitalisations[day of infection]; unknown without a length of stay."""
    days = len(hospitalisations)
    if disease.days_in_hospital is None:
        return np.full(days, np.nan)
    # One day's patients are admitted evenly through a day, `days_to_hospital` later, and stay an exponential time.
    stay = disease.days_in_hospital
    since_first_admitted = np.maximum(np.arange(1, days + 1) - disease.days_to_hospital, 0)
    since_last_admitted = np.maximum(since_first_admitted - 1, 0)
    share_in_hospital = stay * (np.exp(-since_last_admitted / stay) - np.exp(-since_first_admitted / stay))
    return np.convolve(hospitalisations, share_in_hospital)[:days]
