# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Meehan 2020: from contact matrix to herd-immunity threshold
#
# This notebook follows one country through the model, then checks its answer against the workflow's table.
# Run it from the folder of a finished run. It opens up the package's internals; for your own work, use
# `vaxalloc.threshold` and `vaxalloc.allocate`.

# %% tags=["parameters"]
inputs = "original"
overrides = {}

# %%
from pathlib import Path

import matplotlib.pyplot as plt

from vaxalloc.common.settings import paper_defaults
from vaxalloc.common.tables import only, read_table
from vaxalloc.data.ages import band_labels
from vaxalloc.papers.meehan2020.country_inputs import CountryInputs
from vaxalloc.papers.meehan2020.optimise import Optimiser, uniform_threshold
from vaxalloc.papers.meehan2020.scenarios import problem_for, scenarios
from vaxalloc.papers.meehan2020.settings import Settings

settings = paper_defaults(Settings, "meehan2020", overrides)
switches = settings.readings["published"]
iso3 = settings.examples[-1]

# %% [markdown]
# ## The inputs
#
# A country is a population by age, a contact matrix and an R0. The prepared table says where each came from.

# %%
prepared = Path("data/prepared", inputs, "meehan2020")
tables = [read_table(prepared / f"{name}.csv") for name in ("countries", "populations", "contacts")]
countries = CountryInputs(*tables)
countries.listed[iso3]

# %% [markdown]
# ## The model
#
# Contacts, susceptibility and infectiousness make the next-generation matrix, scaled so that its largest
# eigenvalue is R0. Vaccinating a group shrinks its rows.

# %%
country = countries.country(iso3, switches)
problem = problem_for(country, scenarios(settings)["baseline"], "infection", settings, switches)
for coverage in (0, 0.5, 1):
    print(f"Reff at {coverage:4.0%} coverage of every age: {problem.value('reff', problem.even(coverage)):.3f}")

# %% [markdown]
# ## The headline
#
# The threshold is the least coverage that brings Reff to one. Branch and bound then tries to prove that no
# allocation with fewer doses does so.

# %%
best = Optimiser(settings.search, seed=0).threshold(problem)
print(f"Uniform {uniform_threshold(problem):.1%}, optimised {best.coverage:.1%}, certified: {best.certified}")

figure, axes = plt.subplots(figsize=(6, 3), layout="constrained")
axes.bar(band_labels(settings.dose_groups), 100 * best.plan)
axes.set(xlabel="Age (years)", ylabel="Coverage (%)", title=f"{iso3}: the fewest doses that give herd immunity")
plt.show()

# %% [markdown]
# Figure 4 maps the same number for every country.

# %%
table = read_table(Path("results", inputs, "meehan2020/published/thresholds.csv"))
row = only(table, iso3=iso3, efficacy=settings.efficacy, elderly_relative_efficacy=1.0)
print(f"This notebook: {best.coverage:.6f}. The workflow: {row['optimised']:.6f}.")
