"""What the structural variants found, in the sentences and tables that the report and the findings page share."""

import re

import pandas as pd

from vaxalloc.catalogue.paper import paper_named, papers
from vaxalloc.common.tables import select

AXIS = "structure"
PAPER = "paper"  # The variant that changes nothing.
_TOGETHER = "all"  # The variant that makes every change.
AFTER_WANING = "After waning no protection remains, even against death."
OUTSIDE_THE_CLAIMS = "This lies outside what the papers claim, so it changes no verdict."
WHAT_IS_COMPARED = (
    "Each paper's own allocation meets its comparator under the new assumption, and neither is optimised again."
)
ABOUT_THE_GAPS = (
    "A conclusion is tested only if, under the paper's own assumptions, the campaign model gives the effect of the "
    "paper's model, within a gap that was fixed beforehand. The campaign model has none of the errors that we found, "
    "so it is held to the corrected model. Effects are medians over the countries."
)


def percent(share: float) -> str:
    """With a decimal if it is small, so that a slight effect does not read as none."""
    digits = 1 if abs(share) < 0.0995 else 0
    return f"{round(100 * share, digits) + 0.0:,.{digits}f}".replace("-", "\N{MINUS SIGN}")


def _median_and_range(row: pd.Series) -> str:
    return f"{percent(row['median'])}% ({percent(row.least)} to {percent(row.greatest)})"


def _listed(parts: list[str]) -> str:
    return parts[0] if len(parts) == 1 else f"{'; '.join(parts[:-1])}; and {parts[-1]}"


def _in_most(rows: pd.DataFrame, count: str) -> pd.Series:
    return rows[count] > rows["countries"] / 2


def _alternatives(labels: pd.Series) -> str:
    """Join labels with "or". Those that differ only in a number become one, as in "waning over 730/365 days"."""
    parts = []
    for pattern, alike in labels.groupby(labels.str.replace(r"\d+", "#", n=1, regex=True), sort=False):
        numbers = [found[0] for label in alike if (found := re.search(r"\d+", label))]
        parts.append(pattern.replace("#", "/".join(numbers)))
    return parts[0] if len(parts) == 1 else f"{', '.join(parts[:-1])} or {parts[-1]}"


def _where_it_reverses(rows: pd.DataFrame) -> str:
    """Say in how many countries a conclusion reverses under each of these variants, the most first."""
    parts = [
        f"in {alike['reverses'].iloc[0]:.0f} of {alike['countries'].iloc[0]:.0f} countries "
        f"under {_alternatives(alike['label'])}"
        for _, alike in rows.groupby(["reverses", "countries"])
    ]
    return f"{_listed(parts[::-1])}."


def _reverses_only_together(varied: pd.DataFrame) -> bool:
    """Whether, in most countries, a conclusion holds under each single change and reverses under all together."""
    is_single = varied["variant"] != _TOGETHER
    survives = is_single.any() and _in_most(varied[is_single], "holds").all()
    return bool(survives and _in_most(varied[~is_single], "reverses").any())


