# Our captions, in the paper's order. Text in braces is filled in from the run's settings; see plotting/captions.py.
- id: fig01
  title: The model
  draw: overview.flows
  options:
    places: {S: [0, 1.3], P: [0, 2.9], F: [1.1, 0], E: [2.2, 1.3], I_pre: [3.9, 1.3], I_asym: [5.9, 2.6], I_sym: [5.9, 0], R: [7.9, 1.3], D: [7.9, 0]}
  tables: [flows]
  caption: Drawn from the flows that the engine solves. Each group has its own compartments.
  note: >-
    S susceptible, P protected, F vaccine failed, E exposed, I infectious (before, without or with symptoms), R recovered, D dead.
    λ is the force of infection, v the doses a day, μ the group's share of them, ε the efficacy, σ the share with no symptoms, δ the
    fatality, and D with a subscript the mean days in a stage.
  inferred: The placing of the boxes is ours.
- id: fig02
  title: "Base, the main scenario: who gets each month's doses"
  draw: allocations.allocations
  options: {scenario: base}
  tables: [whiskers_base, parameters, policies]
  caption: >-
    The best policy for each objective, by month and in total. Pale bands span the shares among policies within
    {{ search.near_optimal | percent }} of the optimum. {% if search.whiskers == "solved" %}Each end is solved for; the
    paper samples them with a Markov chain, which finds narrower ranges.{% else %}They are sampled with the paper's
    Markov chain, which finds only part of the range.{% endif %} The optimum is the best that the search found, and is not proven global.
  note: &bands >-
    Coloured bars are the best policy. A pale band spans the shares that a group can have in a policy within
    {{ search.near_optimal | percent }} of the best. Its ends are
    {{ "solved for; the paper samples them with a Markov chain" if search.whiskers == "solved" else "sampled with the paper's Markov chain" }}.
    Only the susceptible get doses, so a group is exhausted below full coverage.
- id: fig03
  title: "Base, the main scenario: the epidemic and its outcomes under each policy"
  draw: outcomes.outcomes
  options: {scenario: base}
  tables: [curves, outcomes]
  caption: >-
    Left, people ill with symptoms. Right, each outcome under the three optimal policies, as a share of its value when
    doses are given in proportion to population. Infections are symptomatic ones.
  note: &dip >-
    The proportional policy shares doses by population. Infections are those with symptoms.
    {% if readings[reading].initial_exposed == "none" %}Nobody is yet exposed on day 0, which holds the curves down in the first days.{% endif %}
  inferred: The paper does not say which compartments it plots. Our bars start at zero, where the authors' later scripts cut the axis.
- id: fig04
  title: Coverage of each group, by scenario
  draw: overview.coverage
  options:
    scenarios: [base, strong_npi, weak_npi, weak_vaccine, weak_vaccine_seniors, low_susceptibility, even_susceptibility, ramp_up, open_schools]
    unsettled_above: 0.2
  tables: &with_ranges [policies, parameters, whiskers_base, whiskers_others]
  caption: >-
    The share of each group vaccinated under the best policy, halfway and at the end.
  note: &unsettled >-
    Only the susceptible get doses, so a group is exhausted below full coverage.
    A range in brackets marks a cell that is not identified: policies within {{ search.near_optimal | percent }} of the optimum differ there by
    over 20 points. A difference between scenarios inside such a range may be no effect of the scenario.
- id: fig05
  title: 'Age-only groups: who gets each month''s doses'
  draw: allocations.allocations
  options: {scenario: age_only}
  tables: [whiskers_others, parameters, policies]
  caption: &age_only >-
    This scenario is Base with six age groups and no essential workers.
  note: [*age_only, *bands]
- id: fig06
  title: 'Age-only groups: the epidemic and its outcomes'
  draw: outcomes.outcomes
  options: {scenario: age_only}
  tables: [curves, outcomes]
  caption: As Figure 3, for the scenario of Figure 5.
  note: [*age_only, *dip]
