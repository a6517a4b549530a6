"""The model. `calendar.py` gives out the doses, `epidemic.py` solves the epidemic, and `run.py` joins them."""
