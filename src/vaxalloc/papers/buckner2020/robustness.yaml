# Each conclusion's effect in the sensitivity analysis. Unless it has checks here, those in claims.yaml judge it.
# A case solves Base alone, so the conclusions that compare the paper's scenarios have no entry.
b-deaths-17:
  short: Prioritising reduces deaths
  effect: The reduction in deaths relative to proportional allocation
  measure: gain
  of: {outcome: deaths}
  counted_as: A case counts if deaths fall by 8% or more.
  checks: [{measure: gain, of: {outcome: deaths}, rule: above, printed: &least 0.08}]
  stricter:
    counted_as: A case counts if deaths fall by 16% or more.
    checks: [{measure: gain, of: {outcome: deaths}, rule: above, printed: &printed 0.16}]
  note: &two_rules >-
    The paper gives 8-23% over its scenarios (Box 1.1), and 17% for the Base scenario, on which we allow one percentage point. A
    larger reduction counts under both rules.
b-gain-infections:
  short: Prioritising reduces life-years lost and infections
  effect: The reduction in years of life lost relative to proportional allocation
  measure: gain
  of: {outcome: yll}
  counted_as: A case counts if life-years lost and infections both fall by 8% or more.
  checks:
    - {part: years of life lost, measure: gain, of: {outcome: yll}, rule: above, printed: *least}
    - {part: infections, measure: gain, of: {outcome: infections}, rule: above, printed: *least}
  stricter:
    counted_as: A case counts if both fall by 16% or more.
    checks:
      - {measure: gain, of: {outcome: yll}, rule: above, printed: *printed}
      - {measure: gain, of: {outcome: infections}, rule: above, printed: *printed}
  note: *two_rules
b-older-essential:
  short: Older essential workers are targeted for each objective
  effect: Their coverage at three months, less the population's
  measure: lead_over_population
  of: {month: 3, groups: [40-59*]}
  unit: points
  checks: [{measure: lead_over_population, of: {month: 3, groups: [40-59*]}, rule: above}]
b-by-objective:
  short: The objective decides between workers and seniors
  effect: Seniors' extra coverage when minimising deaths
  measure: lead_for_objective
  of: {groups: [60-74, 75+], objective: deaths, than: infections}
  unit: points
  checks:
    - {part: younger essential workers, measure: lead_for_objective, rule: above, printed: &clear 0.01,
       of: {groups: [20-39*], objective: infections, than: deaths}}
    - {part: seniors, measure: lead_for_objective, rule: above, printed: *clear,
       of: {groups: [60-74, 75+], objective: deaths, than: infections}}
  note: >-
    A difference under one percentage point is a tie, and does not count. Where seniors are few, both policies may vaccinate them
    all.
b-not-exhausted:
  short: The optimum moves on before a group is fully vaccinated
  effect: The share of the first group still susceptible after month 1
  measure: susceptible_after_first_month
  note: >-
    We judge each case's optimum. In the paper's own setting the conclusion is false of the optimum, but true of near-optimal
    policies.
b-essential-first:
  short: The first three months follow the paper's order in full
  effect: Essential workers' median share of month 1's doses
  measure: share_of_month
  of: {month: 1, groups: [20-39*, 40-59*]}
  note: >-
    A case counts only if essential workers come first for every objective, and are followed within three months by both groups of
    seniors (when minimising deaths), ages 60-74 but not 75+ (years of life lost) and schoolchildren (infections).
b-whiskers-widen:
  short: Precise priorities matter less as coverage rises
  effect: The widening of near-optimal ranges from month 1 to 3
  measure: whiskers_widen
  of: {month: 3}
  unit: points
b-sacrifices:
  short: Infections suffer most from pursuing another objective
  effect: The excess in infections, less the next largest excess
  measure: strongest_sacrifice
  of: {scenarios: [base], infections_as: outcome}
  unit: points
  checks: [{measure: strongest_sacrifice, of: {scenarios: [base], infections_as: outcome}, rule: above}]
