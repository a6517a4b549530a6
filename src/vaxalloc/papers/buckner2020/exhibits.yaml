# Our captions, in the paper's order. Text in braces is filled in from the run's settings; see plotting/captions.py.
- id: fig01
  title: The model
  draw: overview.flows
  options:
    places: {S: [0, 1.3], P: [0, 2.9], F: [1.1, 0], E: [2.2, 1.3], I_pre: [3.9, 1.3], I_asym: [5.9, 2.6], I_sym: [5.9, 0], R: [7.9, 1.3], D: [7.9, 0]}
  tables: [flows]
  caption: >-
    Drawn from the flows that the model solves; each group has its own compartments. λ is the force of infection, v the daily
    vaccine supply, μ the group's share of it, ε the efficacy, σ the asymptomatic fraction, δ the infection fatality ratio
    (IFR), and D with a subscript the mean duration of a stage.
  note: >-
    Compartments: S susceptible, P protected, F vaccine failed, E exposed, I infectious (presymptomatic, asymptomatic, symptomatic), R recovered, D dead.
  inferred: The placing of the boxes is ours.
- id: fig02
  title: "Base scenario: optimal allocation by month"
  draw: allocations.allocations
  options: {scenario: base}
  tables: [whiskers_base, parameters, policies]
  caption: >-
    Bars show the allocation that minimises each outcome, by month and in total. It is the best that the search found, and is not
    proven to be global. A whisker spans one group's share among allocations within {{ search.near_optimal | percent }} of the optimum.
    {% if search.whiskers == "solved" %}We solve for its ends; the paper samples them with a Markov chain, which finds narrower
    ranges.{% else %}It is sampled with the paper's Markov chain, which finds only part of the range.{% endif %}
    Only susceptible people are vaccinated, so no group reaches full coverage.
  note:
    - '{% if search.whiskers == "solved" %}The paper samples its whiskers with a Markov chain, which finds narrower ranges.{% endif %}'
    - &susceptibles Only susceptibles get doses.
- id: fig03
  title: "Base scenario: the epidemic and its outcomes"
  draw: outcomes.outcomes
  options: {scenario: base}
  tables: [curves, outcomes]
  caption: >-
    Left, the prevalence of symptomatic infection. Right, each outcome under the three optimal allocations, as a share of its
    value when doses are allocated in proportion to population.
  note:
    - Proportional allocation shares doses by population.
    - &dip '{% if readings[reading].initial_exposed == "none" %}Nobody is exposed on day 0, which holds the curves down at first.{% endif %}'
  inferred: The paper does not say which compartments it plots. Our bars start at zero, whereas the authors' later scripts cut the axis.
- id: fig04
  title: Optimal coverage (%) by group and scenario
  draw: overview.coverage
  options:
    scenarios: [base, strong_npi, weak_npi, weak_vaccine, weak_vaccine_seniors, low_susceptibility, even_susceptibility, ramp_up, open_schools]
    widest_identified_range: 0.2
  tables: &with_ranges [policies, parameters, whiskers_base, whiskers_others]
  caption: >-
    The share of each group that the optimal allocation has vaccinated, halfway and at the end. Only susceptible people are
    vaccinated, so no group reaches full coverage. A value in brackets is not identified, and its difference from another scenario's
    may mean nothing; the CSV file has every range. NPI are non-pharmaceutical interventions.
  note: &not_identified >-
    A value in brackets is not identified: it varies by over 20 points among allocations within {{ search.near_optimal | percent }} of the optimum.
- id: fig05
  title: 'Age-only groups: optimal allocation by month'
  draw: allocations.allocations
  options: {scenario: age_only}
  tables: [whiskers_others, parameters, policies]
  caption:
    - &age_only >-
      As Base, but with six age groups and no essential workers.
    - &as_figure_2 Bars and whiskers are as in Figure 2.
  note: [*age_only, *susceptibles]
- id: fig06
  title: 'Age-only groups: the epidemic and its outcomes'
  draw: outcomes.outcomes
  options: {scenario: age_only}
  tables: [curves, outcomes]
  caption: As Figure 3, for the scenario of Figure 5.
  note: [*age_only, *dip]
- id: fig07
  title: 'Strong non-pharmaceutical interventions (NPI): optimal allocation by month'
  draw: allocations.allocations
  options: {scenario: strong_npi}
  tables: [whiskers_others, parameters, policies]
  caption:
    - &strong_npi >-
      As Base, but distancing and masks scale transmission by {{ scenarios.strong_npi.npi_factor | g }} instead of {{ base.npi_factor | g }}.
    - *as_figure_2
  note: [*strong_npi, *susceptibles]
