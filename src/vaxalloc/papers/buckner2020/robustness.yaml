# How each conclusion is followed through other cases. Unless it has checks here, those in claims.yaml judge it.
b-deaths-17:
  short: "Prioritising cuts deaths (paper: by 17%)"
  effect: The cut in deaths against proportional allocation
  measure: gain
  of: {outcome: deaths}
  checks: [{measure: gain, of: {outcome: deaths}, rule: above, printed: &least 0.08}]
  counted_as: &or_more Counted if the gain is 8% or more.
  note: &at_least The paper's figure is for its main scenario, and only the axis of readings tests it. For its other scenarios the paper gives 8-23% (Box 1.1), so elsewhere 8% is enough.
b-gain-infections:
  short: "Life-years lost and infections fall (paper: by 17-18%)"
  effect: The cut in years of life lost against proportional allocation
  measure: gain
  of: {outcome: yll}
  checks:
    - {part: years of life lost, measure: gain, of: {outcome: yll}, rule: above, printed: *least}
    - {part: infections, measure: gain, of: {outcome: infections}, rule: above, printed: *least}
  counted_as: *or_more
  note: *at_least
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
  counted_as: Counted at each optimum, without the paper's margin.
  note: It is judged at each case's optimum, where the audit finds it true only of plans within the paper's margin.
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
