"""Decides which conclusions the campaign model can test, and summarises their effects under each variant."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from vaxalloc.audit.declarations import read_claims
from vaxalloc.catalogue.paper import paper_named
from vaxalloc.common.tables import Tables, read_table, select
from vaxalloc.report.structure import AXIS, PAPER, percent
from vaxalloc.robustness.expressions import TIE, Comparison, wording_of
from vaxalloc.robustness.settings import AcceptableGap, StructureSettings
from vaxalloc.robustness.structure import CAMPAIGN, CORRECTED, IMPLEMENTED, new_to_paper

Row = dict[str, Any]

_COLUMNS = {
    "structure": "id variant iso3 holds effect",
    "structure_gaps": f"id iso3 {CAMPAIGN} {CORRECTED} {IMPLEMENTED} acceptable",
    "structure_variants": "id variant label is_own countries holds reverses median least greatest",
    "structure_conclusions": (
        "id paper short effect note method why_not countries acceptable "
        f"{CAMPAIGN} {CORRECTED} {IMPLEMENTED} median_gap largest_gap"
    ),
    "structure_rows": "id paper axis cases holds low median high not_applicable unsolved noisy short effect unit "
    "counted_as note",
}
# These columns of whole numbers have empty cells.
_COUNTS = {
    "structure_variants": ("countries", "holds", "reverses"),
    "structure_conclusions": ("countries", "acceptable"),
}


def gaps_of(effects: pd.DataFrame, allowed: AcceptableGap) -> pd.DataFrame:
    """One conclusion's effect in each model and country under the paper's assumptions, and whether the two agree."""
    by_model = select(effects, variant=PAPER).pivot(index="iso3", columns="model", values="effect")
    gaps = by_model.reindex(columns=[CAMPAIGN, CORRECTED, IMPLEMENTED]).dropna(subset=CORRECTED)
    ours = gaps[CAMPAIGN]
    theirs = gaps[CORRECTED]
    is_near = (ours - theirs).abs() <= np.maximum(allowed.absolute, allowed.relative * theirs.abs())
    is_opposite = (ours * theirs < 0) & (np.minimum(ours.abs(), theirs.abs()) > TIE)
    return gaps.assign(acceptable=is_near & ~is_opposite).reset_index()


def _agreement(gaps: pd.DataFrame, allowed: AcceptableGap, cause: str) -> Row:
    """Summarise one conclusion's gaps. `why_not` is empty if it is testable."""
    if gaps.empty:
        return {"why_not": "It applies in none of the countries."}
    sizes = (gaps[CAMPAIGN] - gaps[CORRECTED]).abs()
    acceptable = int(gaps["acceptable"].sum())
    why_not = ""
    if acceptable / len(gaps) < allowed.share_of_countries:
        why_not = (
            f"Under the paper's own assumptions, the two models agree in only {acceptable} of {len(gaps)} countries. "
            f"The median effect is {percent(gaps[CORRECTED].median())}% in the paper's corrected model and "
            f"{percent(gaps[CAMPAIGN].median())}% in the campaign model, where it is negative in "
            f"{(gaps[CAMPAIGN] < 0).sum()} countries."
        )
        if cause:
            why_not += f" We suspect, but have not shown, that this is because {cause}."
    return {
        "why_not": why_not,
        "countries": len(gaps),
        "acceptable": acceptable,
        **gaps[[CAMPAIGN, CORRECTED, IMPLEMENTED]].median(),
        "median_gap": sizes.median(),
        "largest_gap": sizes.max(),
    }


def _variant_summary(cases: pd.DataFrame, variant: str) -> Row:
    """A conclusion reverses in a country if its effect is positive under the paper's assumptions, and negative here."""
    rows = select(cases, variant=variant).set_index("iso3")
    before = select(cases, variant=PAPER).set_index("iso3")["effect"]
    effects = rows["effect"]
    return {
        "countries": len(rows),
        "holds": int(rows["holds"].sum()),
        "reverses": int(((before > TIE) & (effects.reindex(before.index) < -TIE)).sum()),
        "median": effects.median(),
        "least": effects.min(),
        "greatest": effects.max(),
    }


def _summary_row(cases: pd.DataFrame, comparison: Comparison, planned: int) -> Row:
    """A row of robustness.csv. A case is a country under a variant; the paper's own assumptions are no evidence."""
    varied = cases[cases["variant"] != PAPER]
    low, median, high = varied["effect"].quantile([0.05, 0.5, 0.95])
    return {
        "axis": AXIS,
        "cases": planned,
        "holds": int(varied["holds"].sum()),
        "low": low,
        "median": median,
        "high": high,
        "not_applicable": planned - len(varied),
        "unsolved": 0,
        "noisy": 0,
        "unit": "percent",
        "counted_as": f"A case counts if the effect is above {100 * comparison.holds_above:g}%.",
        **comparison.model_dump(include={"short", "effect", "note"}),
    }


def summarise_paper(paper: str, effects: pd.DataFrame, structure: StructureSettings) -> dict[str, list[Row]]:
    """Return one paper's rows of each table. A conclusion that is not testable has no results under any variant."""
    described = paper_named(paper)
    wording = wording_of(described)
    tested = {PAPER, *new_to_paper(structure, wording.own_assumptions)}
    labels = {PAPER: "the paper's assumptions"} | {name: variant.label for name, variant in structure.variants.items()}
    rows: dict[str, list[Row]] = {name: [] for name in _COLUMNS}
    for claim_id, comparison in wording.expressed.items():
        keys = {"id": claim_id, "paper": paper, "method": wording.method}
        gaps = gaps_of(select(effects, id=claim_id), structure.acceptable_gap)
        agreement = _agreement(gaps, structure.acceptable_gap, comparison.cause_of_gap)
        rows["structure_gaps"] += gaps.assign(id=claim_id).to_dict("records")
        rows["structure_conclusions"].append(keys | comparison.model_dump() | agreement)
        if agreement["why_not"]:
            continue
        cases = select(effects, id=claim_id, model=CAMPAIGN)
        cases = cases.assign(holds=cases["effect"] > comparison.holds_above)
        rows["structure"] += cases.to_dict("records")
        for name, label in labels.items():
            summary = _variant_summary(cases, name) if name in tested else {}
            rows["structure_variants"].append(
                keys | {"variant": name, "label": label, "is_own": name not in tested} | summary
            )
        planned = len(structure.countries) * (len(tested) - 1)
        rows["structure_rows"].append(keys | _summary_row(cases, comparison, planned))

    statements = {claim.id: claim.statement for claim in read_claims(described.folder / "claims.yaml").claims}
    for claim_id, why_not in wording.not_expressed.items():
        keys = {"id": claim_id, "paper": paper, "method": wording.method}
        rows["structure_conclusions"].append(keys | {"short": statements[claim_id], "why_not": why_not})
    return rows


def combine(structure: StructureSettings, effects: list[Path]) -> Tables:
    """Make the tables of the structural variants. Each file of `effects` is in a folder with its paper's name."""
    by_paper = [summarise_paper(path.parent.name, read_table(path), structure) for path in effects]
    tables = {
        name: pd.DataFrame([row for rows in by_paper for row in rows[name]], columns=columns.split())
        for name, columns in _COLUMNS.items()
    }
    return {name: table.astype(dict.fromkeys(_COUNTS.get(name, ()), "Int64")) for name, table in tables.items()}