- id: fig07
  title: 'Strong non-pharmaceutical interventions (NPI): who gets each month''s doses'
  draw: allocations.allocations
  options: {scenario: strong_npi}
  tables: [whiskers_others, parameters, policies]
  caption: &strong_npi >-
    This scenario is Base with distancing and masks that scale transmission by {{ scenarios.strong_npi.npi_factor | g }}, instead of {{ base.npi_factor | g }}.
  note: [*strong_npi, *bands]
- id: fig08
  title: 'Strong non-pharmaceutical interventions (NPI): the epidemic and its outcomes'
  draw: outcomes.outcomes
  options: {scenario: strong_npi}
  tables: [curves, outcomes]
  caption: As Figure 3, for the scenario of Figure 7.
  note: [*strong_npi, *dip]
- id: fig09
  title: 'Weak non-pharmaceutical interventions (NPI): who gets each month''s doses'
  draw: allocations.allocations
  options: {scenario: weak_npi}
  tables: [whiskers_others, parameters, policies]
  caption: &weak_npi >-
    This scenario is Base with distancing and masks that scale transmission by {{ scenarios.weak_npi.npi_factor | g }}, instead of {{ base.npi_factor | g }}.
  note: [*weak_npi, *bands]
- id: fig10
  title: 'Weak non-pharmaceutical interventions (NPI): the epidemic and its outcomes'
  draw: outcomes.outcomes
  options: {scenario: weak_npi}
  tables: [curves, outcomes]
  caption: As Figure 3, for the scenario of Figure 9.
  note: [*weak_npi, *dip]
- id: fig11
  title: 'Weak vaccine: who gets each month''s doses'
  draw: allocations.allocations
  options: {scenario: weak_vaccine}
  tables: [whiskers_others, parameters, policies]
  caption: &weak_vaccine >-
    This scenario is Base with an efficacy of {{ scenarios.weak_vaccine.efficacy | by_age([0, 5, 20, 40, 60, 75]) }}, instead of {{ base.efficacy | by_age([0, 5, 20, 40, 60, 75]) }}.
  note: [*weak_vaccine, *bands]
- id: fig12
  title: 'Weak vaccine: the epidemic and its outcomes'
  draw: outcomes.outcomes
  options: {scenario: weak_vaccine}
  tables: [curves, outcomes]
  caption: As Figure 3, for the scenario of Figure 11.
  note: [*weak_vaccine, *dip]
- id: fig13
  title: 'Weak vaccine in seniors: who gets each month''s doses'
  draw: allocations.allocations
  options: {scenario: weak_vaccine_seniors}
  tables: [whiskers_others, parameters, policies]
  caption: &weak_vaccine_seniors >-
    This scenario is Base with an efficacy of {{ scenarios.weak_vaccine_seniors.efficacy | by_age([0, 5, 20, 40, 60, 75]) }}, instead of {{ base.efficacy | by_age([0, 5, 20, 40, 60, 75]) }}.
  note: [*weak_vaccine_seniors, *bands]
- id: fig14
  title: 'Weak vaccine in seniors: the epidemic and its outcomes'
  draw: outcomes.outcomes
  options: {scenario: weak_vaccine_seniors}
  tables: [curves, outcomes]
  caption: As Figure 3, for the scenario of Figure 13.
  note: [*weak_vaccine_seniors, *dip]
- id: fig15
  title: 'Low child susceptibility: who gets each month''s doses'
  draw: allocations.allocations
  options: {scenario: low_susceptibility}
  tables: [whiskers_others, parameters, policies]
  caption: &low_susceptibility >-
    This scenario is Base with a relative susceptibility of {{ scenarios.low_susceptibility.susceptibility | by_age([0, 5, 20, 40, 60, 75]) }}.
  note: [*low_susceptibility, *bands]
- id: fig16
  title: 'Low child susceptibility: the epidemic and its outcomes'
  draw: outcomes.outcomes
  options: {scenario: low_susceptibility}
  tables: [curves, outcomes]
  caption: As Figure 3, for the scenario of Figure 15.
  note: [*low_susceptibility, *dip]
- id: fig17
  title: 'Even susceptibility: who gets each month''s doses'
  draw: allocations.allocations
  options: {scenario: even_susceptibility}
  tables: [whiskers_others, parameters, policies]
  caption: &even_susceptibility >-
    This scenario is Base with {% if changed("scenarios.even_susceptibility.susceptibility") %}a relative susceptibility of
    {{ scenarios.even_susceptibility.susceptibility | by_age([0, 5, 20, 40, 60, 75]) }}{% else %}children as susceptible as adults{% endif %}.
  note: [*even_susceptibility, *bands]
