from vaxalloc.common.settings import PositiveShare, Reading, Strict


class Switches(Strict):
    counts_efficacy: bool


class Settings(Strict):
    efficacy: PositiveShare
    readings: dict[Reading, Switches]