class Structure:
    """The tables `structure_conclusions` and `structure_variants`."""

    def __init__(self, conclusions: pd.DataFrame, variants: pd.DataFrame) -> None:
        conclusions = select(conclusions, paper=[paper.id for paper in papers()])
        self.conclusions = conclusions.fillna(dict.fromkeys(("why_not", "note", "effect"), ""))
        unchanged = select(variants, variant=PAPER)
        for row in unchanged[~_in_most(unchanged, "holds")].itertuples():
            self.conclusions.loc[self.conclusions["id"] == row.id, "why_not"] = (
                f"On the packaged data it holds in only {row.holds:.0f} of {row.countries:.0f} countries with no "
                "change, so it says nothing about structure."
            )
        self.tested = self.conclusions[self.conclusions["why_not"] == ""]
        self.variants = select(variants, id=list(self.tested["id"]))

    def _own_and_varied(self, claim_id: str) -> tuple[pd.Series, pd.DataFrame]:
        """A conclusion's row under the paper's assumptions, and those under the variants that are new to the paper."""
        rows = select(self.variants, id=claim_id, is_own=False)
        return select(rows, variant=PAPER).iloc[0], rows[rows["variant"] != PAPER]

    def headline(self) -> str:
        if self.tested.empty:
            return "The campaign model can test none of the conclusions."
        return (
            f"The campaign model can test {len(self.tested)} of the {len(self.conclusions)} conclusions, in up to "
            f"{self.tested['countries'].max():.0f} countries. We changed its structure, one assumption at a time and "
            f"all together. {AFTER_WANING} {WHAT_IS_COMPARED} {OUTSIDE_THE_CLAIMS} "
            "Effects are medians, with the range over countries. "
            "A cut of \N{MINUS SIGN}100% means twice the comparator's burden."
        )

    def findings(self) -> list[tuple[str, str]]:
        """A lead and its sentences for each conclusion that reverses in most countries, then for the others scored."""
        findings = []
        weakened = []
        kept = 0
        for conclusion in self.tested.itertuples():
            own, varied = self._own_and_varied(conclusion.id)
            name = f"“{conclusion.short}” ({paper_named(conclusion.paper).name})"
            reversed_under = varied[_in_most(varied, "reverses")]
            lost_under = varied[~_in_most(varied, "holds")]
            if len(reversed_under):
                parts = [f"{_median_and_range(row)} under {row.label}" for _, row in reversed_under.iterrows()]
                text = (
                    f"{conclusion.effect}, is {_median_and_range(own)} under the paper's assumptions. "
                    f"It is {_listed(parts)}. {conclusion.note}"
                )
                lead = f"{name} reverses in most countries."
                if _reverses_only_together(varied):
                    lead = (
                        f"In most countries, {name} survives every single change and reverses only with all together."
                    )
                findings.append((lead, text.strip()))
            elif len(lost_under):
                parts = [f"{percent(row['median'])}% under {row.label}" for _, row in lost_under.iterrows()]
                weakened.append(f"{name} goes from {percent(own['median'])}% to {_listed(parts)}.")
            else:
                kept += 1
        if weakened:
            findings.append(("Some do not reverse, but hold in half of the countries or fewer.", " ".join(weakened)))
        if kept:
            findings.append(
                (f"Of the {len(self.tested)} tested, {kept} hold in most countries under every variant.", "")
            )
        for row in self.conclusions.dropna(subset="countries").query("why_not != ''").itertuples():
            findings.append((f"“{row.short}” ({paper_named(row.paper).name}) is not testable.", row.why_not))
        return findings

    def reversal(self, claim_id: str) -> str:
        """Say briefly under which variants a conclusion reverses in most countries, or "" if under none."""
        if claim_id not in set(self.tested["id"]):
            return ""
        _, varied = self._own_and_varied(claim_id)
        rows = varied[_in_most(varied, "reverses")]
        if rows.empty:
            return ""
        survives = "survives every single change, and " if _reverses_only_together(varied) else ""
        return f"the gain from the paper's unchanged plan {survives}reverses {_where_it_reverses(rows)}"

    def oldest_first_wins(self, paper: str) -> str:
        """Say under which variants oldest first beats, in most countries, a plan that the paper prefers to it."""
        sentences = []
        for conclusion in select(self.tested, paper=paper).itertuples():
            _, varied = self._own_and_varied(conclusion.id)
            rows = varied[_in_most(varied, "reverses")]
            if "against oldest first" in conclusion.effect and len(rows):
                sentences.append(
                    f"In most countries it beats the plan behind “{conclusion.short}” under "
                    f"{_alternatives(rows['label'])}."
                )
        return " ".join([*sentences, AFTER_WANING]) if sentences else ""

    def variant_table(self, claim_id: str) -> pd.DataFrame:
        rows = []
        for _, row in select(self.variants, id=claim_id).iterrows():
            cells = ("the paper assumes this already", "", "")
            if not row.is_own:
                reverses = "" if row.variant == PAPER else f"{row.reverses:.0f}"
                cells = (_median_and_range(row), f"{row.holds:.0f} of {row.countries:.0f}", reverses)
            rows.append((row.label, *cells))
        return pd.DataFrame(
            rows, columns=["Under", "Effect: median (range)", "Countries where it holds", "Reverses in"]
        )

    def gap_table(self) -> pd.DataFrame:
        rows = [
            {
                "Conclusion": f"{row.short} ({row.id})",
                "Effect as implemented": f"{percent(row.published)}%",
                "Corrected": f"{percent(row.corrected)}%",
                "In the campaign model": f"{percent(row.campaign)}%",
                "Gap in points: median (largest)": f"{percent(row.median_gap)} ({percent(row.largest_gap)})",
                "Acceptable in": f"{row.acceptable:.0f} of {row.countries:.0f}",
                "Testable": "no" if row.why_not else "yes",
            }
            for row in self.conclusions.dropna(subset="countries").itertuples()
        ]
        return pd.DataFrame(rows)

    def not_testable(self) -> list[tuple[str, str]]:
        """Each conclusion that the campaign model cannot score at all, and why. `findings` has the others."""
        rows = self.conclusions[self.conclusions["countries"].isna()]
        return [(f"{row.short.removesuffix('.')} ({row.id}).", row.why_not) for row in rows.itertuples()]

    def methods(self) -> list[tuple[str, str]]:
        """Each paper's name, and how its model becomes a campaign."""
        return [
            (paper_named(row.paper).name, row.method) for row in self.conclusions.drop_duplicates("paper").itertuples()
        ]