- id: fig08
  title: 'Strong non-pharmaceutical interventions (NPI): the epidemic and its outcomes'
  draw: outcomes.outcomes
  options: {scenario: strong_npi}
  tables: [curves, outcomes]
  caption: As Figure 3, for the scenario of Figure 7.
  note: [*strong_npi, *dip]
- id: fig09
  title: 'Weak non-pharmaceutical interventions (NPI): optimal allocation by month'
  draw: allocations.allocations
  options: {scenario: weak_npi}
  tables: [whiskers_others, parameters, policies]
  caption:
    - &weak_npi >-
      As Base, but distancing and masks scale transmission by {{ scenarios.weak_npi.npi_factor | g }} instead of {{ base.npi_factor | g }}.
    - *as_figure_2
  note: [*weak_npi, *susceptibles]
- id: fig10
  title: 'Weak non-pharmaceutical interventions (NPI): the epidemic and its outcomes'
  draw: outcomes.outcomes
  options: {scenario: weak_npi}
  tables: [curves, outcomes]
  caption: As Figure 3, for the scenario of Figure 9.
  note: [*weak_npi, *dip]
- id: fig11
  title: 'Weak vaccine: optimal allocation by month'
  draw: allocations.allocations
  options: {scenario: weak_vaccine}
  tables: [whiskers_others, parameters, policies]
  caption:
    - &weak_vaccine >-
      As Base, but efficacy is {{ scenarios.weak_vaccine.efficacy | by_age([0, 5, 20, 40, 60, 75]) }}
      instead of {{ base.efficacy | by_age([0, 5, 20, 40, 60, 75]) }}.
    - *as_figure_2
  note: [*weak_vaccine, *susceptibles]
- id: fig12
  title: 'Weak vaccine: the epidemic and its outcomes'
  draw: outcomes.outcomes
  options: {scenario: weak_vaccine}
  tables: [curves, outcomes]
  caption: As Figure 3, for the scenario of Figure 11.
  note: [*weak_vaccine, *dip]
- id: fig13
  title: 'Weak vaccine in seniors: optimal allocation by month'
  draw: allocations.allocations
  options: {scenario: weak_vaccine_seniors}
  tables: [whiskers_others, parameters, policies]
  caption:
    - &weak_vaccine_seniors >-
      As Base, but efficacy is {{ scenarios.weak_vaccine_seniors.efficacy | by_age([0, 5, 20, 40, 60, 75]) }}
      instead of {{ base.efficacy | by_age([0, 5, 20, 40, 60, 75]) }}.
    - *as_figure_2
  note: [*weak_vaccine_seniors, *susceptibles]
- id: fig14
  title: 'Weak vaccine in seniors: the epidemic and its outcomes'
  draw: outcomes.outcomes
  options: {scenario: weak_vaccine_seniors}
  tables: [curves, outcomes]
  caption: As Figure 3, for the scenario of Figure 13.
  note: [*weak_vaccine_seniors, *dip]
- id: fig15
  title: 'Low child susceptibility: optimal allocation by month'
  draw: allocations.allocations
  options: {scenario: low_susceptibility}
  tables: [whiskers_others, parameters, policies]
  caption:
    - &low_susceptibility >-
      As Base, but relative susceptibility is {{ scenarios.low_susceptibility.susceptibility | by_age([0, 5, 20, 40, 60, 75]) }}.
    - *as_figure_2
  note: [*low_susceptibility, *susceptibles]
- id: fig16
  title: 'Low child susceptibility: the epidemic and its outcomes'
  draw: outcomes.outcomes
  options: {scenario: low_susceptibility}
  tables: [curves, outcomes]
  caption: As Figure 3, for the scenario of Figure 15.
  note: [*low_susceptibility, *dip]
- id: fig17
  title: 'Even susceptibility: optimal allocation by month'
  draw: allocations.allocations
  options: {scenario: even_susceptibility}
  tables: [whiskers_others, parameters, policies]
  caption:
    - &even_susceptibility >-
      As Base, but {% if changed("scenarios.even_susceptibility.susceptibility") %}relative susceptibility is
      {{ scenarios.even_susceptibility.susceptibility | by_age([0, 5, 20, 40, 60, 75]) }}{% else %}children are as susceptible as adults{% endif %}.
    - *as_figure_2
  note: [*even_susceptibility, *susceptibles]
