"""The few assumptions that most often decide an answer. Its field `assumptions` has them all."""

from typing import Any

from vaxalloc.common.sentences import listed
from vaxalloc.questions.answers import Allocation, Answer, Schedule, Stretch, Threshold
from vaxalloc.questions.options import MONTH_DAYS
from vaxalloc.questions.wording.phrases import percent, percent_range, shares_by_age, some_are_immune

_SPECIFICATIONS = {"published": "as implemented", "written": "as described", "corrected": "corrected"}


def _value(answer: Answer, name: str) -> Any:
    """An option as it was used, whether it was given or is a default."""
    return answer.defaults[name].value if name in answer.defaults else answer.options[name]


def _if_default(answer: Answer, name: str) -> str:
    return " (default)" if name in answer.defaults else ""


def _origin_if_default(answer: Answer, name: str) -> str:
    return f" (default: {answer.defaults[name].origin})" if name in answer.defaults else ""


def _shares(answer: Answer, name: str) -> str:
    return shares_by_age(_value(answer, name)) + _if_default(answer, name)


def r0_values(answer: Answer) -> str:
    r0 = answer.options["r0"]
    return listed([f"{value:.3g}" for value in sorted(r0)]) if isinstance(r0, list) else f"{r0:.3g}"


def _transmission(answer: Answer) -> str:
    line = f"R0: {r0_values(answer)}{_origin_if_default(answer, 'r0')}."
    causes = ["prior immunity"] if some_are_immune(answer) else []
    if answer.options.get("distancing"):
        causes.append(f"distancing{_if_default(answer, 'distancing')}")
    if answer.options.get("npi_factor", 1) != 1:
        causes.append(f"other measures{_if_default(answer, 'npi_factor')}")
    if causes:
        line += f" With {listed(causes)}, Reff starts at {answer.starting_reff:.2f}."
    return line


def _efficacy(answer: Answer) -> str:
    options = answer.options
    blocks = "disease, but not infection" if options.get("mode") == "disease" else "infection"
    line = f"Efficacy against {blocks}: {_shares(answer, 'efficacy')}, {answer.protection}."
    for outcome in ("hospitalisation", "death"):
        if (efficacy := options.get(f"efficacy_against_{outcome}")) is not None:
            line += f" Against {outcome}: {shares_by_age(efficacy)}."
    if options.get("elderly_relative_efficacy", 1) != 1:
        line += f" From age 60 it is multiplied by {options['elderly_relative_efficacy']:g}."
    return line


def _severity(answer: Answer) -> list[str]:
    """The risks behind the burdens that the findings give."""
    labels = {}
    if isinstance(answer, Allocation) and answer.objective == "hospitalisations":
        labels["hospitalisation"] = "Hospitalisations per infection"
    if answer.options["infection_fatality"] is not None:
        labels["infection_fatality"] = "IFR"
    elif answer.options["fatality"] is not None or "fatality" in answer.defaults:
        labels["fatality"] = "Deaths per symptomatic case" if isinstance(answer, Schedule) else "IFR"
    return [
        f"{label}: {shares_by_age(_value(answer, name))}{_origin_if_default(answer, name)}."
        for name, label in labels.items()
    ]


def _first_day(answer: Answer) -> str:
    immune = shares_by_age(answer.options["prior_immunity"]) if some_are_immune(answer) else "none"
    line = f"Prior immunity: {immune}{_if_default(answer, 'prior_immunity')}."
    if isinstance(answer, Schedule | Stretch):
        line += f" Initial prevalence: {_shares(answer, 'initial_infected')}."
    return line


def _supply(answer: Schedule | Stretch) -> str:
    by_month = answer.options["monthly_supply"]
    if by_month is None:
        supply = answer.options["supply"]
        by_month = supply if isinstance(answer, Schedule) else [supply * MONTH_DAYS]
    line = f"Vaccine supply: courses for {percent_range(by_month)} of the population a month"
    if isinstance(answer, Stretch):
        line += f"{_if_default(answer, 'supply')}, oldest first from age {answer.options['minimum_age']:g}"
        return f"{line}."
    if 1 < len(by_month) < len(answer.plan):
        line += f", for {len(by_month)} months"
    return f"{line}{_if_default(answer, 'supply')}."


def _alternative(answer: Stretch) -> str:
    """What is compared with the status quo. The paper's values for it are only examples."""

    def marked(name: str, text: str) -> str:
        return f"{text} (default: only an example)" if name in answer.defaults else text

    options = answer.options
    efficacy = marked("alternative_efficacy", shares_by_age(_value(answer, "alternative_efficacy")))
    if answer.strategy == "fractional":
        fraction = marked("dose_fraction", percent(options["dose_fraction"]))
        return f"A smaller dose is {fraction} of a full one, with an efficacy of {efficacy}."
    if answer.strategy == "delay":
        weeks = f"{options['delay_weeks']:g} weeks{_if_default(answer, 'delay_weeks')}"
        return f"A delayed second dose comes after {weeks}. One dose has an efficacy of {efficacy}."
    wait = marked("wait_months", f"{options['wait_months']:g} months")
    return f"The better vaccine comes after {wait}. The weaker one has an efficacy of {efficacy}."


def _data(answer: Answer) -> str:
    population, contacts = answer.data_sources
    if answer.options["contacts"]:
        contacts += ", rescaled to R0"
    return f"Population: {population}. Contacts: {contacts}."


def _model(answer: Answer) -> str:
    specification = _SPECIFICATIONS[answer.options["reading"]]
    if isinstance(answer, Stretch):
        return f"Model: Więcek 2021, {specification}."
    if isinstance(answer, Schedule):
        specification = specification.replace("as implemented", "our reconstruction")
        return f"Model: Buckner 2020, {specification}. A course protects at once, and no infections are imported."
    if isinstance(answer, Allocation) and answer.protection == "leaky" and answer.options["mode"] == "infection":
        specification += ", which counts protection twice and so overstates the burden averted"
    return f"Model: Meehan 2020, {specification}. Nobody is infected yet, and no infections are imported."


def main_assumptions(answer: Answer) -> list[str]:
    lines = [_transmission(answer), _efficacy(answer)]
    if isinstance(answer, Stretch):
        lines.append(_alternative(answer))
    if isinstance(answer, Schedule | Stretch):
        lines.append(_supply(answer))
    if not isinstance(answer, Threshold):
        lines += _severity(answer)
    lines += [_first_day(answer), _data(answer), _model(answer)]
    if answer.unused_options:
        lines.append(f"Not used by {answer.question}: {', '.join(answer.unused_options)}.")
    return lines
