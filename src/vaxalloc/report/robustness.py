"""What the target `robustness` found, in the sentences and tables that the report and the findings page share."""

from pathlib import Path
from typing import Any

import pandas as pd

from vaxalloc.audit.baseline import BASELINE
from vaxalloc.catalogue.paper import paper_named, papers
from vaxalloc.common.tables import read_table, select

AXES = {"countries": "Countries", "parameters": "Parameters", "contacts": "Contacts", "readings": "Readings"}
OBJECTIVES = {"deaths": "deaths", "yll": "years of life lost", "infections": "infections", "reff": "transmission"}
NO_PROBABILITY = "A share of cases is not a probability: the ranges are chosen, and every case counts alike."
PRICE = (
    "Each paper's recommended plan is scored, unchanged, in every case. What it keeps is its fall from no vaccine, "
    "as a share of the fall under that case's own optimum. The table has the median, "
    "with the 5th percentile in brackets, and leaves out countries for which a paper has no plan. "
    "A plan made for one country's R0 is scored at that R0 on the axis of countries. "
    "Where a paper's roll-out is oldest first already, the choice is between its half doses and full ones, "
    "and the optimum is the better of those. Where its plans are fixed monthly shares, "
    "oldest first can keep over 100%, since it passes on what a group leaves."
)
CROSS_CHECK = (
    "The fixed-stock model of Meehan 2020 and the roll-out model of Buckner 2020 are "
    "given one disease and one stock. Each finds its best plan against deaths, and scores the other's."
)
WHY_THEY_DIFFER = (
    "Where they differ, look to timing. A stock that comes first can go to the ages that spread most and so "
    "damp a weak epidemic. Once it is under way that gains less, and the roll-out protects the oldest. "
    "A strong epidemic cannot be damped enough with the stock, so both protect the oldest."
)

STORED = BASELINE / "robustness"
_DECIDES = 0.1  # The share of a verdict's variance that one cut must explain to be called a flip.
_MOST, _A_GAIN = 0.9, 0.01
_AGREE = 0.1  # Two plans agree if fewer than this share of their doses go to other ages.


def tables_in(results: Path) -> dict[str, Path]:
    """Those of a run that are stored, by name."""
    names = ("drivers", "price", "cross_check")
    return {"summary": results / "robustness.csv"} | {name: results / "robustness" / f"{name}.csv" for name in names}


def _size(value: float, unit: Any) -> str:
    return f"{value:.2g}" if pd.isna(unit) else f"{round(100 * value)}"


def _of(part: pd.Series) -> str:
    return f"{int(part.sum())} of {len(part)}"