- id: fig18
  title: 'Even susceptibility: the epidemic and its outcomes'
  draw: outcomes.outcomes
  options: {scenario: even_susceptibility}
  tables: [curves, outcomes]
  caption: As Figure 3, for the scenario of Figure 17.
  note: [*even_susceptibility, *dip]
- id: fig19
  title: 'Ramp up: who gets each month''s doses'
  draw: allocations.allocations
  options: {scenario: ramp_up}
  tables: [whiskers_others, parameters, policies]
  caption: &ramp_up >-
    This scenario is Base with doses for {{ scenarios.ramp_up.supply | by_month }}, as shares of the population.
  note: [*ramp_up, *bands]
- id: fig20
  title: 'Ramp up: the epidemic and its outcomes'
  draw: outcomes.outcomes
  options: {scenario: ramp_up}
  tables: [curves, outcomes]
  caption: As Figure 3, for the scenario of Figure 19.
  note: [*ramp_up, *dip]
- id: fig21
  title: 'Open schools: who gets each month''s doses'
  draw: allocations.allocations
  options: {scenario: open_schools}
  tables: [whiskers_others, parameters, policies]
  caption: &open_schools >-
    This scenario is Base with {{ scenarios.open_schools.school_contacts | percent }} of school contacts kept, instead of {{ base.school_contacts | percent }}.
  note: [*open_schools, *bands]
- id: fig22
  title: 'Open schools: the epidemic and its outcomes'
  draw: outcomes.outcomes
  options: {scenario: open_schools}
  tables: [curves, outcomes]
  caption: As Figure 3, for the scenario of Figure 21.
  note: [*open_schools, *dip]
- id: fig23
  title: Coverage of each group, with partly effective vaccines
  draw: overview.coverage
  options: {scenarios: [base, leaky_all_65, leaky_70_30, leaky_90_10], unsettled_above: 0.2}
  tables: *with_ranges
  caption: As Figure 4, for Base and the three vaccines of Appendix C.
  note:
    - >-
      These vaccines partly protect every recipient:
      {% if changed("scenarios.leaky_all_65", "scenarios.leaky_70_30", "scenarios.leaky_90_10") %}Table 3 says by how much.
      {% else %}by {{ scenarios.leaky_all_65.partial_protection.death | percent }} in all respects, or by the first figure against death and
      the second against infection and passing it on.{% endif %}
    - *unsettled
- id: fig24
  title: 'Partly effective vaccine{% if not changed("scenarios.leaky_all_65") %}, "All 65%"{% endif %}: who gets each month''s doses'
  draw: allocations.allocations
  options: {scenario: leaky_all_65}
  tables: [whiskers_others, parameters, policies]
  caption: &leaky_all_65 >-
    This scenario is Base with every recipient partly protected: {{ scenarios.leaky_all_65.partial_protection.infection | percent }} against infection, {{ scenarios.leaky_all_65.partial_protection.transmission | percent }} against passing it on and {{ scenarios.leaky_all_65.partial_protection.death | percent }} against death.
  note: [*leaky_all_65, *bands]
- id: fig25
  title: 'Partly effective vaccine{% if not changed("scenarios.leaky_all_65") %}, "All 65%"{% endif %}: the epidemic and its outcomes'
  draw: outcomes.outcomes
  options: {scenario: leaky_all_65}
  tables: [curves, outcomes]
  caption: As Figure 3, for the scenario of Figure 24.
  note: [*leaky_all_65, *dip]
- id: fig26
  title: 'Partly effective vaccine{% if not changed("scenarios.leaky_70_30") %}, "70%-30%"{% endif %}: who gets each month''s doses'
  draw: allocations.allocations
  options: {scenario: leaky_70_30}
  tables: [whiskers_others, parameters, policies]
  caption: &leaky_70_30 >-
    This scenario is Base with every recipient partly protected: {{ scenarios.leaky_70_30.partial_protection.infection | percent }} against infection, {{ scenarios.leaky_70_30.partial_protection.transmission | percent }} against passing it on and {{ scenarios.leaky_70_30.partial_protection.death | percent }} against death.
  note: [*leaky_70_30, *bands]