- id: fig18
  title: 'Even susceptibility: the epidemic and its outcomes'
  draw: outcomes.outcomes
  options: {scenario: even_susceptibility}
  tables: [curves, outcomes]
  caption: As Figure 3, for the scenario of Figure 17.
  note: [*even_susceptibility, *dip]
- id: fig19
  title: 'Ramp up: optimal allocation by month'
  draw: allocations.allocations
  options: {scenario: ramp_up}
  tables: [whiskers_others, parameters, policies]
  caption:
    - &ramp_up >-
      As Base, but with doses for {{ scenarios.ramp_up.supply | by_month }}.
    - *as_figure_2
  note: [*ramp_up, *susceptibles]
- id: fig20
  title: 'Ramp up: the epidemic and its outcomes'
  draw: outcomes.outcomes
  options: {scenario: ramp_up}
  tables: [curves, outcomes]
  caption: As Figure 3, for the scenario of Figure 19.
  note: [*ramp_up, *dip]
- id: fig21
  title: 'Open schools: optimal allocation by month'
  draw: allocations.allocations
  options: {scenario: open_schools}
  tables: [whiskers_others, parameters, policies]
  caption:
    - &open_schools >-
      As Base, but {{ scenarios.open_schools.school_contacts | percent }} of school contacts remain instead of {{ base.school_contacts | percent }}.
    - *as_figure_2
  note: [*open_schools, *susceptibles]
- id: fig22
  title: 'Open schools: the epidemic and its outcomes'
  draw: outcomes.outcomes
  options: {scenario: open_schools}
  tables: [curves, outcomes]
  caption: As Figure 3, for the scenario of Figure 21.
  note: [*open_schools, *dip]
- id: fig23
  title: Optimal coverage (%) with partly effective vaccines, named by their efficacy against death and against infection
  draw: overview.coverage
  options: {scenarios: [base, leaky_all_65, leaky_70_30, leaky_90_10], widest_identified_range: 0.2}
  tables: *with_ranges
  caption: >-
    As Figure 4, for Base and the three vaccines of Appendix C. These partly protect every recipient:
    {% if changed("scenarios.leaky_all_65", "scenarios.leaky_70_30", "scenarios.leaky_90_10") %}Table 3 says by how much.
    {% else %}by {{ scenarios.leaky_all_65.partial_protection.death | percent }} in all respects, or by the first percentage against death and
    the second against infection and transmission.{% endif %}
  note: *not_identified
- id: fig24
  title: 'Partly effective vaccine{% if not changed("scenarios.leaky_all_65") %}, "All 65%"{% endif %}: optimal allocation by month'
  draw: allocations.allocations
  options: {scenario: leaky_all_65}
  tables: [whiskers_others, parameters, policies]
  caption:
    - &leaky_all_65 >-
      Protection is {{ scenarios.leaky_all_65.partial_protection.infection | percent }} against infection,
      {{ scenarios.leaky_all_65.partial_protection.transmission | percent }} against transmission and
      {{ scenarios.leaky_all_65.partial_protection.death | percent }} against death.
    - *as_figure_2
  note: [*leaky_all_65, *susceptibles]
- id: fig25
  title: 'Partly effective vaccine{% if not changed("scenarios.leaky_all_65") %}, "All 65%"{% endif %}: the epidemic and its outcomes'
  draw: outcomes.outcomes
  options: {scenario: leaky_all_65}
  tables: [curves, outcomes]
  caption: As Figure 3, for the scenario of Figure 24.
  note: [*leaky_all_65, *dip]
- id: fig26
  title: 'Partly effective vaccine{% if not changed("scenarios.leaky_70_30") %}, "70%-30%"{% endif %}: optimal allocation by month'
  draw: allocations.allocations
  options: {scenario: leaky_70_30}
  tables: [whiskers_others, parameters, policies]
  caption:
    - &leaky_70_30 >-
      Protection is {{ scenarios.leaky_70_30.partial_protection.infection | percent }} against infection,
      {{ scenarios.leaky_70_30.partial_protection.transmission | percent }} against transmission and
      {{ scenarios.leaky_70_30.partial_protection.death | percent }} against death.
    - *as_figure_2
  note: [*leaky_70_30, *susceptibles]
- id: fig27
  title: 'Partly effective vaccine{% if not changed("scenarios.leaky_70_30") %}, "70%-30%"{% endif %}: the epidemic and its outcomes'
  draw: outcomes.outcomes
  options: {scenario: leaky_70_30}
  tables: [curves, outcomes]
  caption: As Figure 3, for the scenario of Figure 26.
  note: [*leaky_70_30, *dip]
