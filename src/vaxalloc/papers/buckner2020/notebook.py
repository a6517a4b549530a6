# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Buckner 2020: from contact matrices to a monthly policy
#
# This notebook finds the policy that minimises deaths in the Base scenario, under our reconstruction.
# The preprint's code is not public, and the reconstruction was selected to match its printed results.
# Run the notebook from the folder of a finished run. For your own work, use `vaxalloc.schedule`.

# %% tags=["parameters"]
inputs = "original"
overrides = {}

# %%
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

from vaxalloc.common.settings import paper_defaults
from vaxalloc.common.tables import only, read_table
from vaxalloc.papers.buckner2020.optimise import optimise
from vaxalloc.papers.buckner2020.outbreak import AgeStructure, outbreak
from vaxalloc.papers.buckner2020.settings import Settings
from vaxalloc.papers.buckner2020.simulate import Simulator

settings = paper_defaults(Settings, "buckner2020", overrides)
switches = settings.readings["published"]

# %% [markdown]
# ## The inputs

# %%
prepared = Path("data/prepared", inputs, "buckner2020")
tables = {name: read_table(prepared / f"{name}.csv") for name in ("population", "contacts", "age_groups")}
print(tables["age_groups"])

# %% [markdown]
# ## The model
#
# Two age groups are split into essential workers, marked with a star, and others. Transmission is fitted to R0
# before the pandemic; distancing then cuts contacts, least of all those of essential workers.

# %%
case = outbreak(AgeStructure.from_tables(switches, **tables), settings, settings.scenario("base"), switches)
print(f"q = {case.transmission:.5f}; reproduction number on day 0 = {case.reproduction_number:.2f}")
for label, contacts in zip(case.labels, case.well_contacts.sum(axis=1), strict=True):
    print(f"{label:7} {contacts:5.1f} contacts a day")

# %% [markdown]
# ## The headline

# %%
simulator = Simulator(case)
best = optimise(case, "deaths", random_starts=2, random=np.random.default_rng(0))
outcomes = simulator.outcomes(np.array([simulator.proportional, best.policy]))  # [policy, outcome]
proportional_deaths, least_deaths = outcomes[:, 0]
fall = 1 - least_deaths / proportional_deaths
print(f"Deaths fall by {fall:.1%} against proportional allocation. Starts agree: {best.starts_agree}")

figure, axes = plt.subplots(figsize=(6, 3.4), layout="constrained")
image = axes.imshow(100 * best.policy.T, aspect="auto")
axes.set_xticks(range(len(best.policy)), range(1, len(best.policy) + 1))
axes.set_yticks(range(len(case.labels)), case.labels)
axes.set(xlabel="Month", ylabel="Ages", title="The policy that minimises deaths")
figure.colorbar(image, label="Share of the month's doses (%)")
plt.show()

# %% [markdown]
# Figure 3 is drawn from the workflow's table of the same outcomes.

# %%
table = read_table(Path("results", inputs, "buckner2020/published/outcomes.csv"))
row = only(table, scenario="base", policy="min_deaths")
print(f"Deaths per head. This notebook: {least_deaths:.6e}. The workflow: {row['deaths']:.6e}.")