class Robustness:
    """Of a run's results, or with none the stored ones."""

    def __init__(self, results: Path | None = None) -> None:
        self.stored, known = results is None, [paper.id for paper in papers()]
        paths = tables_in(results) if results else {name: STORED / f"{name}.csv" for name in tables_in(Path())}
        tables = {name: read_table(path) for name, path in paths.items()}
        self._summary, self._price = (select(tables[name], paper=known) for name in ("summary", "price"))
        self._summary = self._summary.assign(tried=self._summary["cases"] - self._summary["not_applicable"])
        self._drivers, self._crossed = tables["drivers"], tables["cross_check"]

    def conclusions(self) -> dict[str, dict[str, Any]]:
        found = {}
        for name, rows in self._summary.groupby("id", sort=False):
            first, axes = rows.iloc[0].fillna(""), {row.axis: self._cell(row) for row in rows.itertuples()}
            driver = self._driver(name, select(rows, axis="parameters").iloc[0])
            found[name] = dict(first[["id", "paper", "short", "effect", "counted_as", "note"]]) | {
                "qualifier": first["counted_as"].removeprefix("Counted ").removesuffix("."),
                "axes": axes,
                "driver": driver,
            }
        return found

    @staticmethod
    def _cell(row: Any) -> dict[str, Any]:
        low, median, high = (
            _size(value, row.unit) if pd.notna(value) else "" for value in (row.low, row.median, row.high)
        )
        unit = {"percent": "%", "points": " points"}.get(row.unit, "")
        others = {"not solved": row.unsolved, "where it does not apply": row.not_applicable}
        return {
            "share": row.holds / row.tried if row.tried else None,
            "tried": row.tried,
            "count": f"{row.holds} of {row.tried}" if row.tried else "does not apply",
            "effect": f"{median}{unit} ({low} to {high})" if median else "",
            "others": "; ".join(f"{count} {words}" for words, count in others.items() if count and row.tried),
            "by_source": "" if pd.isna(row.by_source) else row.by_source,
            "missed": "" if pd.isna(row.missed) else row.missed,
        }

    def _driver(self, name: str, draws: pd.Series) -> str:
        ranked = select(self._drivers, id=name)
        if ranked.empty:
            return ""
        first, strongest = ranked.iloc[0], ranked.loc[ranked["correlation"].abs().idxmax()]
        effect = f"Its effect depends most on {strongest.label} (rank correlation {strongest.correlation:+.2f})."
        if draws.holds in (0, draws.tried):
            return f"No draw flips it. {effect}" if draws.holds else f"It holds in no draw. {effect}"
        if not first.explained:
            return effect
        sides = [f"{first[f'holds_{side}']:.0f} of {first[f'cases_{side}']:.0f}" for side in ("below", "above")]
        split = f"it holds in {sides[0]} draws with that {first.below}, and in {sides[1]} with it {first.above}."
        if first.explained < _DECIDES:
            return f"No one parameter decides it. The nearest is {first.label}: {split}"
        return f"It depends most on {first.label}: {split}"

    def _weakest(self, **chosen: str) -> pd.Series:
        """Each conclusion's share of cases on its worst axis."""
        tried = select(self._summary[self._summary["tried"] > 0], **chosen)
        return (tried["holds"] / tried["tried"]).groupby(tried["id"]).min()

    def tally(self, paper: str) -> str:
        weakest, rows = self._weakest(paper=paper), select(self._summary, paper=paper, axis="countries")
        if weakest.empty:
            return ""
        reworded = select(rows, id=list(weakest.index[weakest >= 0.5]))["counted_as"].value_counts(sort=False).items()
        return f"{_of(weakest >= 0.5)} hold in at least half the cases, whatever we vary." + "".join(
            f" Of these, {count} {'is' if count == 1 else 'are'} {str(words).lower()}" for words, count in reworded
        )

    def lost_gains(self, paper: str) -> str:
        prices = select(self._price, paper=paper, axis="parameters")
        level = prices[prices["recommended_median"] - prices["oldest_first_median"] < _A_GAIN]
        return " ".join(
            f"With other parameters, the paper's plan against {OBJECTIVES[row.objective]} keeps a median of "
            f"{row.recommended_median:.1%} of the best benefit, and the plain rule “{row.plain_rule}” keeps "
            f"{row.oldest_first_median:.1%}"
            + (
                f", or {row.frozen_median:.1%} if held to fixed monthly shares as the plan is."
                if pd.notna(row.frozen_median)
                else "."
            )
            for row in level.itertuples()
        )

    def headline(self) -> str:
        weakest = self._weakest()
        counts = self._summary.groupby(["paper", "axis"])[["cases", "unsolved"]].max()
        most = counts["cases"].groupby("axis").max()
        cases, unsolved = counts.sum()
        solved = f"{unsolved} of the {cases:,} cases could not be" if unsolved else f"All {cases:,} cases were"
        return (
            f"We solved each model again in {most['countries']} countries, in {most['parameters']} joint draws of its "
            f"parameters, on other contact matrices and under each reading. Of the {len(weakest)} conclusions, "
            f"{(weakest >= _MOST).sum()} hold in at least nine cases in ten on every axis, "
            f"{weakest.between(0.5, _MOST, 'left').sum()} more in at least half, and "
            f"{(weakest < 0.5).sum()} in under half on some axis. {solved} solved. {NO_PROBABILITY}"
        )

    def overview(self) -> pd.DataFrame:
        def text(cell: dict[str, Any]) -> str:
            return "; ".join(filter(None, (cell["count"], cell["effect"], cell["others"], cell["by_source"])))

        rows = [
            {
                "Paper": paper_named(row["paper"]).name,
                "Conclusion": f"{row['short']}. {row['counted_as']}".strip(),
                "Effect": row["effect"],
            }
            | {AXES[axis]: text(cell) for axis, cell in row["axes"].items()}
            for row in self.conclusions().values()
        ]
        return pd.DataFrame(rows)

    def prices(self) -> pd.DataFrame:
        def kept(row: pd.Series, plan: str) -> str:
            return f"{row[f'{plan}_median']:.0%} ({row[f'{plan}_low']:.0%})"

        rows = [
            {
                "Paper": paper_named(row.paper).name,
                "Against": OBJECTIVES[row.objective],
                "Axis": AXES[row.axis],
                "The paper's plan keeps": kept(row, "recommended"),
                "Plain rule": row.plain_rule,
                "The plain rule keeps": kept(row, "oldest_first"),
                "The paper's plan is better": f"in {row.recommended_better} of {row.cases}",
                "The plain rule is better": f"in {row.oldest_first_better}",
            }
            for _, row in self._price[(self._price["axis"] != "readings") & (self._price["cases"] > 0)].iterrows()
        ]
        return pd.DataFrame(rows)

    def price_findings(self) -> list[str]:
        """Whether each paper's gain over oldest first survives not knowing the parameters."""
        found = []
        for row in select(self._price, axis="parameters").dropna(subset="recommended_median").itertuples():
            lead = row.recommended_median - row.oldest_first_median
            outcome = "survives" if lead >= _A_GAIN else "is lost" if lead <= -_A_GAIN else "is next to nothing"
            frozen = (
                " Held to fixed monthly shares as the plan is, and so wasting doses too, "
                f"the rule keeps {row.frozen_median:.1%}."
            )
            found.append(
                f"{paper_named(row.paper).name}, against {OBJECTIVES[row.objective]}: with other parameters, "
                f"the plan's gain over {row.plain_rule} {outcome}. "
                f"It is better in {row.recommended_better} of {row.cases} cases, "
                f"and worse in {row.oldest_first_better}. In the median case it keeps {row.recommended_median:.1%} "
                f"of the best benefit, and the plain rule {row.oldest_first_median:.1%}."
                + frozen
                * int(pd.notna(row.frozen_median))
            )
        return found

    def cross_check(self) -> pd.DataFrame:
        names = {
            "country": "Country",
            "r0": "R0",
            "timing": "Doses come",
            "allocate_covers": "Ages that a fixed stock mostly covers",
            "schedule_covers": "Ages that the roll-out mostly covers",
            "schedule_starts_with": "The roll-out starts with",
        }
        differing = self._crossed[self._crossed["doses_that_differ"] >= _AGREE]
        shown = differing[list(names)].fillna("none").rename(columns=names)
        return shown.assign(**{"Doses that differ": differing["doses_that_differ"].map("{:.0%}".format)})

    def cross_findings(self) -> list[str]:
        found = []
        for (r0, timing), rows in self._crossed.groupby(["r0", "timing"], sort=False):
            kept = [
                (
                    (rows[f"{model}_unvaccinated"] - rows[other])
                    / (rows[f"{model}_unvaccinated"] - rows[f"{model}_optimum"])
                ).min()
                for model, other in (
                    ("dynamic", "allocate_s_plan_in_schedule"),
                    ("static", "schedule_s_coverage_in_allocate"),
                )
            ]
            oldest = [_of(rows[f"{question}_oldest_covered"] > 0.5) for question in ("allocate", "schedule")]
            found.append(
                f"At R0 {r0:g} with doses {timing}, the plans agree on nine doses in ten in "
                f"{_of(rows['doses_that_differ'] < _AGREE)} countries. "
                f"Most of the oldest are covered in {oldest[0]} by the "
                f"fixed stock, and in {oldest[1]} by the roll-out. At worst, "
                f"the fixed-stock plan keeps {kept[0]:.0%} of the "
                f"best benefit when rolled out, and the roll-out's coverage {kept[1]:.0%} as a fixed stock."
            )
        return found
