Studies = dict[str, dict]
