"""Which files a run makes, and where. Arguments may be Snakemake wildcards."""

from vaxalloc.bundle import PAPERS, READINGS
from vaxalloc.config.exhibits import Exhibit, catalogue
from vaxalloc.config.run import Config

PREPARED = {
    "meehan2020": ("countries", "populations", "contacts"),
    "wiecek2021": ("contacts", "populations"),
    "buckner2020": ("population", "contacts", "age_groups"),
}
# What a paper's main rule writes for each reading.
SOLVED = {
    "meehan2020": (
        *("countries", "groups", "pyramids", "next_generation"),
        *("optima", "local_optima", "thresholds", "scenario_thresholds"),
        *("optima_at_thresholds", "equal_effect", "other_vaccine"),
    ),
    "wiecek2021": (
        *(
            "scenarios",
            "cohorts",
            "flows",
            "burdens",
            "tiles",
            "half_dose_by_rate",
            "dose_matching",
            "two_doses",
        ),
        *(
            "later_starts",
            "static_doses",
            "trajectories",
            "later_start_curve",
            "two_dose_curves",
            "cohort_curves",
        ),
        *("infections_by_age", "infections_by_age_vaccinating", "two_dose_uptake"),
        *("cohort_peaks", "finished_campaign", "half_dose_relative"),
    ),
    "buckner2020": ("outcomes", "policies", "curves", "parameters", "derived", "age_groups", "flows"),
}
_READING_COMPARISONS = {
    "meehan2020": "reading_effects",
    "wiecek2021": "conventions",
    "buckner2020": "ambiguities",
}
NEUTRALISATION = ("neutralisation_fit", "neutralisation_curve", "alternative_doses")
WITH_PLANS = ("meehan2020", "buckner2020")
MARGINS = ("margins", "margin_plans")
AUDIT = ("claims", "checks", "measures", "notes")
COUNTRY_PAGE_TABLES = ("countries", "optima", "scenario_thresholds", "plans")


def prepared(inputs: str, paper: str, *names: str) -> list[str]:
    return [f"data/prepared/{inputs}/{paper}/{name}.csv" for name in names or PREPARED[paper]]


def receipt(paper: str, use: str) -> str:
    return f"data/cache/receipts/{paper}-{use}.sha256"


def results(inputs: str, paper: str, reading: str, *names: str) -> list[str]:
    """Tables of a reading; a name that starts with "../" belongs to the paper as a whole."""
    folder = f"results/{inputs}/{paper}"
    return [
        f"{folder}/{n[3:]}.csv" if n.startswith("../") else f"{folder}/{reading}/{n}.csv"
        for n in names or SOLVED[paper]
    ]


def figure_folder(inputs: str, paper: str, reading: str) -> str:
    return f"figures/{inputs}/{paper}/{reading}"


def same_as(config: Config, paper: str, reading: str) -> str:
    """The first reading with the same switches. It is solved, and the others copy it."""
    switches = getattr(config, paper).readings
    return next(other for other in READINGS if switches[other] == switches[reading])


def exhibits(paper: str, inputs: str) -> list[Exhibit]:
    return [exhibit for exhibit in catalogue(paper).exhibits if exhibit.available(inputs)]


def drawing_batches(paper: str, inputs: str) -> dict[str, list[Exhibit]]:
    """The exhibits by figure module. One job draws each batch, since a job's imports cost as much as a figure."""
    shown = exhibits(paper, inputs)
    return {module: [e for e in shown if e.module == module] for module in dict.fromkeys(e.module for e in shown)}


def drawing_rule(paper: str, inputs: str, module: str) -> str:
    return f"{paper}_draw_{module}_{inputs}"


def exhibit_tables(config: Config, inputs: str, paper: str, reading: str, shown: list[Exhibit]) -> list[str]:
    names = sorted({name for exhibit in shown for name in exhibit.tables})
    return results(inputs, paper, same_as(config, paper, reading), *names) if names else []


def measured_tables(config: Config, inputs: str, paper: str, reading: str) -> list[str]:
    names = [*SOLVED[paper], f"../{_READING_COMPARISONS[paper]}"]
    if paper == "buckner2020":
        names.append("whiskers_base")
    if paper == "wiecek2021" and inputs == "original":
        names += [f"../{name}" for name in NEUTRALISATION]
    return results(inputs, paper, same_as(config, paper, reading), *names)


def claim_tables(config: Config, inputs: str, paper: str, reading: str) -> list[str]:
    trials = ["../controls", *(MARGINS if paper in WITH_PLANS else ())]
    folder = same_as(config, paper, reading)
    return measured_tables(config, inputs, paper, reading) + results(inputs, paper, folder, *trials)


def audited_tables(config: Config, inputs: str, paper: str) -> list[str]:
    return sorted({path for reading in READINGS for path in claim_tables(config, inputs, paper, reading)})


def paper_outputs(config: Config, inputs: str, paper: str) -> list[str]:
    """Every table and figure of a paper's target."""
    folder, shown = figure_folder(inputs, paper, config.reading), exhibits(paper, inputs)
    tables = exhibit_tables(config, inputs, paper, config.reading, shown)
    tables += audited_tables(config, inputs, paper)
    tables += [path for reading in READINGS for path in results(inputs, paper, reading)]
    if inputs == "original":
        tables += results(inputs, paper, "", "../stored_comparison")
    figures = [f"{folder}/{name}" for exhibit in shown for name in exhibit.files] + [f"{folder}/captions.md"]
    return [*sorted(set(tables)), *figures, *([f"{folder}/countries"] if paper == "meehan2020" else [])]


def all_outputs(config: Config, inputs: str) -> list[str]:
    """What the manifest covers: everything but the notebooks and the report, which are made from these."""
    by_paper = [path for paper in PAPERS for path in prepared(inputs, paper) + paper_outputs(config, inputs, paper)]
    return [*by_paper, *(f"results/{inputs}/{name}.csv" for name in AUDIT)]
