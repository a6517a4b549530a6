"""What the structural variants found, in the sentences and tables that the report and the findings page share."""

import pandas as pd

from vaxalloc.catalogue.paper import paper_named, papers
from vaxalloc.common.tables import select

AXIS = "structure"
PAPER = "paper"  # The variant that changes nothing.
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


class Structure:
    """The tables `structure_conclusions` and `structure_variants`."""

    def __init__(self, conclusions: pd.DataFrame, variants: pd.DataFrame) -> None:
        conclusions = select(conclusions, paper=[paper.id for paper in papers()])
        self.conclusions = conclusions.fillna(dict.fromkeys(("why_not", "note", "effect"), ""))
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
            f"The campaign model gives the effect of the paper's own model for {len(self.tested)} of the "
            f"{len(self.conclusions)} conclusions, in up to {self.tested['countries'].max():.0f} countries. "
            f"For those we changed the model's structure, one assumption at a time and all together. "
            f"{WHAT_IS_COMPARED} {OUTSIDE_THE_CLAIMS} Effects are medians, with the range over countries. "
            "A cut of \N{MINUS SIGN}100% means twice the comparator's burden."
        )

    def findings(self) -> list[tuple[str, str]]:
        """A lead and its sentences for each conclusion that reverses in most countries, and then for the others."""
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
                findings.append((f"{name} reverses in most countries.", text.strip()))
            elif own.holds <= own.countries / 2:
                weakened.append(f"{name} holds in only {own.holds:.0f} of {own.countries:.0f} even with no change.")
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
        return findings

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
        """Each such conclusion, and why."""
        rows = self.conclusions[self.conclusions["why_not"] != ""]
        return [(f"{row.short.removesuffix('.')} ({row.id}).", row.why_not) for row in rows.itertuples()]

    def methods(self) -> list[tuple[str, str]]:
        """Each paper's name, and how its model becomes a campaign."""
        return [
            (paper_named(row.paper).name, row.method) for row in self.conclusions.drop_duplicates("paper").itertuples()
        ]
