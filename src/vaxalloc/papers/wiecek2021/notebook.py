# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Więcek 2021: from contact diaries to the burden averted
#
# This notebook runs the base campaign as the authors computed it and as the paper describes it. Run it from
# the folder of a finished run. It opens up the package's internals; for your own work, use `vaxalloc.stretch`.

# %% tags=["parameters"]
inputs = "original"
overrides = {}

# %%
from pathlib import Path

import matplotlib.pyplot as plt

from vaxalloc.common.settings import paper_defaults
from vaxalloc.common.tables import read_table, select
from vaxalloc.papers.wiecek2021.experiment import Experiment
from vaxalloc.papers.wiecek2021.models import BASIC
from vaxalloc.papers.wiecek2021.settings import Settings

settings = paper_defaults(Settings, "wiecek2021", overrides)

# %% [markdown]
# ## The inputs
#
# Daily contacts of a person in each row's cohort, and the cohorts' shares of the population.

# %%
prepared = Path("data/prepared", inputs, "wiecek2021")
contacts = read_table(prepared / "contacts.csv")
populations = read_table(prepared / "populations.csv")
print(contacts.iloc[:, 1:].round(2).to_string(index=False))
print(populations.pivot(index="income", columns="age", values="share").round(3))

# %% [markdown]
# ## The model
#
# The engine is given these flows and nothing else. Each specification is a set of switches.

# %%
print(", ".join(f"{flow.source} → {flow.target}" for flow in BASIC.flows))
experiments = {
    "as implemented": Experiment(settings, settings.readings["published"], contacts, populations),
    "as described": Experiment(settings, settings.readings["written"], contacts, populations),
}

figure, axes = plt.subplots(figsize=(6, 3.2), layout="constrained")
for colour, (name, experiment) in zip(("#0072B2", "#D55E00"), experiments.items(), strict=True):
    print(name, dict(experiment.simulator.switches))
    for rate, dashes, label in ((0, "--", "no vaccine"), (settings.rate, "-", "vaccinating")):
        run = experiment.run("slow_growth", rate)
        by_age = experiment.simulator.trajectories([run], ["I"])[0, :, 0]  # [day, age]
        infectious = by_age @ run.epidemic.shares
        axes.plot(experiment.simulator.days, 100 * infectious, dashes, color=colour, label=f"{name}, {label}")
axes.set(xlabel="Day", ylabel="Infectious (% of population)", title="The slow-growing epidemic")
axes.legend()
plt.show()

# %% [markdown]
# ## The headline
#
# As described, the initial prevalence is higher, so less of the epidemic is left for a vaccine to prevent.

# %%
for name, experiment in experiments.items():
    for scenario in experiment.scenarios:
        runs = [experiment.run(scenario, 0), experiment.run(scenario, settings.rate)]
        unvaccinated, vaccinated = experiment.simulator.burdens(runs)
        infections, deaths = 1 - vaccinated / unvaccinated
        print(f"{name:14} {scenario:14} averts {infections:.1%} of infections and {deaths:.1%} of deaths")

# %% [markdown]
# Figure 4 is drawn from the workflow's table of the same runs.

# %%
table = read_table(Path("results", inputs, "wiecek2021/published/burdens.csv"))
print(select(table, income="hic", rate=settings.rate)[["scenario", "outcome", "averted"]].round(3))
