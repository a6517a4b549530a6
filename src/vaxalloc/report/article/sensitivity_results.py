"""What the article may quote of the sensitivity analysis."""

from collections.abc import Mapping
from pathlib import Path

from vaxalloc.common.tables import only, read_table, require, select
from vaxalloc.report.structure import PAPER, TOGETHER, Structure, in_most


class SensitivityResults:
    """The tables of the sensitivity analysis, from their paths by name. A count is given as "3 of 5"."""

    def __init__(self, paths: Mapping[str, Path]) -> None:
        self._tables = {name: read_table(path) for name, path in paths.items()}

    def effect(self, claim_id: str, dimension: str) -> dict[str, float]:
        """Return the median of a conclusion's effect, its 5th and 95th percentiles, and the number of cases."""
        row = only(self._tables["summary"], id=claim_id, axis=dimension)
        return row[["median", "low", "high", "cases"]].to_dict()

    def holds(self, claim_id: str, dimension: str, *, stricter: bool = False) -> str:
        """Count the cases in which a conclusion is true, among those to which it applies."""
        row = only(self._tables["summary"], id=claim_id, axis=dimension)
        true_in = row["holds_stricter" if stricter else "holds"]
        return f"{true_in:.0f} of {row['cases'] - row['not_applicable']}"

    def drivers(self, *claim_ids: str) -> list[str]:
        """Return the parameter on which each of these conclusions depends most."""
        return [require(self._tables["drivers"], id=claim_id)["parameter"].iloc[0] for claim_id in claim_ids]

    def regret(self, paper: str, objective: str) -> dict[str, float]:
        """Return the median share of the best benefit that a paper's allocation, and oldest first, keep over draws."""
        row = only(self._tables["price"], paper=paper, objective=objective, axis="parameters")
        kept = {"paper": "recommended_median", "oldest_first": "oldest_first_median", "fixed_shares": "frozen_median"}
        return row[list(kept.values())].set_axis(list(kept)).dropna().to_dict()

    def structure_counts(self) -> dict[str, int]:
        """Count the conclusions: all, those that can be tested, and those true in most countries under each variant."""
        structure = Structure(self._tables["structure_conclusions"], self._tables["structure_variants"])
        variants = select(structure.variants, is_own=False)
        true_in_most = in_most(variants, "holds")
        return {
            "conclusions": len(structure.conclusions),
            "tested": len(structure.tested),
            "robust": int(true_in_most.groupby(variants["id"]).all().sum()),
            "countries": int(variants["countries"].max()),
        }

    def variants(self, claim_id: str) -> dict[str, dict[str, float | str]]:
        """Return, by structural variant, a conclusion's median effect and the countries in which it reverses."""
        rows = require(self._tables["structure_variants"], id=claim_id, is_own=False)
        return {
            row.variant: {"median": row.median, "reverses": f"{row.reverses:.0f} of {row.countries:.0f}"}
            for row in rows.itertuples()
        }

    def holds_under_single_changes(self, claim_id: str) -> str:
        """Count the variants of one change under which a conclusion is true in most countries."""
        rows = require(self._tables["structure_variants"], id=claim_id, is_own=False)
        rows = rows[~rows["variant"].isin([PAPER, TOGETHER])]
        return f"{in_most(rows, 'holds').sum()} of {len(rows)}"

    def gap(self, claim_id: str) -> dict[str, float]:
        """Return a conclusion's median effect in the campaign model and in the paper's corrected one."""
        return only(self._tables["structure_conclusions"], id=claim_id)[["campaign", "corrected"]].to_dict()