- id: fig27
  title: 'Partly effective vaccine{% if not changed("scenarios.leaky_70_30") %}, "70%-30%"{% endif %}: the epidemic and its outcomes'
  draw: outcomes.outcomes
  options: {scenario: leaky_70_30}
  tables: [curves, outcomes]
  caption: As Figure 3, for the scenario of Figure 26.
  note: [*leaky_70_30, *dip]
- id: fig28
  title: 'Partly effective vaccine{% if not changed("scenarios.leaky_90_10") %}, "90%-10%"{% endif %}: who gets each month''s doses'
  draw: allocations.allocations
  options: {scenario: leaky_90_10}
  tables: [whiskers_others, parameters, policies]
  caption: &leaky_90_10 >-
    This scenario is Base with every recipient partly protected: {{ scenarios.leaky_90_10.partial_protection.infection | percent }} against infection, {{ scenarios.leaky_90_10.partial_protection.transmission | percent }} against passing it on and {{ scenarios.leaky_90_10.partial_protection.death | percent }} against death.
  note: [*leaky_90_10, *bands]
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
    and the one that this specification uses. Shares are fractions, and life expectancy is in years. A star marks essential
    workers; the 0.8 printed for the older ones is a misprint for 0.08.
- id: table3
  title: The scenarios
  draw: tables.scenario_changes
  caption: >-
    What each scenario changes from Base, with those of the appendices added. Three of the paper's lists
    are one entry short.
- id: methods
  title: Our optimiser against the paper's, on Base
  draw: comparisons.methods
  tables: [methods_deaths, methods_yll, methods_infections]
  caption: >-
    SLSQP against a Dirichlet genetic search followed by annealing, on the same model. Below, the mean width of the
    nearly optimal ranges when their ends are solved for, and when the paper's Markov chain samples them.
  note:
    - >-
      Below, a range spans the shares of a month's doses that a group can have in a policy within
      {{ search.near_optimal | percent }} of the best.
    - &budgets >-
      The preprint does not say how long its search runs; these lengths are
      {{ "set for this run" if changed("search.genetic", "search.annealing", "search.chain") else "from the authors' 2021 version" }}.
  inferred: *budgets
- id: specifications
  title: The gain from prioritising depends on unspecified assumptions, and on printed or derived inputs
  draw: specifications.curve
  options: {printed_gains: [0.17, 0.18], printed_thousands: 25}
  tables: [specifications]
  caption: >-
    Specification curve: Base, solved for every combination of four assumptions that the paper leaves open and three inputs
    that can be taken as printed or derived. A gain is the fall in an outcome under the
    policy that minimises it, against proportional allocation. The combinations are not equally plausible, so the median is no estimate.
  note: Each fall is under the policy that minimises that outcome, against proportional allocation, in Base. A dot in the bottom panel means that the specification makes that assumption.
- id: ambiguities
  title: Which conclusions move when one assumption or input is changed
  draw: comparisons.ambiguities
  options: {printed_gains: [0.17, 0.18], printed_thousands: 25}
  tables: [ambiguities]
  caption: >-
    Base under our reconstruction, and with each of its assumptions changed alone. The paper concludes that minimising
    deaths raises infections above the proportional policy's, and that the oldest wait until the second month: the two
    right-hand panels show how far each depends on these assumptions.
  note: Dotted lines mark our reconstruction. The paper has infections above the proportional policy's, and ages 75+ waiting until month 2.
- id: oldest_first
  title: What the optimiser gains over vaccinating the oldest first
  draw: comparisons.oldest_first
  tables: [plain_rules]
  caption: >-
    Each outcome under two reference strategies, against the paper's monthly policy that minimises it. Oldest first finishes each
    age and passes on what is left at once, which a policy of fixed monthly shares cannot do, so it can come out ahead.
    The partly effective vaccines of Appendix C are left out.
  note: Left of zero, the reference strategy does better than the best policy of fixed monthly shares.
