# Claims of Buckner 2020, in our words: one entry a sentence. docs/audit.md explains the fields; shares are fractions.
# A star marks essential workers.
anchors:
  - &main [base, strong_npi, weak_npi, weak_vaccine, weak_vaccine_seniors, low_susceptibility, even_susceptibility, ramp_up, open_schools]
  - &alternatives [strong_npi, weak_npi, weak_vaccine, weak_vaccine_seniors, low_susceptibility, even_susceptibility, ramp_up, open_schools]
  - &but_even [base, strong_npi, weak_npi, weak_vaccine, weak_vaccine_seniors, low_susceptibility, ramp_up, open_schools]
  - &weak [weak_vaccine, weak_vaccine_seniors]
  - &leaky [leaky_all_65, leaky_70_30, leaky_90_10]
  - &essential [20-39*, 40-59*]
  - &seniors [60-74, 75+]
  # Negative controls. The optimiser runs again and is free to bear a claim out; under each of these, it does bear out others.
  - &children {case: Children twice as susceptible as adults, settings: {base: {susceptibility: [2, 2, 1, 1, 1, 1]}}}
  - &fails_seniors {case: An efficacy of 10% from age 60, settings: {base: {efficacy: [0.65, 0.65, 0.65, 0.65, 0.1, 0.1]}}}
  - &low_r0 {case: An R0 of 1.5, settings: {r0: 1.5}}
  - &scarce
    case: A fifth of the supply
    settings: {base: {supply: [0.02, 0.02, 0.02, 0.02, 0.02, 0.02]}, scenarios: {ramp_up: {supply: [0.01, 0.01, 0.01, 0.03, 0.03, 0.03]}}}
  - &even {case: Children as susceptible as adults in its place, of: {scenarios: [even_susceptibility]}}
  - &gain {text: "One point, since the preprint's model cannot be rebuilt exactly.", absolute: 0.01}
  - &count {text: "A tenth of the printed count, since the preprint's model cannot be rebuilt exactly.", relative: 0.1}
  - &flat Many policies are almost equally good, and the authors' random search could end at any of them. Our reconstruction may also differ from their model.

findings:
  - location: Abstract; Box 1
    text: >-
      The paper does not determine the size of its benefit. Its code is not public, four assumptions are unspecified, and three
      inputs can be taken as printed or derived from the data.
    effect: >-
      {% set gains = published.over_specifications("gain_deaths") %}{% set contacts = published.over_specifications("over_80_contacts") %}
      Over all {{ gains | length }} combinations, prioritising reduces deaths by {{ gains | median_and_range }}, compared with
      proportional allocation. {% if published.switch_that_matters_most("gain_deaths") == "over_80_contacts" %} The contacts of
      people over 80 matter most: the median is {{ gains[contacts == "none"] | median | percent(1) }} ({{ gains[contacts == "none"] | span(1) }}) if they have none, and
      {{ gains[contacts != "none"] | median | percent(1) }} ({{ gains[contacts != "none"] | span(1) }}) otherwise. {% endif %} Every combination reduces deaths by at least
      {{ published.least_over_specifications("gain_deaths") | round(4, "floor") | percent(2) }}, years of life lost by
      {{ published.least_over_specifications("gain_yll") | round(4, "floor") | percent(2) }} and infections by
      {{ published.least_over_specifications("gain_infections") | round(4, "floor") | percent(2) }}.
    exhibit: specifications
  - location: Figure 3
    text: The paper compares its optima only with proportional allocation, and not with vaccinating the oldest first.
    effect: >-
      In the Base scenario, oldest first reduces deaths by {{ published.oldest_first_gain("deaths") | span(1) }} and the optimum
      by {{ published.gain("deaths") | span(1) }}, compared with proportional allocation. For years of life lost the figures are
      {{ published.oldest_first_gain("yll") | span(1) }} and {{ published.gain("yll") | span(1) }}. Oldest first gives
      {{ (1 - published.oldest_first_gain("infections")) | span }} of the infections under proportional allocation.
    exhibit: oldest_first
  - location: Figure 2
    text: So many policies are almost equally good that the order of the groups is not identified.
    effect: >-
      When minimising deaths, the share of the first month's doses that goes to ages 75+ can vary by
      {{ (100 * published.whisker_width(1, "deaths")["75+"]) | number }} percentage points within the paper's near-optimality
      tolerance. Section 5 also reports such substitution, and calls it limited.
    needs_original: This was found on the authors' 2021 data files, and may differ on newer data.
    exhibit: fig02

