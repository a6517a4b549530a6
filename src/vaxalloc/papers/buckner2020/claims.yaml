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
  - &flat The optimum is flat, and the authors' random search can end anywhere on its floor. Our reconstruction may also differ from their model.

findings:
  - location: Abstract; Box 1
    text: >-
      The paper does not fix the size of its gain: its code is not public, four assumptions are left open, and three inputs can be
      taken as printed or derived.
    effect: >-
      {% set gains = published.over_specifications("gain_deaths") %}{% set contacts = published.over_specifications("over_80_contacts") %}
      Over all {{ gains | length }} combinations, prioritising cuts deaths by {{ gains | median_and_range }} against proportional allocation.
      {% if published.switch_that_matters_most("gain_deaths") == "over_80_contacts" %}
      The over-80s' contacts matter most: it is {{ gains[contacts == "none"] | median | percent(1) }} ({{ gains[contacts == "none"] | span(1) }})
      with none, and {{ gains[contacts != "none"] | median | percent(1) }} ({{ gains[contacts != "none"] | span(1) }}) with them.
      {% endif %}
      Every combination gives at least {{ published.least_over_specifications("gain_deaths") | round(3, "floor") | percent(1) }} in deaths,
      {{ published.least_over_specifications("gain_yll") | round(3, "floor") | percent(1) }} in years of life lost and
      {{ published.least_over_specifications("gain_infections") | round(3, "floor") | percent(1) }} in infections. The paper's tables taken
      literally give {{ written.gain("deaths") | span(1) }} in deaths.
    exhibit: specifications
  - location: Figure 3
    text: The paper does not try oldest first, so its gains are against proportional allocation alone.
    effect: >-
      In Base, oldest first achieves {{ published.oldest_first_share_of_gain("deaths") | span }} of the optimum's gain in deaths
      ({{ published.oldest_first_gain("deaths") | span(1) }} against {{ published.gain("deaths") | span(1) }}). Its gain in years of life lost is
      {{ published.oldest_first_gain("yll") | span(1) }} against {{ published.gain("yll") | span(1) }}, and its infections are
      {{ (1 - published.oldest_first_gain("infections")) | span }} of proportional allocation's.
    exhibit: oldest_first
  - location: Figure 2
    text: The optima are so flat that the order of groups is not identified.
    effect: >-
      Within the paper's near-optimality tolerance, the share of the first month's doses for ages 75+ can vary by
      {{ (100 * published.whisker_width(1, "deaths")["75+"]) | number }} points when minimising deaths. Section 5 reports
      such substitution too, and calls it limited.
    needs_original: This is found on the authors' 2021 data files, and need not be so on newer data.
    exhibit: fig02

