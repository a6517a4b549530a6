# How each conclusion is followed through other cases. Unless it has checks here, those in claims.yaml judge it.
# A case solves Base alone, so the conclusions that compare the paper's scenarios have no entry.
b-deaths-17:
  short: Prioritising cuts deaths
  effect: The cut in deaths against proportional allocation
  measure: gain
  of: {outcome: deaths}
  counted_as: Counted if the cut is 8% or more.
  checks: [{measure: gain, of: {outcome: deaths}, rule: above, printed: &least 0.08}]
  stricter:
    counted_as: Counted if the cut is 16% or more.
    checks: [{measure: gain, of: {outcome: deaths}, rule: above, printed: &printed 0.16}]
  note: &two_rules >-
    The paper gives 8-23% over its scenarios (Box 1.1), and 17% for Base, which we allow a point. A larger gain counts under both rules.
b-gain-infections:
  short: Prioritising cuts life-years lost and infections
  effect: The cut in years of life lost against proportional allocation
  measure: gain
  of: {outcome: yll}
  counted_as: Counted if life-years lost and infections fall 8% or more.
  checks:
    - {part: years of life lost, measure: gain, of: {outcome: yll}, rule: above, printed: *least}
    - {part: infections, measure: gain, of: {outcome: infections}, rule: above, printed: *least}
  stricter:
    counted_as: Counted if both fall 16% or more.
    checks:
      - {measure: gain, of: {outcome: yll}, rule: above, printed: *printed}
      - {measure: gain, of: {outcome: infections}, rule: above, printed: *printed}
  note: *two_rules
b-older-essential:
  short: Older essential workers are targeted for each objective
  effect: Their lead in coverage after three months
  measure: lead_over_population
  of: {month: 3, groups: [40-59*]}
  unit: points
  checks: [{measure: lead_over_population, of: {month: 3, groups: [40-59*]}, rule: above}]
b-by-objective:
  short: The objective decides between workers and seniors
  effect: The seniors' lead in coverage against deaths
  measure: lead_for_objective
  of: {groups: [60-74, 75+], objective: deaths, than: infections}
  unit: points
  checks:
    - {part: younger essential workers, measure: lead_for_objective, rule: above, printed: &clear 0.01,
       of: {groups: [20-39*], objective: infections, than: deaths}}
    - {part: seniors, measure: lead_for_objective, rule: above, printed: *clear,
       of: {groups: [60-74, 75+], objective: deaths, than: infections}}
  note: A lead under one point is a tie, and does not count. Where seniors are few, both policies may finish them.
b-not-exhausted:
  short: The best policy moves on before a group is finished
  effect: The first group's share still susceptible after month 1
  measure: susceptible_after_first_month
  note: It is judged at each case's optimum. In the paper's own setting it is false there, and true of plans that are nearly as good.
b-essential-first:
  short: The first three months follow the paper's order in full
  effect: Essential workers' median share of month 1's doses
  measure: share_of_month
  of: {month: 1, groups: [20-39*, 40-59*]}
  note: >-
    A case counts only if essential workers come first for every objective, and are followed within three months by both groups
    of seniors against deaths, ages 60-74 but not 75+ against years of life lost, and schoolchildren against infections.
b-whiskers-widen:
  short: Priorities loosen and widen as coverage rises
  effect: The widening of near-optimal ranges from month 1 to 3
  measure: whiskers_widen
  of: {month: 3}
  unit: points
b-sacrifices:
  short: Pursuing another objective costs most in infections
  effect: The lead of that cost over the next largest
  measure: strongest_sacrifice
  of: {scenarios: [base], infections_as: outcome}
  unit: points
  checks: [{measure: strongest_sacrifice, of: {scenarios: [base], infections_as: outcome}, rule: above}]
