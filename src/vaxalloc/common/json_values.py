"""Values in the types that JSON has."""

import math
from typing import Any

import numpy as np
import pandas as pd


def for_json(value: Any) -> Any:
    """A value as JSON can hold it: tables as lists of rows, and null for what is infinite or undefined."""
    if isinstance(value, pd.DataFrame):
        return for_json(value.reset_index().to_dict("records"))
    if isinstance(value, pd.Series | dict):
        return {str(key): for_json(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return [for_json(entry) for entry in value]
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, float) and not math.isfinite(value):
        return None
    return value