claims:
  - id: b-deaths-17
    absorbs: [b-deaths-averted, b-gain-deaths, b-deaths-18]
    kind: conclusion
    location: Abstract; sections 1 and 5; Box 1.1
    exhibit: specifications
    statement: In Base, prioritising cuts deaths by 17% against proportional allocation, which is 25,000 deaths in the United States.
    finding: >-
      The gain is {{ this.over_specifications("gain_deaths") | span(1) }} (median {{ this.median_over_specifications("gain_deaths") | percent(1) }})
      over all {{ this.over_specifications("gain_deaths") | length }} specifications. The paper's tables taken literally give
      {{ written.gain("deaths") | span(1) }}, or {{ written.deaths_averted() | round(-2) | number }} deaths. The label is for our
      reconstruction, selected to match. Deaths fall by {{ this.gain("deaths") | span(1) }}, or {{ this.deaths_averted() | round(-2) | number }}.
    note: These printed numbers were the target by which we selected our reconstruction, so matching them is no test. Section 5 gives the same gain as 18%.
    control: {case: Strong measures in place of Base, of: {scenario: strong_npi}}
    checks:
      - {part: share, measure: gain, of: {outcome: deaths}, printed: 0.17, allow: *gain, unit: percent}
      - {part: count, measure: deaths_averted, printed: 25000, allow: *count}
  - id: b-gain-infections
    absorbs: [b-up-to-18, b-gain-yll]
    kind: conclusion
    location: Abstract; section 5; Box 1.1
    exhibit: fig03
    statement: In Base, the gain is 17-18% for years of life lost and for infections too.
    finding: >-
      {# The printed values, with the tolerances of this claim and the one above. #}
      {% set infections = {"gain_infections": [0.16, 0.19]} %}
      {% set percentages = dict(infections, gain_yll=[0.16, 0.19], gain_deaths=[0.16, 0.18]) %}
      Over the specifications, the gain is {{ this.over_specifications("gain_yll") | span(1) }}
      (median {{ this.median_over_specifications("gain_yll") | percent(1) }}) in years of life lost, and
      {{ this.over_specifications("gain_infections") | span(1) }} (median {{ this.median_over_specifications("gain_infections") | percent(1) }})
      in infections. Of the {{ this.over_specifications("gain_infections") | length }}, {{ this.specifications_within(infections) }} meet the
      figure for infections to within a point; {{ this.specifications_within(percentages) }} meet all three printed percentages, and
      {{ this.specifications_within(dict(percentages, deaths_averted=[22500, 27500])) or "none" }} of those the death count.
      The paper's tables taken literally give {{ written.gain("yll") | span(1) }} and {{ written.gain("infections") | span(1) }}.
      The label is for our reconstruction{{ ", which gains more in infections than the paper" if published.gain("infections").min() > 0.18 else "" }}.
      Years of life lost fall by {{ this.gain("yll") | span(1) }}, and infections by {{ this.gain("infections") | span(1) }}.
    note: These printed numbers were among the targets by which we selected our reconstruction, so matching them is no test.
    cause: The preprint's code is not public, and our reconstruction gains more on infections than the authors' model did. The printed gain lies inside the range over the specifications.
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
      - {sense: over the objectives, measure: lead_over_population, of: {month: 3, groups: [40-59*]}, rule: above, unit: percent}
      - {sense: over the scenarios too, measure: lead_over_population, of: {month: 3, groups: [40-59*], scenarios: *main}, rule: above, unit: percent}
  - id: b-by-objective
    kind: conclusion
    location: Abstract
    exhibit: fig02
    statement: Younger essential workers are prioritised against infections, and seniors against deaths.
    finding: >-
      After three months the policy against infections has covered
      {{ this.coverage_of(3, ["20-39*"], objectives=["infections"]) | span }} of younger essential workers, and that against deaths
      {{ this.coverage_of(3, ["60-74", "75+"], objectives=["deaths"]) | span }} of the two groups of seniors.
    control: *fails_seniors
    checks:
      - {part: younger essential workers, measure: lead_for_objective, of: {groups: [20-39*], objective: infections, than: deaths}, rule: above, unit: percent,
         control: {case: Older essential workers in their place, of: {groups: [40-59*]}}}
      - {part: seniors, measure: lead_for_objective, of: {groups: *seniors, objective: deaths, than: infections}, rule: above, unit: percent}
  - id: b-not-exhausted
    kind: conclusion
    location: Box 1.2B; sections 5 and 6
    exhibit: fig02
    statement: The best policy shifts to other groups well before the first is 100% vaccinated. In general it does not cover all of a group's susceptibles before it switches.
    finding: >-
      After month 1 our optima have covered {{ this.coverage_after_first_month() | span }} of their first group, well under 100% as the paper's summary says. But that leaves only
      {{ this.susceptible_after_first_month() | span }} of it susceptible, since the recovered and the ill get no doses.
    note: >-
      Taken as coverage, the box's words are true. But they would be of any plan, since the recovered and the ill get no doses, so we
      measure who is left to vaccinate. We do not test the reason that the paper gives, diminishing returns within a group.
    cause: Our optima finish several groups. The authors' random search seldom lands on such a corner, and coverage as Figure 2 defines it cannot reach 100%.
    control: *fails_seniors
    checks:
      - {sense: the first group's susceptibles, measure: susceptible_after_first_month, rule: above, allow: substantial, cases: most, unit: percent}
      - {sense: any group's susceptibles, measure: leaves_groups_unfinished, rule: holds, cases: most}
  - id: b-essential-first
    kind: conclusion
    location: Box 1.3
    exhibit: fig02
    statement: >-
      Under the Base scenario, the first three months start with essential workers, and go on to both groups of seniors (against
      deaths), ages 60-74 only (years of life lost) or schoolchildren (infections).
    finding: >-
      Essential workers get {{ this.share_of_month(1, ["20-39*", "40-59*"]) | span }} of the first month's doses. After three months
      the policy against infections has covered {{ this.coverage_of(3, ["5-19"], objectives=["infections"]) | span }} of schoolchildren, and
      {{ this.coverage_of(3, ["20-39"], objectives=["infections"]) | span }} of other adults aged 20-39, whom the box does not name.
    cause: *flat
    control: *children
    checks:
      - {part: essential workers, measure: share_of_month, of: {month: 1, groups: *essential}, rule: above, printed: 0.5, unit: percent}
      - {part: deaths, measure: peak_share_early, of: {objective: deaths, groups: *seniors}, rule: above, printed: 0.2, unit: percent,
         control: *fails_seniors}
      - {part: years of life lost, measure: peak_share_early, of: {objective: yll, groups: [60-74]}, rule: above, printed: 0.2, unit: percent,
         control: *fails_seniors}
      - {part: but not ages 75+, measure: peak_share_early, of: {objective: yll, groups: [75+]}, rule: below, printed: 0.2, unit: percent,
         control: *low_r0}
      - {part: infections, measure: peak_share_early, of: {objective: infections, groups: [5-19]}, rule: above, printed: 0.2, unit: percent,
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
      From the first month to the third, the range of shares that are nearly as good widens for
      {{ this.whiskers_widen(3) | count(above=0) }} objectives. The last months cannot show it, since outcomes are counted only to their end.
    note: >-
      By month 6 the range has widened by {{ published.whiskers_widen(6) | span | replace("%", " points") }}, as the paper shows, but
      doses so late hardly matter at any coverage. The check at the optimum uses those months too, so it is weak evidence.
    checks:
      - {part: matters less, measure: whiskers_widen, of: {month: 3}, rule: above, cases: most, unit: percent,
         control: &late_supply {case: Few doses in month 1 and many in months 2 and 3, settings: {base: {supply: [0.01, 0.2, 0.2, 0.1, 0.05, 0.04]}}}}
      - {sense: among nearly optimal policies, part: more groups, measure: more_groups_possible, of: {month: 3}, rule: above, cases: most,
         control: *late_supply}
      - {sense: at the optimum, part: more groups, measure: targeting_widens, rule: above, cases: most, control: *scarce}
  - id: b-sacrifices
    kind: conclusion
    location: Box 1.7; section 5
    exhibit: fig03
    statement: Pursuing one objective sacrifices the others, "typically strongest when minimizing infections".
    finding: >-
      The largest sacrifice is in infections, as section 5 describes, in
      {{ this.strongest_sacrifice(["base", "strong_npi", "weak_npi", "weak_vaccine", "weak_vaccine_seniors", "low_susceptibility", "even_susceptibility", "ramp_up", "open_schools"], "outcome") | count(0) }}
      scenarios. It is made by the policy against infections, as the words more literally say, in
      {{ this.strongest_sacrifice(["base", "strong_npi", "weak_npi", "weak_vaccine", "weak_vaccine_seniors", "low_susceptibility", "even_susceptibility", "ramp_up", "open_schools"], "objective") | count(0) }}.
    note: The first sense is what section 5 describes. The second is the more literal.
    control: *scarce
    checks:
      - {sense: the sacrifice in infections, measure: strongest_sacrifice, of: {scenarios: *main, infections_as: outcome}, rule: above, cases: most, unit: percent,
         control: {case: An efficacy of 20% at ages 20-59, settings: {base: {efficacy: [0.65, 0.65, 0.2, 0.2, 0.65, 0.65]}}}}
      - {sense: the sacrifice made by minimising infections, measure: strongest_sacrifice, of: {scenarios: *main, infections_as: objective}, rule: above, cases: most, unit: percent}

  - id: b-order-yll
    location: Section 1
    exhibit: fig02
    statement: In Base, against years of life lost, both essential groups come first, then ages 60-74.
    control: *children
    checks: [{measure: order_of_priority, of: {objective: yll, tiers: [*essential, [60-74]]}, rule: above, unit: percent}]
  - id: b-robust
    location: Section 1
    exhibit: fig04
    statement: In general, who comes first and who follows is robust across the scenarios, though sensitive to efficacy and to susceptibility by age.
    note: We count the scenarios of efficacy and susceptibility all the same. A group follows if it gets a fifth of the doses of month 2 or 3.
    control: *children
    checks:
      - {measure: essential_then, of: {scenarios: *alternatives, followers: *followers}, rule: holds, cases: most}
  - id: b-8-20
    location: Section 1
    exhibit: fig04
    statement: The optimal policies gain 8% to 20% on proportional allocation, each in its own objective.
    cause: Box 1.1 gives 8-23% for the same range, and our upper end agrees with that.
    control: *scarce
    checks:
      - {measure: gain, of: {scenario: &all_but_leaky [base, age_only, strong_npi, weak_npi, weak_vaccine, weak_vaccine_seniors, low_susceptibility, even_susceptibility, ramp_up, open_schools]},
         rule: range, printed: [0.08, 0.20], allow: *gain, unit: percent}

  - id: b-trips
    kind: input
    location: Section 3.2
    exhibit: table1
    statement: A fall from 4.1 to 1.9 days at work is one of 54%.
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
    statement: An R0 of 2.5 gives q = 0.053.
    note: We chose among the interpretations of equation 11 by this value, so the agreement is no evidence.
    needs_original: &own_data It is a property of the data in the authors' 2021 files.
    checks: [{measure: derived, of: {quantity: transmission}, printed: 0.053, digit: 0.001}]
  - id: b-shares
    kind: input
    location: Table 2
    exhibit: table2
    statement: The six ages' shares of the population.
    cause: &other_bands The last two printed values fit ages 60-79 and 80+, not 60-74 and 75+.
    checks: [{measure: by_age, of: {column: people}, printed: [0.06, 0.19, 0.27, 0.26, 0.19, 0.04], digit: 0.01}]
    note: The paper cites another source of population than its authors' later files, which we use.
  - id: b-life-expectancy
    kind: input
    location: Table 2
    exhibit: table2
    statement: The six ages' remaining years of life.
    cause: *other_bands
    checks: [{measure: by_age, of: {column: life_expectancy}, printed: [76, 66, 50, 31, 17, 6], digit: 1, allow: truncated}]
  - id: b-fatality
    absorbs: [b-fatality-oldest]
    kind: input
    location: Table 2
    exhibit: table2
    statement: The six ages' fatality.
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
      In an epidemic that declines or grows faster than Base's, the largest change in a group's share of the first three months' doses is a median of
      {{ (100 * this.largest_shift_in_doses(["strong_npi", "weak_npi"], 3) | median) | number }} points
      ({{ this.largest_shift_in_doses(["strong_npi", "weak_npi"], 3) | span | replace("%", "") }}). In the first month's it is
      {{ (100 * this.largest_shift_in_doses(["strong_npi", "weak_npi"], 1) | median) | number }}
      ({{ this.largest_shift_in_doses(["strong_npi", "weak_npi"], 1) | span | replace("%", "") }}).
    note: The paper does not vary the initial prevalence. So we compare the policies for its strong and weak measures with that for Base, as its section 6 does.
    cause: Some policies respond strongly, such as that against years of life lost under strong measures, but most move few doses. The sentence gives no size.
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
    statement: In Base, in month 1 against deaths, some doses can move among the two essential groups and ages 75+, but not others.
    note: The paper calls the substitution limited. Solved whiskers are wider than those that its Markov chain samples, so we do not judge that word.
    checks:
      - {part: among these, measure: whisker_width, of: {month: 1, objective: deaths, groups: [20-39*, 40-59*, 75+]}, rule: above, allow: shift, unit: percent,
         control: {case: The policy against infections in its place, of: {objective: infections}}}
      - {part: not others, measure: whisker_width, of: {month: 1, objective: deaths, groups: [0-4, 5-19, 20-39, 40-59, 60-74]}, rule: below, allow: few, unit: percent,
         control: {case: Month 4 in place of month 1, of: {month: 4}}}
  - id: b-preschool
    location: Section 5
    exhibit: fig02
    statement: Overall in Base, pre-school children are substantially less targeted than most groups.
    control: *children
    checks: [{measure: shortfall_against_most, of: {group: 0-4}, rule: above, allow: substantial, unit: percent}]
  - id: b-order-deaths
    location: Sections 1 and 5
    exhibit: fig02
    statement: In Base, against deaths the order is older essential workers, ages 75+, ages 60-74, then younger essential workers.
    control: *children
    checks: [{measure: order_of_priority, of: {objective: deaths, tiers: [[40-59*], [75+], [60-74], [20-39*]]}, rule: above, unit: percent}]
  - id: b-yll-earlier
    location: Section 5
    exhibit: fig02
    statement: In Base, younger essential workers and ages 60-74 are targeted earlier against years of life lost than against deaths.
    control: *children
    checks: [{measure: served_earlier, of: {groups: [20-39*, 60-74], objective: yll, than: deaths}, rule: above, unit: percent}]
  - id: b-order-infections
    location: Sections 1 and 5
    exhibit: fig02
    statement: In Base, against infections, younger essential workers come first, followed by older ones and schoolchildren.
    note: The three groups do come in this order. As for Box 1.3, the check also asks that no other group comes between, and other people aged 20-39 do.
    cause: *flat
    control: *children
    checks: [{measure: order_of_priority, of: {objective: infections, tiers: [[20-39*], [40-59*, 5-19]]}, rule: above, unit: percent}]
  - id: b-age-only-similar
    location: Section 5
    exhibit: fig05
    statement: The age-only model's results are broadly similar.
    note: The next sentence gives the early difference, which is that the main model serves essential workers first.
    control: {case: Children as susceptible as adults in place of Base, of: {against: even_susceptibility}}
    checks:
      - {sense: after six months, measure: age_only_difference, of: {month: 6}, rule: below, allow: similar, cases: most, unit: percent}
      - {sense: after three months, measure: age_only_difference, of: {month: 3}, rule: below, allow: similar, cases: most, unit: percent}
  - id: b-age-only
    location: Section 5
    exhibit: fig05
    statement: Unlike the age-only model, the main one puts essential workers before other adults of working age, and before ages 60+.
    control: *children
    checks:
      - {part: before other adults, measure: served_before, of: {groups: *essential, others: [20-39, 40-59]}, rule: above, unit: percent}
      - {part: before ages 60+, measure: share_of_month, of: {month: 1, groups: *seniors}, rule: below, printed: 0.5, unit: percent, control: *low_r0}
      - {part: unlike age-only, measure: share_of_month, of: {month: 1, groups: *seniors, objectives: [deaths], scenarios: [age_only]}, rule: above, printed: 0.5, unit: percent}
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
    statement: In Base, the policy against deaths gives more infections than proportional allocation does.
    cause: >-
      Serving ages 75+ sooner costs almost nothing in deaths and much in infections. With one assumption or input changed at a time, the change
      in infections at the optimum is {{ published.variant("infections_change_under_min_deaths") | span }}.
    control: *children
    checks: [{measure: outcome_over_proportional, of: {objective: deaths, outcome: infections}, rule: above, printed: 1}]
  - id: b-yll-second
    location: Section 5
    exhibit: fig03
    statement: In Base, the policy against years of life lost is second best on both other outcomes.
    control: *fails_seniors
    checks: [{measure: lead_as_second_best, of: {objective: yll}, rule: above, unit: percent}]

  - id: b-differences-lessen
    location: Sections 5 and 5.1
    exhibit: fig04
    statement: In general, differences between groups lessen by month six, though not completely.
    note: Any order of priority tends to this, once doses have reached over half of the people.
    control: *scarce
    checks: [{measure: change_in_unevenness, of: {scenarios: *main}, rule: below, cases: most}]
  - id: b-even-children
    absorbs: [b-even-losers]
    kind: conclusion
    location: Box 1.6; section 5.1
    exhibit: fig17
    statement: >-
      Some results are sensitive to the scenario, especially to children's susceptibility. If it equals adults', the first three months'
      doses move substantially to schoolchildren, from older essential workers (deaths, infections) or ages 60-74 (years of life lost).
    finding: >-
      With children as susceptible as adults, schoolchildren's coverage after three months rises by a median of
      {{ (100 * this.shift_from_base(["even_susceptibility"], ["5-19"]) | median) | number }} points
      ({{ this.shift_from_base(["even_susceptibility"], ["5-19"]) | span | replace("%", "") }}) over the three objectives.
    note: We compare it with the scenarios that have Base's supply and Base's susceptibility.
    control: *children
    checks:
      - {part: especially, measure: shifts_more_than, rule: above, cases: most, unit: percent,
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
      Weaker vaccines do not substantially change coverage at three months, except against deaths, where doses shift from ages 60-74
      to younger essential workers.
    cause: *flat
    control: *fails_seniors
    checks:
      - {part: little change, measure: largest_shift, of: {scenarios: *weak, objectives: [yll, infections]}, rule: below, allow: similar, unit: percent, control: *even}
      - {part: from ages 60-74, measure: shift_from_base, of: {scenarios: *weak, groups: [60-74], objectives: [deaths]}, rule: below, allow: shift, unit: percent}
      - {part: to younger essential workers, measure: shift_from_base, of: {scenarios: *weak, groups: [20-39*], objectives: [deaths]}, rule: above, allow: shift, unit: percent}
  - id: b-ramp-up
    location: Section 5.1
    exhibit: fig19
    statement: >-
      With a slower start, the deficit falls mainly on older essential workers and ages 60-74 (deaths), ages 60-74 and younger essential
      workers (years of life lost), or older essential workers and schoolchildren (infections).
    cause: *flat
    control: *fails_seniors
    checks:
      - {measure: part_of_deficit, of: {named: {deaths: [40-59*, 60-74], yll: [60-74, 20-39*], infections: [40-59*, 5-19]}}, rule: above, printed: 0.5, unit: percent}
  - id: b-never-targeted
    absorbs: [b-only-two]
    kind: conclusion
    location: Box 1.4; section 5.1
    exhibit: fig04
    statement: At three months, the only two groups that are consistently not targeted are pre-school children and older non-essential workers.
    finding: >-
      Over nine scenarios and three objectives, coverage after three months is under 5% for pre-school children in
      {{ this.coverage_of(3, ["0-4"], ["base", "strong_npi", "weak_npi", "weak_vaccine", "weak_vaccine_seniors", "low_susceptibility", "even_susceptibility", "ramp_up", "open_schools"]) | count(below=0.05) }}
      cases, and for older non-essential workers in
      {{ this.coverage_of(3, ["40-59"], ["base", "strong_npi", "weak_npi", "weak_vaccine", "weak_vaccine_seniors", "low_susceptibility", "even_susceptibility", "ramp_up", "open_schools"]) | count(below=0.05) }}.
    note: We read "not targeted" as hardly any coverage.
    cause: >-
      With weaker vaccines, our policy against years of life lost turns to older non-essential workers in month 3. Our reconstruction
      may differ from the authors' there.
    checks:
      - {part: these two, measure: coverage_of, of: {month: 3, groups: [0-4, 40-59], scenarios: *main}, rule: below, allow: few, unit: percent, control: *children}
      - {part: no others, measure: greatest_coverage, of: {month: 3, groups: [5-19, 20-39, 20-39*, 40-59*, 60-74, 75+], scenarios: *main},
         rule: above, allow: shift, unit: percent, control: *scarce}
  - id: b-always-targeted
    location: Section 5.1
    exhibit: fig04
    statement: "By six months two groups are consistently targeted: older and younger essential workers."
    checks:
      - {sense: at least these two, measure: lead_over_population, of: {month: 6, groups: *essential, scenarios: *main}, rule: above, unit: percent, control: *children}
      - {sense: these two alone, part: these, measure: lead_over_population, of: {month: 6, groups: *essential, scenarios: *main}, rule: above, unit: percent, control: *children}
      - {sense: these two alone, part: no others, measure: least_lead, of: {month: 6, groups: [0-4, 5-19, 20-39, 40-59, 60-74, 75+], scenarios: *main}, rule: below, unit: percent, control: *fails_seniors}
  - id: b-top-two-6
    absorbs: [b-top-two-3]
    location: Section 5.1
    exhibit: fig04
    statement: For each objective an essential group is first or second in coverage, unless children are as susceptible as adults.
    cause: Our optima finish the seniors, who have more susceptibles left to vaccinate than essential workers do. The groups are only a few points apart.
    control: *children
    checks:
      - {sense: after six months, measure: lead_for_second_place, of: {month: 6, scenarios: *but_even}, rule: above, unit: percent}
      - {sense: after three months, measure: lead_for_second_place, of: {month: 3, scenarios: *but_even}, rule: above, unit: percent}

  - id: b-leaky-similar
    location: Section 5.2
    exhibit: fig23
    statement: In general, the three partly effective vaccines give results similar to Base.
    note: The paper goes on to list the shifts, and ours are mostly among the groups that it names. A small group's coverage can move far with few doses.
    control: *even
    checks:
      - {sense: shares of the doses, measure: largest_shift_in_doses, of: {scenarios: *leaky, month: 6}, rule: below, allow: similar, cases: most, unit: percent}
      - {sense: coverage after three months, measure: largest_shift, of: {scenarios: *leaky}, rule: below, allow: similar, cases: most, unit: percent}
      - {sense: coverage after six months, measure: largest_shift, of: {scenarios: *leaky, month: 6}, rule: below, allow: similar, cases: most, unit: percent}
  - id: b-leaky-seniors
    location: Section 5.2
    exhibit: fig23
    statement: The vaccines All 65% and 90%-10% give a greater share to ages 60+ than Base does, against deaths and years of life lost.
    checks:
      - {sense: after three months, measure: shift_from_base, of: {scenarios: [leaky_all_65, leaky_90_10], groups: *seniors, objectives: [deaths, yll]}, rule: above, unit: percent,
         control: &weak_seniors {case: A vaccine that is weak in seniors in their place, of: {scenarios: [weak_vaccine_seniors]}}}
      - {sense: after six months, measure: shift_from_base, of: {scenarios: [leaky_all_65, leaky_90_10], groups: *seniors, objectives: [deaths, yll], month: 6}, rule: above, unit: percent,
         control: *weak_seniors}
  - id: b-70-30-to
    absorbs: [b-70-30-from]
    location: Section 5.2
    exhibit: fig23
    statement: >-
      The 70%-30% vaccine is qualitatively different from the others, shifting priority to younger essential workers and away from
      older non-essential workers. The paper names no objective.
    cause: >-
      At our optima the shift from Base goes the other way: against deaths and years of life lost, younger essential workers' coverage after three
      months changes by {{ published.shift_from_base(["leaky_70_30"], ["20-39*"], ["deaths", "yll"]) | span | replace("%", " points") }}.
      Its policies do not stand apart from those of the other two vaccines.
    control: *children
    checks:
      - {part: different, measure: stands_apart, of: {scenario: leaky_70_30, others: [leaky_all_65, leaky_90_10]}, rule: above, allow: substantial, cases: most, unit: percent}
      - {sense: a shift from Base, measure: shift_between, of: {scenario: leaky_70_30, against: [base], towards: 20-39*, away_from: 40-59},
         rule: above, allow: shift, cases: most, unit: percent}
      - {sense: a shift from the other two vaccines, measure: shift_between, of: {scenario: leaky_70_30, against: [leaky_all_65, leaky_90_10], towards: 20-39*, away_from: 40-59},
         rule: above, allow: shift, cases: most, unit: percent}
  - id: b-8-23
    kind: conclusion
    location: Box 1.1
    exhibit: fig04
    statement: Depending on the alternative scenario, prioritising can gain 8% to 23%.
    finding: >-
      Over ten scenarios and three objectives the median gain is
      {{ this.gain(scenario=["base", "age_only", "strong_npi", "weak_npi", "weak_vaccine", "weak_vaccine_seniors", "low_susceptibility", "even_susceptibility", "ramp_up", "open_schools"]) | median | percent(1) }},
      and the range is {{ this.gain(scenario=["base", "age_only", "strong_npi", "weak_npi", "weak_vaccine", "weak_vaccine_seniors", "low_susceptibility", "even_susceptibility", "ramp_up", "open_schools"]) | span(1) }}.
    note: The scenarios are those of Table 3 and Appendix B. We leave out Appendix C's, which use another model.
    cause: Our range lies inside the printed one. Its lower end misses the tolerance by far less than the choice of specification moves a gain, so this is no evidence against the paper.
    control: *scarce
    checks: [{measure: gain, of: {scenario: *all_but_leaky}, rule: range, printed: [0.08, 0.23], allow: *gain, unit: percent}]
  - id: b-base-oldest
    absorbs: [b-strong-npi-declining, b-strong-npi-oldest]
    location: Section 6
    exhibit: fig07
    statement: >-
      Against deaths, ages 75+ are prioritised in month 1 under strong measures, where infections are declining; in Base they are not
      until month 2.
    note: We read "prioritised" as a fifth or more of the month's doses.
    control: *fails_seniors
    checks:
      - {part: declining, measure: reproduction_number, of: {scenario: strong_npi}, rule: below, printed: 1, control: {case: Base in its place, of: {scenario: base}}}
      - {part: month 1 under strong measures, measure: share_of_month, of: {month: 1, groups: [75+], objectives: [deaths], scenarios: [strong_npi]}, rule: above, printed: 0.2, unit: percent}
      - {part: month 1 in Base, measure: share_of_month, of: {month: 1, groups: [75+], objectives: [deaths]}, rule: below, printed: 0.2, unit: percent, control: *low_r0}
      - {part: month 2 in Base, measure: share_of_month, of: {month: 2, groups: [75+], objectives: [deaths]}, rule: above, printed: 0.2, unit: percent}
  - id: b-asymmetry
    kind: input
    location: Appendix A.2
    exhibit: table1
    statement: The two counts of the contacts between a pair of ages can show small differences, which the paper averages out.
    note: >-
      The sentence says "can", so one pair is enough. Most differences are not small: the two counts differ by a median factor of
      {{ published.derived("median_contact_asymmetry") | number(1) }}, and at most {{ published.derived("largest_contact_asymmetry") | number(1) }}.
    checks: [{part: least ratio, measure: derived, of: {quantity: least_contact_asymmetry}, rule: below, printed: 1, allow: similar}]

  - id: b-c-similar
    location: Appendix C
    exhibit: fig23
    statement: In general, All 65% gives results similar to Base.
    control: *even
    checks:
      - {sense: after three months, measure: largest_shift, of: {scenarios: [leaky_all_65]}, rule: below, allow: similar, cases: most, unit: percent}
      - {sense: after six months, measure: largest_shift, of: {scenarios: [leaky_all_65], month: 6}, rule: below, allow: similar, cases: most, unit: percent}
  - id: b-c-who-shifts
    location: Appendix C
    exhibit: fig23
    statement: When shifts are apparent under All 65%, they typically involve younger essential workers or ages 60-74.
    note: One of the two groups shifting is enough, and it need not shift the most.
    control: {case: Pre-school children and older essential workers in their place, of: {groups: [0-4, 40-59*]}}
    checks: [{measure: part_in_apparent_shifts, of: {scenario: leaky_all_65, groups: [20-39*, 60-74]}, rule: above, allow: shift, cases: most, unit: percent}]
  - id: b-c-insensitive
    location: Appendix C
    exhibit: fig23
    statement: >-
      With partly effective vaccines, coverage after three months is relatively insensitive against deaths or infections, but for
      90%-10% against infections.
    checks:
      - {sense: less sensitive than against years of life lost, measure: shifts_less_than, of: {scenarios: *leaky, objectives: [deaths, infections], than: yll, but: &exception [leaky_90_10, infections]},
         rule: above, cases: most, unit: percent, control: {case: The weak vaccine of Table 3 in their place, of: {scenarios: [weak_vaccine]}}}
      - {sense: little changed, measure: largest_shift, of: {scenarios: *leaky, objectives: [deaths, infections], but: *exception}, rule: below, allow: similar, cases: most, unit: percent,
         control: *even}
  - id: b-c-to-extremes
    absorbs: [b-c-from-children]
    location: Appendix C
    exhibit: fig28
    statement: With 90%-10%, the policy against infections shifts its first three months' doses from schoolchildren to the youngest and the oldest.
    cause: >-
      At our optimum the doses go to other adults aged 20-39, whose coverage rises by
      {{ published.shift_from_base(["leaky_90_10"], ["20-39"], ["infections"]) | span | replace("%", " points") }}, and none to the youngest or the oldest.
    control: *children
    checks:
      - {part: from schoolchildren, measure: shift_from_base, of: {scenarios: [leaky_90_10], groups: [5-19], objectives: [infections]}, rule: below, allow: shift, unit: percent}
      - {part: to the youngest, measure: shift_from_base, of: {scenarios: [leaky_90_10], groups: [0-4], objectives: [infections]}, rule: above, allow: shift, unit: percent}
      - {part: to the oldest, measure: shift_from_base, of: {scenarios: [leaky_90_10], groups: [75+], objectives: [infections]}, rule: above, allow: shift, unit: percent}
      - {part: more than to others, measure: rise_over_others, of: {scenario: leaky_90_10, objective: infections, groups: [0-4, 75+]}, rule: above, unit: percent}
  - id: b-c-yll
    location: Appendix C
    exhibit: fig23
    statement: Against years of life lost, partly effective vaccines bring substantial shifts among younger essential workers and the two groups of seniors.
    cause: *flat
    control: *children
    checks: [{measure: median_shift_of_each, of: {scenarios: *leaky, objective: yll, groups: [20-39*, 60-74, 75+]}, rule: above, allow: substantial, unit: percent}]
  - id: b-c-six-months-old
    absorbs: [b-c-six-months-young]
    location: Appendix C
    exhibit: fig23
    statement: After six months, shifts lie mostly under age 40 against deaths and years of life lost, and over 40 against infections, 90%-10% aside.
    cause: *flat
    control: *fails_seniors
    checks:
      - {part: under 40, measure: where_shifts_lie, of: {scenarios: *leaky, objectives: [deaths, yll], groups: [0-4, 5-19, 20-39, 20-39*]}, rule: above, cases: most, unit: percent}
      - {part: over 40, measure: where_shifts_lie, of: {scenarios: [leaky_all_65, leaky_70_30], objectives: [infections], groups: [40-59, 40-59*, 60-74, 75+]},
         rule: above, cases: most, unit: percent}

errata:
  - location: Appendix A.2
    text: >-
      It describes five ages that end at 80, where the model has six, and does not say what contacts the over-80s have. The authors'
      files of 2021, which we follow, give them none; we infer that the preprint did too. The corrected specification gives them some.
    effect: >-
      With the rates of ages 75-79 the gain in deaths is {{ published.variant("gain_deaths", "over_80_contacts") | span(1) }}, or
      {{ published.variant("deaths_averted", "over_80_contacts").item() | round(-2) | number }} deaths against {{ published.deaths_averted() | round(-2) | number }}.
    exhibit: ambiguities
  - location: Table 2
    text: Fatality and life expectancy are truncated, and the last two life expectancies fit other age bands.
    effect: >-
      With the printed values the gain in deaths is {{ published.variant("gain_deaths", "severity") | span(1) }}, and ages 75+ get
      {{ published.variant("first_month_share_of_oldest", "severity") | span }} of month 1, against
      {{ published.variant("gain_deaths", "none") | span(1) }} and {{ published.variant("first_month_share_of_oldest", "none") | span }}.
    exhibit: ambiguities
  - location: Table 2
    text: One population share has a misplaced point, and the last two fit other age bands.
    effect: With the printed shares the gain in deaths is {{ published.variant("gain_deaths", "shares") | span(1) }}.
    exhibit: ambiguities
  - location: Appendix A.2
    text: The employed share is never given, and the printed shares imply a lower one than the authors' later files have.
    effect: With the implied share the gain in deaths is {{ published.variant("gain_deaths", "employment") | span(1) }}.
    exhibit: ambiguities
  - location: Section 3.4; Table 2
    text: The number exposed on day 0 is not given, and the text and the table spread the first cases differently.
    effect: >-
      The gain in deaths is {{ published.variant("gain_deaths", "initial_exposed") | span(1) }} with some exposed, and
      {{ published.variant("gain_deaths", "seeding") | span(1) }} with cases spread by population.
    exhibit: ambiguities
  - location: Equation 11
    text: It has an extra factor of the population shares, and one contact matrix where the sick have their own.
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
      Three lists have five entries for six ages. The prose swaps the symptomatic and asymptomatic rates. The annealing
      step's inequality is reversed. Fatality is called a share of infections but applied to symptomatic cases, which we keep.
    exhibit: table3
