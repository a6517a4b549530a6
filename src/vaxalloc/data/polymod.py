"""A contact matrix from the raw POLYMOD diaries (Mossong et al. 2008)."""

import numpy as np
import pandas as pd

from vaxalloc.common.arrays import Floats
from vaxalloc.data.ages import Ages, band_of

POLYMOD_COUNTRIES = ("BEL", "DEU", "FIN", "GBR", "ITA", "LUX", "NLD", "POL")


def survey_matrix(participants: pd.DataFrame, contacts: pd.DataFrame, ages: Ages) -> Floats:
    """Mean contacts per participant, with all countries pooled, no weights and no symmetrising.

    A contact's age is the exact one, else the floored middle of the estimated range. Participants of
    unknown age, or with a contact of unknown age, are left out; those with no contacts stay.
    """
    exact = contacts["cnt_age_exact"].to_numpy(dtype=float, na_value=np.nan)
    low = contacts["cnt_age_est_min"].to_numpy(dtype=float, na_value=np.nan)
    high = contacts["cnt_age_est_max"].to_numpy(dtype=float, na_value=np.nan)
    contact_age = np.where(np.isnan(exact), np.floor((low + high) / 2), exact)
    incomplete = contacts["part_id"][np.isnan(contact_age)]
    kept = participants[participants["part_age"].notna() & ~participants["part_id"].isin(incomplete)]
    band_by_id = pd.Series(band_of(ages, kept["part_age"].to_numpy(dtype=float)), index=kept["part_id"])

    counted = contacts["part_id"].isin(band_by_id.index).to_numpy()
    participant_bands = band_by_id.loc[contacts["part_id"][counted]].to_numpy()
    contact_bands = band_of(ages, contact_age[counted])
    totals = np.zeros((len(ages), len(ages)))  # [participant's band, contact's band]
    np.add.at(totals, (participant_bands, contact_bands), 1)
    return totals / np.bincount(band_by_id, minlength=len(ages))[:, None]