claims:
  - id: b-deaths-17
    absorbs: [b-deaths-averted, b-gain-deaths, b-deaths-18]
    kind: conclusion
    location: Abstract; sections 1 and 5; Box 1.1
    exhibit: specifications
    statement: >-
      In the Base scenario, prioritising reduces deaths by 17% compared with proportional allocation, or 25,000 deaths in the
      United States.
    finding: >-
      Over all {{ this.over_specifications("gain_deaths") | length }} specifications, the reduction is
      {{ this.over_specifications("gain_deaths") | median_and_range(1) }}. The paper's tables, taken literally, give
      {{ written.gain("deaths") | span(1) }}, or {{ written.deaths_averted() | round(-2) | number }} deaths. The verdict is for
      our reconstruction, which we selected to match these numbers on the authors' data. Deaths fall by {{ this.gain("deaths") | span(1) }}, or
      {{ this.deaths_averted() | round(-2) | number }}.
    note: >-
      We selected our reconstruction to match these numbers, so the agreement is not an independent test. Section 5 gives the same
      reduction as 18%.
    control: {case: Strong interventions in place of the Base scenario, of: {scenario: strong_npi}}
    checks:
      - {part: reduction in deaths, measure: gain, of: {outcome: deaths}, printed: 0.17, allow: *gain, unit: percent}
      - {part: deaths averted, measure: deaths_averted, printed: 25000, allow: *count}
  - id: b-gain-infections
    absorbs: [b-up-to-18, b-gain-yll]
    kind: conclusion
    location: Abstract; section 5; Box 1.1
    exhibit: fig03
    statement: In the Base scenario, prioritising also reduces years of life lost and infections by 17-18%.
    finding: >-
      {# The printed values, with the tolerances of this claim and the one above. #}
      {% set infections = {"gain_infections": [0.16, 0.19]} %}
      {% set percentages = dict(infections, gain_yll=[0.16, 0.19], gain_deaths=[0.16, 0.18]) %} Over all
      {{ this.over_specifications("gain_yll") | length }} specifications, the reduction is
      {{ this.over_specifications("gain_yll") | median_and_range(1) }} for years of life lost, and
      {{ this.over_specifications("gain_infections") | median_and_range(1) }} for infections. To within a point,
      {{ this.specifications_within(infections) }} meet the figure for infections and {{ this.specifications_within(percentages) }} all three
      printed percentages;
      {{ this.specifications_within(dict(percentages, deaths_averted=[22500, 27500])) or "none" }} of the latter also give the printed deaths.
      The verdict is for our reconstruction. Years of life lost fall by {{ this.gain("yll") | span(1) }}, and infections by
      {{ this.gain("infections") | span(1) }}.
    note: These numbers helped to select our reconstruction, so agreement with them is not an independent test.
    cause: >-
      The preprint's code is not public, and our reconstruction averts more infections than the authors' model did. The printed
      value lies within the range over the specifications.
    control: *scarce
    checks:
      - {part: years of life lost, measure: gain, of: {outcome: yll}, rule: within, printed: [0.17, 0.18], allow: *gain, unit: percent}
      - {part: infections, measure: gain, of: {outcome: infections}, rule: within, printed: [0.17, 0.18], allow: *gain, unit: percent}
  - id: b-older-essential
    kind: conclusion
    location: Abstract
    exhibit: fig04
    statement: Older essential workers are consistently targeted, whatever the objective.
    finding: After three months {{ this.coverage_of(3, ["40-59*"]) | span }} of them are vaccinated, against 30% of the population.
    control: *children
    checks:
      - {sense: every objective, measure: lead_over_population, of: {month: 3, groups: [40-59*]}, rule: above, unit: percent}
      - {sense: every objective and scenario, measure: lead_over_population, of: {month: 3, groups: [40-59*], scenarios: *main}, rule: above, unit: percent}
  - id: b-by-objective
    kind: conclusion
    location: Abstract
    exhibit: fig02
    statement: Younger essential workers are prioritised to minimise infections, and seniors to minimise deaths.
    finding: >-
      After three months, the policy that minimises infections has vaccinated
      {{ this.coverage_of(3, ["20-39*"], objectives=["infections"]) | span }} of younger essential workers, and the one that
      minimises deaths {{ this.coverage_of(3, ["60-74", "75+"], objectives=["deaths"]) | span }} of the two groups of seniors.
    control: *fails_seniors
    checks:
      - {part: younger essential workers, measure: lead_for_objective, of: {groups: [20-39*], objective: infections, than: deaths}, rule: above, unit: percent,
         control: {case: Older essential workers in their place, of: {groups: [40-59*]}}}
      - {part: seniors, measure: lead_for_objective, of: {groups: *seniors, objective: deaths, than: infections}, rule: above, unit: percent}
  - id: b-not-exhausted
    kind: conclusion
    location: Box 1.2B; sections 5 and 6
    exhibit: fig02
    statement: >-
      The optimal policy shifts to other groups well before the first is 100% vaccinated. In general it does not cover all of a
      group's susceptibles before it switches.
    finding: >-
      After one month, our optima have vaccinated {{ this.coverage_after_first_month() | span }} of their first group, which is
      well under 100%. But only {{ this.susceptible_after_first_month() | span }} of that group is still susceptible, since people
      who are infected or recovered get no doses.
    note: >-
      No policy can reach 100% coverage in this model, so we measure who is left to vaccinate. We do not test the paper's
      explanation, diminishing returns within a group.
    cause: >-
      Our optima vaccinate all the susceptibles of several groups. The authors' random search would seldom find such a corner
      solution, and the coverage in their Figure 2 cannot reach 100%.
    control: *fails_seniors
    checks:
      - {sense: the first group's susceptibles, measure: susceptible_after_first_month, rule: above, allow: substantial, cases: most, unit: percent}
      - {sense: any group's susceptibles, measure: leaves_groups_unfinished, rule: holds, cases: most}
  - id: b-essential-first
    kind: conclusion
    location: Box 1.3
    exhibit: fig02
    statement: >-
      In the Base scenario, the first three months start with essential workers, and go on to both groups of seniors (when
      minimising deaths), ages 60-74 only (years of life lost) or schoolchildren (infections).
    finding: >-
      Essential workers get {{ this.share_of_month(1, ["20-39*", "40-59*"]) | span }} of the first month's doses. After three
      months, the policy that minimises infections has vaccinated
      {{ this.coverage_of(3, ["5-19"], objectives=["infections"]) | span }} of schoolchildren, and
      {{ this.coverage_of(3, ["20-39"], objectives=["infections"]) | span }} of other adults aged 20-39, whom the paper's summary
      does not mention.
    cause: *flat
    control: *children
    checks:
      - {part: essential workers come first, measure: share_of_month, of: {month: 1, groups: *essential}, rule: above, printed: 0.5, unit: percent}
      - {part: seniors follow (deaths), measure: peak_share_early, of: {objective: deaths, groups: *seniors}, rule: above, printed: 0.2, unit: percent,
         control: *fails_seniors}
      - {part: ages 60-74 follow (years of life lost), measure: peak_share_early, of: {objective: yll, groups: [60-74]}, rule: above, printed: 0.2, unit: percent,
         control: *fails_seniors}
      - {part: ages 75+ do not follow (years of life lost), measure: peak_share_early, of: {objective: yll, groups: [75+]}, rule: below, printed: 0.2, unit: percent,
         control: *low_r0}
      - {part: schoolchildren follow (infections), measure: peak_share_early, of: {objective: infections, groups: [5-19]}, rule: above, printed: 0.2, unit: percent,
         control: *low_r0}
      - {part: no other group comes between, measure: lead_over_unnamed, of: {followers: &followers {deaths: *seniors, yll: [60-74], infections: [5-19]}},
         rule: above, unit: percent}
  - id: b-whiskers-widen
    kind: conclusion
    absorbs: [b-targeting-widens]
    location: Box 1.5; section 5
    exhibit: fig02
    statement: As coverage rises, precise prioritisation matters less, and targeting widens to more groups.
    finding: >-
      From the first month to the third, the range of near-optimal allocations widens for
      {{ this.whiskers_widen(3) | count(above=0) }} objectives.
    note: >-
      By month 6 the range has widened by {{ published.whiskers_widen(6) | span | replace("%", " percentage points") }}, as the
      paper shows. But outcomes are counted only to the end of that month, so late doses hardly matter at any coverage. The check
      of the optimal policy also uses the late months, so it is weak evidence.
    checks:
      - {part: near-optimal ranges widen, measure: whiskers_widen, of: {month: 3}, rule: above, cases: most, unit: percent,
         control: &late_supply {case: Few doses in month 1 and many in months 2 and 3, settings: {base: {supply: [0.01, 0.2, 0.2, 0.1, 0.05, 0.04]}}}}
      - {sense: near-optimal policies, part: more groups are targeted, measure: more_groups_possible, of: {month: 3}, rule: above, cases: most,
         control: *late_supply}
      - {sense: the optimal policy, part: more groups are targeted, measure: targeting_widens, rule: above, cases: most, control: *scarce}
  - id: b-sacrifices
    kind: conclusion
    location: Box 1.7; section 5
    exhibit: fig03
    statement: Pursuing one objective sacrifices the others, "typically strongest when minimizing infections".
    finding: >-
      {% set scenarios = ["base", "strong_npi", "weak_npi", "weak_vaccine", "weak_vaccine_seniors", "low_susceptibility", "even_susceptibility", "ramp_up", "open_schools"] %}
      Infections are the outcome that suffers most from pursuing another objective in
      {{ this.strongest_sacrifice(scenarios, "outcome") | count(0) }} scenarios. Minimising infections is the objective that costs
      most in other outcomes in {{ this.strongest_sacrifice(scenarios, "objective") | count(0) }}.
    note: Section 5 describes the first interpretation, though the second is the more literal.
    control: *scarce
    checks:
      - {sense: that infections suffer most, measure: strongest_sacrifice, of: {scenarios: *main, infections_as: outcome}, rule: above, cases: most, unit: percent,
         control: {case: An efficacy of 20% at ages 20-59, settings: {base: {efficacy: [0.65, 0.65, 0.2, 0.2, 0.65, 0.65]}}}}
      - {sense: that minimising infections costs most, measure: strongest_sacrifice, of: {scenarios: *main, infections_as: objective}, rule: above, cases: most, unit: percent}

  - id: b-order-yll
    location: Section 1
    exhibit: fig02
    statement: When minimising years of life lost in the Base scenario, both groups of essential workers come first, then ages 60-74.
    control: *children
    checks: [{measure: order_of_priority, of: {objective: yll, tiers: [*essential, [60-74]]}, rule: above, unit: percent}]
  - id: b-robust
    location: Section 1
    exhibit: fig04
    statement: In general, who comes first and who follows is robust across the scenarios, though sensitive to efficacy and to susceptibility by age.
    note: We include the scenarios for efficacy and susceptibility. A group follows if it gets a fifth of the doses in month 2 or 3.
    control: *children
    checks:
      - {measure: essential_then, of: {scenarios: *alternatives, followers: *followers}, rule: holds, cases: most}
  - id: b-8-20
    location: Section 1
    exhibit: fig04
    statement: Each optimal policy improves on proportional allocation by 8% to 20%, in its own objective.
    cause: Box 1.1 gives 8-23% for the same range, and our upper end agrees with that.
    control: *scarce
    checks:
      - {measure: gain, of: {scenario: &all_but_leaky [base, age_only, strong_npi, weak_npi, weak_vaccine, weak_vaccine_seniors, low_susceptibility, even_susceptibility, ramp_up, open_schools]},
         rule: range, printed: [0.08, 0.20], allow: *gain, unit: percent}

  - id: b-trips
    kind: input
    location: Section 3.2
    exhibit: table1
    statement: A fall from 4.1 to 1.9 days at work is a fall of 54%.
    checks: [{measure: relative_fall, of: {before: 4.1, after: 1.9}, printed: 0.54, digit: 0.01, unit: percent}]
  - id: b-work-fall
    kind: input
    location: Section 3.2
    exhibit: table1
    statement: The weights on work contacts amount to a fall of 54%.
    cause: The fall of 54% seems to have been used as the share that remains.
    checks: [{measure: fall_in_work_contacts, printed: 0.54, digit: 0.01, unit: percent}]
  - id: b-essential-share
    kind: input
    location: Section 3.2
    exhibit: table2
    statement: 49% of workers are essential and work in person.
    checks: [{measure: derived, of: {quantity: essential_share_of_workers}, printed: 0.49, digit: 0.01, unit: percent}]
  - id: b-ihme
    kind: input
    location: Section 3.4; Table 2
    exhibit: table2
    statement: Projections for December 2020 give 1% symptomatic and 9% recovered.
    cannot_check: The projections that the paper used are not among its public files.
  - id: b-q
    kind: input
    location: Table 2
    exhibit: table2
    statement: An R0 of 2.5 gives a transmission rate q of 0.053.
    note: We chose our interpretation of equation 11 to match this value, so the agreement is not an independent test.
    needs_original: &own_data It is a property of the data in the authors' 2021 files.
    checks: [{measure: derived, of: {quantity: transmission}, printed: 0.053, digit: 0.001}]
  - id: b-shares
    kind: input
    location: Table 2
    exhibit: table2
    statement: Table 2 gives the share of the population in each of the six age groups.
    cause: &other_bands The last two printed values fit ages 60-79 and 80+, not 60-74 and 75+.
    checks: [{measure: by_age, of: {column: people}, printed: [0.06, 0.19, 0.27, 0.26, 0.19, 0.04], digit: 0.01}]
    note: We use the population in the authors' later files. The paper cites another source.
  - id: b-life-expectancy
    kind: input
    location: Table 2
    exhibit: table2
    statement: Table 2 gives the remaining life expectancy of each age group.
    cause: *other_bands
    checks: [{measure: by_age, of: {column: life_expectancy}, printed: [76, 66, 50, 31, 17, 6], digit: 1, allow: truncated}]
  - id: b-fatality
    absorbs: [b-fatality-oldest]
    kind: input
    location: Table 2
    exhibit: table2
    statement: Table 2 gives the infection fatality ratio (IFR) of each age group.
    checks:
      - {measure: by_age, of: {column: fatality}, printed: [6.7e-6, 2.5e-5, 0.0002, 0.002, 0.018, 0.12],
         digit: [1.0e-7, 1.0e-6, 0.0001, 0.001, 0.001, 0.01], allow: truncated}
  - id: b-initial-presymptomatic
    kind: input
    location: Table 2; Appendix A.1
    exhibit: table2
    statement: The appendix's formula gives 0.005 presymptomatic on day 0.
    checks: [{measure: derived, of: {quantity: initial_presymptomatic}, printed: 0.005, digit: 0.001}]
  - id: b-initial-asymptomatic
    kind: input
    location: Table 2; Appendix A.1
    exhibit: table2
    statement: The appendix's formula gives 0.005 asymptomatic on day 0.
    cause: The table's value is what the formula gives without its last factor, the odds of being asymptomatic.
    checks: [{measure: derived, of: {quantity: initial_asymptomatic}, printed: 0.005, digit: 0.001}]

  - id: b-responsive
    kind: conclusion
    location: Box 1.2A; sections 1 and 5
    exhibit: fig02
    statement: Prioritisation responds to the initial and the evolving state of the epidemic.
    finding: >-
      {% set scenarios = ["strong_npi", "weak_npi"] %} In an epidemic that declines, or grows faster than in the Base scenario,
      the largest change in a group's share of the first three months' doses is
      {{ this.largest_shift_in_doses(scenarios, 3) | median_and_range(points=true) }}. For the first month's doses it is
      {{ this.largest_shift_in_doses(scenarios, 1) | median_and_range(points=true) }}.
    note: >-
      The paper does not vary the initial prevalence. Like its section 6, we compare the scenarios of strong and weak
      non-pharmaceutical interventions with the Base scenario.
    cause: >-
      Most policies move few doses, though some respond strongly, such as the one that minimises years of life lost under strong
      interventions. The sentence gives no size.
    control: *low_r0
    checks:
      - {sense: the first three months' doses, measure: largest_shift_in_doses, of: {scenarios: [strong_npi, weak_npi], month: 3}, rule: above, allow: shift, cases: most, unit: percent}
      - {sense: the first month's doses, measure: largest_shift_in_doses, of: {scenarios: [strong_npi, weak_npi], month: 1}, rule: above, allow: shift, cases: most, unit: percent}
  - id: b-revisited
    location: Sections 5 and 6
    exhibit: fig02
    statement: A policy may prioritise a group, leave it, and return to it two or more months later.
    control: *scarce
    checks: [{measure: returns_to_a_group, rule: holds, cases: some}]
  - id: b-substitution
    location: Section 5
    exhibit: fig02
    statement: >-
      When minimising deaths in the Base scenario, some of the first month's doses can move among the two groups of essential
      workers and ages 75+, but not others.
    note: >-
      The paper calls the substitution limited. We do not judge that word, since our optimised ranges are wider than those that
      its Markov chain samples.
    checks:
      - {part: among these groups, measure: whisker_width, of: {month: 1, objective: deaths, groups: [20-39*, 40-59*, 75+]}, rule: above, allow: shift, unit: percent,
         control: {case: The policy that minimises infections in its place, of: {objective: infections}}}
      - {part: not among the others, measure: whisker_width, of: {month: 1, objective: deaths, groups: [0-4, 5-19, 20-39, 40-59, 60-74]}, rule: below, allow: few, unit: percent,
         control: {case: Month 4 in place of month 1, of: {month: 4}}}
  - id: b-preschool
    location: Section 5
    exhibit: fig02
    statement: Overall in the Base scenario, pre-school children are substantially less targeted than most groups.
    control: *children
    checks: [{measure: shortfall_against_most, of: {group: 0-4}, rule: above, allow: substantial, unit: percent}]
  - id: b-order-deaths
    location: Sections 1 and 5
    exhibit: fig02
    statement: >-
      When minimising deaths in the Base scenario, the order is older essential workers, ages 75+, ages 60-74, then younger
      essential workers.
    control: *children
    checks: [{measure: order_of_priority, of: {objective: deaths, tiers: [[40-59*], [75+], [60-74], [20-39*]]}, rule: above, unit: percent}]
  - id: b-yll-earlier
    location: Section 5
    exhibit: fig02
    statement: >-
      In the Base scenario, younger essential workers and ages 60-74 are targeted earlier when minimising years of life lost than
      when minimising deaths.
    control: *children
    checks: [{measure: served_earlier, of: {groups: [20-39*, 60-74], objective: yll, than: deaths}, rule: above, unit: percent}]
  - id: b-order-infections
    location: Sections 1 and 5
    exhibit: fig02
    statement: >-
      When minimising infections in the Base scenario, younger essential workers come first, followed by older ones and
      schoolchildren.
    note: The three groups do come in this order, but other adults aged 20-39 come between them, which the check does not allow.
    cause: *flat
    control: *children
    checks: [{part: lead in coverage over later groups, measure: order_of_priority, of: {objective: infections, tiers: [[20-39*], [40-59*, 5-19]]}, rule: above, unit: percent}]
  - id: b-age-only-similar
    location: Section 5
    exhibit: fig05
    statement: The age-only model's results are broadly similar.
    note: >-
      The paper's next sentence notes the early difference: the main model vaccinates essential workers first.
    control: {case: Children as susceptible as adults in place of the Base scenario, of: {against: even_susceptibility}}
    checks:
      - {sense: doses over six months, measure: age_only_difference, of: {month: 6}, rule: below, allow: similar, cases: most, unit: percent}
      - {sense: doses over three months, measure: age_only_difference, of: {month: 3}, rule: below, allow: similar, cases: most, unit: percent}
  - id: b-age-only
    location: Section 5
    exhibit: fig05
    statement: Unlike the age-only model, the main one puts essential workers before other adults of working age, and before ages 60+.
    control: *children
    checks:
      - {part: before other adults, measure: served_before, of: {groups: *essential, others: [20-39, 40-59]}, rule: above, unit: percent}
      - {part: before ages 60+, measure: share_of_month, of: {month: 1, groups: *seniors}, rule: below, printed: 0.5, unit: percent, control: *low_r0}
      - {part: the age-only model starts with ages 60+, measure: share_of_month, of: {month: 1, groups: *seniors, objectives: [deaths], scenarios: [age_only]}, rule: above, printed: 0.5, unit: percent}
  - id: b-none-worst
    kind: input
    location: Section 5
    exhibit: fig03
    statement: Infections are highest with no vaccine.
    note: A dose can only lower infections in this model.
    checks: [{measure: excess_with_no_vaccine, rule: above, printed: 1}]
  - id: b-untargeted-value
    location: Section 5
    exhibit: fig03
    statement: Vaccines have substantial value even with no targeting.
    control: *low_r0
    checks: [{measure: averted_with_no_targeting, rule: above, allow: substantial, unit: percent}]
  - id: b-more-infections
    location: Section 5
    exhibit: fig03
    statement: In the Base scenario, the policy that minimises deaths gives more infections than proportional allocation does.
    cause: >-
      Vaccinating ages 75+ sooner adds almost no deaths but many infections. Varying one assumption or input at a time, the
      optimum changes infections by {{ published.variant("infections_change_under_min_deaths") | span }}.
    control: *children
    checks: [{part: ratio of infections, measure: outcome_over_proportional, of: {objective: deaths, outcome: infections}, rule: above, printed: 1}]
  - id: b-yll-second
    location: Section 5
    exhibit: fig03
    statement: In the Base scenario, the policy that minimises years of life lost is second best on both other outcomes.
    control: *fails_seniors
    checks: [{measure: lead_as_second_best, of: {objective: yll}, rule: above, unit: percent}]

  - id: b-differences-lessen
    location: Sections 5 and 5.1
    exhibit: fig04
    statement: In general, differences between groups lessen by month six, though not completely.
    note: Any order of priority tends to do this once over half the population is vaccinated.
    control: *scarce
    checks: [{measure: change_in_unevenness, of: {scenarios: *main}, rule: below, cases: most}]
  - id: b-even-children
    absorbs: [b-even-losers]
    kind: conclusion
    location: Box 1.6; section 5.1
    exhibit: fig17
    statement: >-
      Some results are sensitive to the scenario, especially to children's susceptibility. If it equals adults', the first three
      months' doses move substantially to schoolchildren, from older essential workers (when minimising deaths or infections) or
      ages 60-74 (years of life lost).
    finding: >-
      With children as susceptible as adults, schoolchildren's coverage after three months rises by
      {{ this.shift_from_base(["even_susceptibility"], ["5-19"]) | median_and_range(points=true) }} over the three objectives.
    note: We compare it with the scenarios that keep the Base scenario's supply and susceptibility.
    control: *children
    checks:
      - {part: most sensitive to susceptibility, measure: shifts_more_than, rule: above, cases: most, unit: percent,
         of: {scenario: even_susceptibility, others: [strong_npi, weak_npi, weak_vaccine, weak_vaccine_seniors, open_schools]}, control: *low_r0}
      - {part: to schoolchildren, measure: shift_from_base, of: {scenarios: [even_susceptibility], groups: [5-19]}, rule: above, allow: substantial, unit: percent}
      - {part: from older essential workers, measure: shift_from_base, of: {scenarios: [even_susceptibility], groups: [40-59*], objectives: [deaths, infections]},
         rule: below, allow: shift, unit: percent}
      - {part: from ages 60-74, measure: shift_from_base, of: {scenarios: [even_susceptibility], groups: [60-74], objectives: [yll]}, rule: below, allow: shift, unit: percent}
  - id: b-weak-others
    absorbs: [b-weak-from, b-weak-to]
    location: Section 5.1
    exhibit: fig04
    statement: >-
      Weaker vaccines do not substantially change coverage at three months, except when minimising deaths, where doses shift from
      ages 60-74 to younger essential workers.
    cause: *flat
    control: *fails_seniors
    checks:
      - {part: little change for the other objectives, measure: largest_shift, of: {scenarios: *weak, objectives: [yll, infections]}, rule: below, allow: similar, unit: percent, control: *even}
      - {part: from ages 60-74, measure: shift_from_base, of: {scenarios: *weak, groups: [60-74], objectives: [deaths]}, rule: below, allow: shift, unit: percent}
      - {part: to younger essential workers, measure: shift_from_base, of: {scenarios: *weak, groups: [20-39*], objectives: [deaths]}, rule: above, allow: shift, unit: percent}
  - id: b-ramp-up
    location: Section 5.1
    exhibit: fig19
    statement: >-
      If supply starts more slowly, the shortfall falls mainly on older essential workers and ages 60-74 (when minimising deaths),
      ages 60-74 and younger essential workers (years of life lost), or older essential workers and schoolchildren (infections).
    cause: *flat
    control: *fails_seniors
    checks:
      - {part: these groups' share of the shortfall, measure: part_of_deficit, of: {named: {deaths: [40-59*, 60-74], yll: [60-74, 20-39*], infections: [40-59*, 5-19]}}, rule: above, printed: 0.5, unit: percent}
  - id: b-never-targeted
    absorbs: [b-only-two]
    kind: conclusion
    location: Box 1.4; section 5.1
    exhibit: fig04
    statement: At three months, the only two groups that are consistently not targeted are pre-school children and older non-essential workers.
    finding: >-
      {% set scenarios = ["base", "strong_npi", "weak_npi", "weak_vaccine", "weak_vaccine_seniors", "low_susceptibility", "even_susceptibility", "ramp_up", "open_schools"] %}
      Over nine scenarios and three objectives, coverage after three months is under 5% for pre-school children in
      {{ this.coverage_of(3, ["0-4"], scenarios) | count(below=0.05) }} cases, and for older non-essential workers in
      {{ this.coverage_of(3, ["40-59"], scenarios) | count(below=0.05) }}.
    note: We take "not targeted" to mean hardly any coverage.
    cause: >-
      With weaker vaccines, our policy that minimises years of life lost turns to older non-essential workers in month 3. Our
      reconstruction may differ from the authors' model there.
    checks:
      - {part: coverage of these two groups, measure: coverage_of, of: {month: 3, groups: [0-4, 40-59], scenarios: *main}, rule: below, allow: few, unit: percent, control: *children}
      - {part: each other group is sometimes targeted, measure: greatest_coverage, of: {month: 3, groups: [5-19, 20-39, 20-39*, 40-59*, 60-74, 75+], scenarios: *main},
         rule: above, allow: shift, unit: percent, control: *scarce}
  - id: b-always-targeted
    location: Section 5.1
    exhibit: fig04
    statement: "By six months two groups are consistently targeted: older and younger essential workers."
    checks:
      - {sense: at least these two, measure: lead_over_population, of: {month: 6, groups: *essential, scenarios: *main}, rule: above, unit: percent, control: *children}
      - {sense: these two alone, part: both are targeted, measure: lead_over_population, of: {month: 6, groups: *essential, scenarios: *main}, rule: above, unit: percent, control: *children}
      - {sense: these two alone, part: no other group always is, measure: least_lead, of: {month: 6, groups: [0-4, 5-19, 20-39, 40-59, 60-74, 75+], scenarios: *main}, rule: below, unit: percent, control: *fails_seniors}
  - id: b-top-two-6
    absorbs: [b-top-two-3]
    location: Section 5.1
    exhibit: fig04
    statement: For each objective an essential group is first or second in coverage, unless children are as susceptible as adults.
    cause: >-
      Our optima vaccinate all susceptible seniors, and more seniors than essential workers are still susceptible. The groups are
      only a few points apart.
    control: *children
    checks:
      - {sense: coverage after six months, measure: lead_for_second_place, of: {month: 6, scenarios: *but_even}, rule: above, unit: percent}
      - {sense: coverage after three months, measure: lead_for_second_place, of: {month: 3, scenarios: *but_even}, rule: above, unit: percent}

  - id: b-leaky-similar
    location: Section 5.2
    exhibit: fig23
    statement: In general, the three leaky vaccines give results similar to the Base scenario.
    note: >-
      Our shifts are mostly among the groups that the paper goes on to name. A few doses can change a small group's coverage
      greatly.
    control: *even
    checks:
      - {sense: shares of the doses, measure: largest_shift_in_doses, of: {scenarios: *leaky, month: 6}, rule: below, allow: similar, cases: most, unit: percent}
      - {sense: coverage after three months, measure: largest_shift, of: {scenarios: *leaky}, rule: below, allow: similar, cases: most, unit: percent}
      - {sense: coverage after six months, measure: largest_shift, of: {scenarios: *leaky, month: 6}, rule: below, allow: similar, cases: most, unit: percent}
  - id: b-leaky-seniors
    location: Section 5.2
    exhibit: fig23
    statement: >-
      When minimising deaths or years of life lost, the leaky vaccines "All 65%" and "90%-10%" give a greater share to ages 60+
      than the Base scenario does.
    checks:
      - {sense: coverage after three months, measure: shift_from_base, of: {scenarios: [leaky_all_65, leaky_90_10], groups: *seniors, objectives: [deaths, yll]}, rule: above, unit: percent,
         control: &weak_seniors {case: A vaccine that is weak in seniors in their place, of: {scenarios: [weak_vaccine_seniors]}}}
      - {sense: coverage after six months, measure: shift_from_base, of: {scenarios: [leaky_all_65, leaky_90_10], groups: *seniors, objectives: [deaths, yll], month: 6}, rule: above, unit: percent,
         control: *weak_seniors}
  - id: b-70-30-to
    absorbs: [b-70-30-from]
    location: Section 5.2
    exhibit: fig23
    statement: >-
      The leaky vaccine "70%-30%" is qualitatively different from the others, shifting priority to younger essential workers and
      away from older non-essential workers. The paper names no objective.
    cause: >-
      Our optima shift the other way. When minimising deaths or years of life lost, younger essential workers' coverage after
      three months differs from the Base scenario by
      {{ published.shift_from_base(["leaky_70_30"], ["20-39*"], ["deaths", "yll"]) | span | replace("%", " percentage points") }}.
      The policies resemble those for the other two vaccines.
    control: *children
    checks:
      - {part: qualitatively different, measure: stands_apart, of: {scenario: leaky_70_30, others: [leaky_all_65, leaky_90_10]}, rule: above, allow: substantial, cases: most, unit: percent}
      - {sense: a shift from the Base scenario, measure: shift_between, of: {scenario: leaky_70_30, against: [base], towards: 20-39*, away_from: 40-59},
         rule: above, allow: shift, cases: most, unit: percent}
      - {sense: a shift from the other two vaccines, measure: shift_between, of: {scenario: leaky_70_30, against: [leaky_all_65, leaky_90_10], towards: 20-39*, away_from: 40-59},
         rule: above, allow: shift, cases: most, unit: percent}
  - id: b-8-23
    kind: conclusion
    location: Box 1.1
    exhibit: fig04
    statement: Depending on the alternative scenario, prioritising can reduce an outcome by 8% to 23%.
    finding: >-
      {% set scenarios = ["base", "age_only", "strong_npi", "weak_npi", "weak_vaccine", "weak_vaccine_seniors", "low_susceptibility", "even_susceptibility", "ramp_up", "open_schools"] %}
      Over ten scenarios and three objectives, the reduction is {{ this.gain(scenario=scenarios) | median_and_range(1) }}.
    note: The scenarios are those of Table 3 and Appendix B. We leave out Appendix C's, which use another model.
    cause: >-
      Our range lies within the printed one. Its lower end misses the tolerance by far less than the specifications differ, so
      this is no evidence against the paper.
    control: *scarce
    checks: [{measure: gain, of: {scenario: *all_but_leaky}, rule: range, printed: [0.08, 0.23], allow: *gain, unit: percent}]
  - id: b-base-oldest
    absorbs: [b-strong-npi-declining, b-strong-npi-oldest]
    location: Section 6
    exhibit: fig07
    statement: >-
      When minimising deaths, ages 75+ are prioritised in month 1 under strong non-pharmaceutical interventions, where infections
      are declining. In the Base scenario they are not prioritised until month 2.
    note: We take "prioritised" to mean a fifth or more of the month's doses.
    control: *fails_seniors
    checks:
      - {part: infections are declining, measure: reproduction_number, of: {scenario: strong_npi}, rule: below, printed: 1, control: {case: The Base scenario in its place, of: {scenario: base}}}
      - {part: month 1 under strong interventions, measure: share_of_month, of: {month: 1, groups: [75+], objectives: [deaths], scenarios: [strong_npi]}, rule: above, printed: 0.2, unit: percent}
      - {part: not month 1 in the Base scenario, measure: share_of_month, of: {month: 1, groups: [75+], objectives: [deaths]}, rule: below, printed: 0.2, unit: percent, control: *low_r0}
      - {part: month 2 in the Base scenario, measure: share_of_month, of: {month: 2, groups: [75+], objectives: [deaths]}, rule: above, printed: 0.2, unit: percent}
  - id: b-asymmetry
    kind: input
    location: Appendix A.2
    exhibit: table1
    statement: The two counts of the contacts between a pair of ages can show small differences, which the paper averages out.
    note: >-
      The sentence says "can", so one pair is enough. Most differences are not small: the two counts differ by a median factor of
      {{ published.derived("median_contact_asymmetry") | number(1) }}, and at most {{ published.derived("largest_contact_asymmetry") | number(1) }}.
    checks: [{part: smallest ratio, measure: derived, of: {quantity: least_contact_asymmetry}, rule: below, printed: 1, allow: similar}]

  - id: b-c-similar
    location: Appendix C
    exhibit: fig23
    statement: In general, the leaky vaccine "All 65%" gives results similar to the Base scenario.
    control: *even
    checks:
      - {sense: coverage after three months, measure: largest_shift, of: {scenarios: [leaky_all_65]}, rule: below, allow: similar, cases: most, unit: percent}
      - {sense: coverage after six months, measure: largest_shift, of: {scenarios: [leaky_all_65], month: 6}, rule: below, allow: similar, cases: most, unit: percent}
  - id: b-c-who-shifts
    location: Appendix C
    exhibit: fig23
    statement: When shifts are apparent with the leaky vaccine "All 65%", they typically involve younger essential workers or ages 60-74.
    note: One of the two groups shifting is enough, and it need not shift the most.
    control: {case: Pre-school children and older essential workers in their place, of: {groups: [0-4, 40-59*]}}
    checks: [{measure: part_in_apparent_shifts, of: {scenario: leaky_all_65, groups: [20-39*, 60-74]}, rule: above, allow: shift, cases: most, unit: percent}]
  - id: b-c-insensitive
    location: Appendix C
    exhibit: fig23
    statement: >-
      With leaky vaccines, coverage after three months is relatively insensitive when minimising deaths or infections, except for
      "90%-10%" when minimising infections.
    checks:
      - {sense: less sensitive than for years of life lost, measure: shifts_less_than, of: {scenarios: *leaky, objectives: [deaths, infections], than: yll, but: &exception [leaky_90_10, infections]},
         rule: above, cases: most, unit: percent, control: {case: The weak vaccine of Table 3 in their place, of: {scenarios: [weak_vaccine]}}}
      - {sense: little change, measure: largest_shift, of: {scenarios: *leaky, objectives: [deaths, infections], but: *exception}, rule: below, allow: similar, cases: most, unit: percent,
         control: *even}
  - id: b-c-to-extremes
    absorbs: [b-c-from-children]
    location: Appendix C
    exhibit: fig28
    statement: >-
      With the leaky vaccine "90%-10%", the policy that minimises infections shifts its first three months' doses from
      schoolchildren to the youngest and the oldest.
    cause: >-
      At our optimum the doses go to other adults aged 20-39, whose coverage rises by
      {{ published.shift_from_base(["leaky_90_10"], ["20-39"], ["infections"]) | span | replace("%", " percentage points") }}, and none to the youngest or the oldest.
    control: *children
    checks:
      - {part: from schoolchildren, measure: shift_from_base, of: {scenarios: [leaky_90_10], groups: [5-19], objectives: [infections]}, rule: below, allow: shift, unit: percent}
      - {part: to the youngest, measure: shift_from_base, of: {scenarios: [leaky_90_10], groups: [0-4], objectives: [infections]}, rule: above, allow: shift, unit: percent}
      - {part: to the oldest, measure: shift_from_base, of: {scenarios: [leaky_90_10], groups: [75+], objectives: [infections]}, rule: above, allow: shift, unit: percent}
      - {part: more than to others, measure: rise_over_others, of: {scenario: leaky_90_10, objective: infections, groups: [0-4, 75+]}, rule: above, unit: percent}
  - id: b-c-yll
    location: Appendix C
    exhibit: fig23
    statement: >-
      When minimising years of life lost, leaky vaccines bring substantial shifts among younger essential workers and the two
      groups of seniors.
    cause: *flat
    control: *children
    checks: [{part: shift in coverage, measure: median_shift_of_each, of: {scenarios: *leaky, objective: yll, groups: [20-39*, 60-74, 75+]}, rule: above, allow: substantial, unit: percent}]
  - id: b-c-six-months-old
    absorbs: [b-c-six-months-young]
    location: Appendix C
    exhibit: fig23
    statement: >-
      With leaky vaccines, shifts after six months lie mostly under age 40 when minimising deaths or years of life lost, and over
      40 when minimising infections ("90%-10%" aside).
    cause: *flat
    control: *fails_seniors
    checks:
      - {part: under 40, measure: where_shifts_lie, of: {scenarios: *leaky, objectives: [deaths, yll], groups: [0-4, 5-19, 20-39, 20-39*]}, rule: above, cases: most, unit: percent}
      - {part: over 40, measure: where_shifts_lie, of: {scenarios: [leaky_all_65, leaky_70_30], objectives: [infections], groups: [40-59, 40-59*, 60-74, 75+]},
         rule: above, cases: most, unit: percent}

errata:
  - location: Appendix A.2
    text: >-
      The appendix describes five age groups that end at 80, where the model has six, and does not say what contacts people over
      80 have. The authors' 2021 files give them none, and we infer that the preprint did too.
    effect: >-
      Given the contact rates of ages 75-79, prioritising reduces deaths by
      {{ published.variant("gain_deaths", "over_80_contacts") | span(1) }}, and averts
      {{ published.variant("deaths_averted", "over_80_contacts").item() | round(-2) | number }} deaths instead of
      {{ published.deaths_averted() | round(-2) | number }}.
    exhibit: ambiguities
  - location: Table 2
    text: The IFRs and life expectancies are truncated, and the last two life expectancies fit other age groups.
    effect: >-
      With the printed values, prioritising reduces deaths by {{ published.variant("gain_deaths", "severity") | span(1) }} instead
      of {{ published.variant("gain_deaths", "none") | span(1) }}, and ages 75+ get
      {{ published.variant("first_month_share_of_oldest", "severity") | span }} of the first month's doses instead of
      {{ published.variant("first_month_share_of_oldest", "none") | span }}.
    exhibit: ambiguities
  - location: Table 2
    text: One population share has a misplaced decimal point, and the last two fit other age groups.
    effect: With the printed shares, prioritising reduces deaths by {{ published.variant("gain_deaths", "shares") | span(1) }}.
    exhibit: ambiguities
  - location: Appendix A.2
    text: The employed share is never given, and the printed shares imply a lower one than the authors' later files have.
    effect: With the implied share, prioritising reduces deaths by {{ published.variant("gain_deaths", "employment") | span(1) }}.
    exhibit: ambiguities
  - location: Section 3.4; Table 2
    text: The initial number exposed is not given, and the text and the table distribute the initial infections differently.
    effect: >-
      Prioritising reduces deaths by {{ published.variant("gain_deaths", "initial_exposed") | span(1) }} if some are exposed at
      the start, and by {{ published.variant("gain_deaths", "seeding") | span(1) }} if infections are in proportion to population.
    exhibit: ambiguities
  - location: Equation 11
    text: The equation has an extra factor of the population shares, and omits the separate contact matrix of people with symptoms.
    effect: Corrected, it gives q = {{ published.derived("transmission") | g(4) }}.
    exhibit: table2
  - location: Section 3.2; Table 1
    text: The fall in work trips is used as the share of work contacts that remain.
    effect: The weights keep {{ published.derived("work_contacts_kept") | percent(1) }} of work contacts.
    exhibit: table1
  - location: Equations 12, 14, 25, 32 and 33
    text: >-
      As printed, the objectives for deaths and infections are swapped. Appendix C drains the wrong compartment in one equation, omits
      a recovery in another, and protects the unvaccinated in a third. We take these for misprints, and all specifications correct them.
  - location: Table 3; section 2; Appendix A.3
    text: >-
      Three lists have five entries for six age groups. The text swaps the symptomatic and asymptomatic rates. The annealing
      step's inequality is reversed. The IFR is applied only to symptomatic infections, which we keep.
    exhibit: table3