- id: fig28
  title: 'Partly effective vaccine{% if not changed("scenarios.leaky_90_10") %}, "90%-10%"{% endif %}: optimal allocation by month'
  draw: allocations.allocations
  options: {scenario: leaky_90_10}
  tables: [whiskers_others, parameters, policies]
  caption:
    - &leaky_90_10 >-
      Protection is {{ scenarios.leaky_90_10.partial_protection.infection | percent }} against infection,
      {{ scenarios.leaky_90_10.partial_protection.transmission | percent }} against transmission and
      {{ scenarios.leaky_90_10.partial_protection.death | percent }} against death.
    - *as_figure_2
  note: [*leaky_90_10, *susceptibles]
- id: fig29
  title: 'Partly effective vaccine{% if not changed("scenarios.leaky_90_10") %}, "90%-10%"{% endif %}: the epidemic and its outcomes'
  draw: outcomes.outcomes
  options: {scenario: leaky_90_10}
  tables: [curves, outcomes]
  caption: As Figure 3, for the scenario of Figure 28.
  note: [*leaky_90_10, *dip]
- id: table1
  title: Contacts kept under distancing
  draw: tables.contact_weights
  caption: The share of pre-pandemic contacts that remains in each setting.
- id: table2
  title: Base parameters, printed and derived
  draw: tables.parameters
  tables: [derived, age_groups, parameters]
  caption: >-
    Each printed value beside the one that we derive from the raw data or the paper's own formula, where there is one,
    and the one that this specification uses. Shares are fractions, and life expectancy is in years. NPI are
    non-pharmaceutical interventions. A star marks essential workers; the 0.8 printed for the older ones is a misprint for 0.08.
- id: table3
  title: The scenarios
  draw: tables.scenario_changes
  caption: >-
    What each scenario changes from Base, with those of the appendices added. Three of the paper's lists
    are one entry short.
- id: methods
  title: Our optimiser compared with the paper's, in the Base scenario
  draw: comparisons.methods
  tables: [methods_deaths, methods_yll, methods_infections]
  caption: >-
    SLSQP and a Dirichlet genetic search followed by annealing, on the same model. Below, the mean width of the
    near-optimal ranges when their ends are solved for, and when the paper's Markov chain samples them.
  note: >-
    A near-optimal range spans a group's share of a month's doses among allocations within {{ search.near_optimal | percent }} of the optimum.
  inferred: >-
    The preprint does not say how long its search runs; these lengths are
    {{ "set for this run" if changed("search.genetic", "search.annealing", "search.chain") else "from the authors' 2021 version" }}.
- id: specifications
  title: The gain from optimal allocation, by specification
  draw: specifications.curve
  options: {printed_gains: [0.17, 0.18], printed_thousands: 25}
  tables: [specifications]
  caption: >-
    Specification curve. The Base scenario is solved for every combination of four unspecified assumptions and three inputs
    that can be taken as printed or derived. Each reduction compares the allocation that minimises that outcome with proportional
    allocation. The specifications are not equally plausible, so their median is not an estimate.
  note: Reductions compare optimal with proportional allocation in the Base scenario. Specifications are not equally plausible.
- id: ambiguities
  title: One-way sensitivity analysis of the unspecified assumptions and inputs
  draw: comparisons.ambiguities
  options: {printed_gains: [0.17, 0.18], printed_thousands: 25}
  tables: [ambiguities]
  caption: >-
    The Base scenario under our reconstruction, and with each assumption changed alone. The two right-hand panels test the
    paper's conclusions that minimising deaths gives more infections than proportional allocation, and that the oldest
    wait until the second month.
  note: Dotted lines mark our reconstruction. In the paper, minimising deaths gives more infections than proportional allocation, and ages 75+ wait until month 2.
- id: oldest_first
  title: Two reference strategies compared with the optimum
  draw: comparisons.oldest_first
  tables: [plain_rules]
  caption: >-
    Each outcome under oldest-first and proportional allocation, relative to the monthly allocation that minimises it. Oldest first
    moves to the next age group as soon as one is finished, which fixed monthly shares cannot do, so it can do better.
    The partly effective vaccines of Appendix C are left out.
  note: The optimum has fixed monthly shares, so a reference strategy can do better (left of zero). NPI are non-pharmaceutical interventions.
