"""Prices and disability weights. None has a default other than 0, so nothing is costed that the user did not give."""

from vaxalloc.campaign.parts.fields import Amount, Name, Part
from vaxalloc.readers.values import Share


class Economics(Part):
    currency: Name | None = None  # A label only.
    cost_per_injection: Amount = 0.0
    cost_per_case: Amount = 0.0
    cost_per_hospitalisation: Amount = 0.0
    dalys_per_case: Amount = 0.0
    dalys_per_hospitalisation: Amount = 0.0
    discount_rate: Share = 0.0  # A year.
    willingness_to_pay: Amount | None = None  # For a DALY averted.
