"""The results of the structural variants, as the report's sentences and tables."""

import pandas as pd

from vaxalloc.catalogue.paper import paper_named, papers
from vaxalloc.common.sentences import listed
from vaxalloc.common.tables import select

AXIS = "structure"
PAPER = "paper"  # The variant that changes nothing.
TOGETHER = "all"  # The variant that makes every change.


def percent(share: float) -> str:
    """With a decimal if it is small, so that a slight effect does not read as none."""
    digits = 1 if abs(share) < 0.0995 else 0
    return f"{round(100 * share, digits) + 0.0:,.{digits}f}".replace("-", "\N{MINUS SIGN}")


def _median_and_range(row: pd.Series) -> str:
    return f"{percent(row['median'])}% ({percent(row.least)} to {percent(row.greatest)})"


def in_most(rows: pd.DataFrame, count: str) -> pd.Series:
    return rows[count] > rows["countries"] / 2


def _reverses_only_together(varied: pd.DataFrame) -> bool:
    """Whether, in most countries, a conclusion is true under each single change and reverses under all together."""
    is_single = varied["variant"] != TOGETHER
    is_robust = is_single.any() and in_most(varied[is_single], "holds").all()
    return bool(is_robust and in_most(varied[~is_single], "reverses").any())


class Structure:
    """The tables `structure_conclusions` and `structure_variants`."""

    def __init__(self, conclusions: pd.DataFrame, variants: pd.DataFrame) -> None:
        conclusions = select(conclusions, paper=[paper.id for paper in papers()])
        self.conclusions = conclusions.fillna(dict.fromkeys(("why_not", "note", "effect"), ""))
        unchanged = select(variants, variant=PAPER)
        for row in unchanged[~in_most(unchanged, "holds")].itertuples():
            self.conclusions.loc[self.conclusions["id"] == row.id, "why_not"] = (
                f"On the packaged data it is true in only {row.holds:.0f} of {row.countries:.0f} countries before any "
                "change, so a failure could not be put down to the structure."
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
            f"Our general campaign model can test {len(self.tested)} of the {len(self.conclusions)} conclusions, in up "
            f"to {self.tested['countries'].max():.0f} countries. We changed its assumptions one at a time, and then "
            "all together. Neither the paper's allocation nor its comparator is optimised again. The papers make no "
            "claim about these structures, so no verdict changes."
        )

    def reversed_in_most(self) -> list[str]:
        """The ids of the conclusions that some variant reverses in most countries."""
        return [name for name in self.tested["id"] if in_most(self._own_and_varied(name)[1], "reverses").any()]

    def finding(self, claim_id: str) -> str:
        """Say under which variants a tested conclusion fails in most countries, as the rest of a sentence about it."""
        _, varied = self._own_and_varied(claim_id)
        reversing = varied[in_most(varied, "reverses")]
        weakening = varied[~in_most(varied, "holds")]
        if _reverses_only_together(varied):
            return "is robust to each single change, but reverses in most countries under all of them together."
        if len(reversing):
            return f"reverses in most countries under {listed(list(reversing['label']), 'or')}."
        if len(weakening):
            return f"is true in at most half of the countries under {listed(list(weakening['label']), 'or')}."
        return "is true in most countries under every variant."

    def variant_table(self, claim_id: str) -> pd.DataFrame:
        rows = []
        for _, row in select(self.variants, id=claim_id).iterrows():
            cells = ("the paper models this already", "", "")
            if not row.is_own:
                reverses = "" if row.variant == PAPER else f"{row.reverses:.0f}"
                cells = (_median_and_range(row), f"{row.holds:.0f} of {row.countries:.0f}", reverses)
            rows.append((row.label, *cells))
        return pd.DataFrame(
            rows, columns=["Under", "Effect: median (range)", "Countries where it is true", "Where it reverses"]
        )

    def gap_table(self) -> pd.DataFrame:
        rows = [
            {
                "Conclusion": row.short,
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
        """Each conclusion that the campaign model cannot test, and why."""
        rows = self.conclusions[self.conclusions["why_not"] != ""]
        return [
            (f"{paper_named(row.paper).name}: {row.short.removesuffix('.')}.", row.why_not) for row in rows.itertuples()
        ]

    def methods(self) -> list[tuple[str, str]]:
        """Each paper's name, and how its model becomes a campaign."""
        return [
            (paper_named(row.paper).name, row.method) for row in self.conclusions.drop_duplicates("paper").itertuples()
        ]
