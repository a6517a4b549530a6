# Claims of Meehan 2020, in our words: one entry a sentence. docs/audit.md explains the fields; shares are fractions.
anchors:
  - &examples [IND, CHN, GBR]
  - &burdens [hospitalisations, deaths]
  - &youngest {case: Youngest first in place of the optimiser, rule: youngest first}
  - &oldest {case: Oldest first in place of the optimiser, rule: oldest first}
  - &weaker {case: A vaccine of 70% efficacy, of: {efficacy: 0.7, elderly: 1.0}}
  - &for_deaths {case: The allocation that minimises deaths in its place, of: {objective: deaths}}
  - &for_transmission {case: The allocation that minimises transmission in its place, of: {objective: reff}}
  - &china {case: China in their place, of: {where: [CHN]}}
  - &even_severity {case: The same severity at all ages, settings: {countries: [IND], fatality_rate: &flat [0.01, 0.01, 0.01, 0.01, 0.01, 0.01, 0.01,
                    0.01, 0.01, 0.01, 0.01, 0.01, 0.01, 0.01, 0.01, 0.01], hospitalisation_rate: *flat}}
  - &untargeted {case: Uniform thresholds in place of targeted ones, of: {column: uniform}}
  - &targeted {case: Targeted thresholds in place of uniform ones, of: {column: optimised}}
  # Reff at full coverage is the same under any rule, and a fixed one is quicker than the optimiser.
  - &little_asymptomatic_spread {case: Asymptomatic infections a twentieth as infectious, rule: oldest first, of: {scenario: low_asymptomatic},
                           settings: {sensitivity: {low_asymptomatic_infectiousness: 0.05}}}
  - &milder_loss {rule: oldest first, settings: {countries: [FRA], sensitivity: {lower_efficacy: 0.8, elderly_relative_efficacy: 0.75}}}
  - &even_everywhere {case: Equal susceptibility at all ages, settings: {models: {M1: {susceptibility: [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]}}}}
  - &own_r0 It depends on each country's own R0, which the packaged inputs lack.
  - &annealing {text: "One point, by which the authors' annealing can miss an optimised threshold.", absolute: 0.01}
  - &near_optimal {text: The paper's near-optimality tolerance of 1%., absolute: 0.01}

findings:
  - location: Figure 2; our comparison
    text: For deaths, vaccinating the oldest first typically achieves nearly all the benefit of the optimal allocation.
    effect: >-
      {% set share = published.oldest_first_share_of_optimum("deaths", 0.2) %} At 20% coverage it achieves
      {{ share | median_and_range(1) }} of that benefit, and over 99% in {{ share | count(0.99) }} countries. In the corrected
      model it achieves as little as {{ corrected.oldest_first_share_of_optimum("deaths", 0.2) | min | percent(0) }}, and at 60%
      coverage it exceeds 99% in only {{ corrected.oldest_first_share_of_optimum("deaths", 0.6) | count(0.99) }} countries.
    exhibit: fig02
  - location: Figure 2; our comparison
    text: >-
      Vaccinating the oldest first is a poor way to reduce transmission, and can miss herd immunity that the same supply would
      give.
    effect: >-
      At 20% coverage it achieves {{ published.oldest_first_share_of_optimum("reff", 0.2) | median_and_range }} of the optimal
      reduction in Reff, and does worse than uniform allocation in
      {{ published.oldest_first_gain_over_uniform("reff", 0.2) | count(below=0) }} countries. At 60% coverage it misses herd
      immunity in {{ published.oldest_first_reff_where_herd_immunity_is_possible(0.6) | count(1) }} countries that could reach it.
    exhibit: fig02
  - location: Equations 10-12
    text: >-
      The model counts an infection-blocking vaccine's protection twice, and lets protected people transmit. Reff, the
      herd-immunity thresholds and the results of uniform allocation are unaffected.
    effect: >-
      With both errors corrected, the optimal allocation at 20% coverage averts a median of
      {{ published.deaths_averted_by_best_plan("protection") | median | percent(0) }} of deaths, not
      {{ published.deaths_averted_by_best_plan("none") | median | percent(0) }}.
    exhibit: table_readings
  - location: Figures 2 and 3
    text: The allocations that minimise transmission are global optima.
    effect: >-
      Branch and bound proves this in {{ published.optimum("certified", objective="reff", mode=none) | count(0) }} baseline
      problems.
    exhibit: fig03

claims:
  - id: m-halving
    kind: conclusion
    location: Title; Discussion
    exhibit: fig02
    statement: Targeting by age can halve the doses needed for the same reduction in deaths, hospitalisations or transmission.
    note: >-
      {% set r0 = published.country_input("r0") %}{% set halved = published.doses_saved_for_herd_immunity() > 0.5 %} The paper
      says "can", so one country is enough. The countries that save over half the doses number
      {{ published.doses_saved_for_equal_effect("deaths") | count(0.5) }} for deaths,
      {{ published.doses_saved_for_equal_effect("hospitalisations") | count(0.5) }} for hospitalisations and
      {{ published.doses_saved_for_equal_effect("reff") | count(0.5) }} for transmission. {% if halved.any() %}Those that do so
      for herd immunity have a median R0 of {{ r0[halved] | median | number(1) }}, against {{ r0 | median | number(1) }}
      overall.{% endif %}
    finding: >-
      At 20% coverage, targeting needs {{ this.doses_saved_for_equal_effect("deaths") | median_and_range }} fewer doses than
      uniform allocation to avert as many deaths. The median saving is
      {{ this.doses_saved_for_equal_effect("hospitalisations") | median | percent(0) }} for hospitalisations and
      {{ this.doses_saved_for_equal_effect("reff") | median | percent(0) }} for transmission. For herd immunity it is
      {{ this.doses_saved_for_herd_immunity() | median | percent(0) }}, and over half in
      {{ this.doses_saved_for_herd_immunity() | count(0.5) }} countries.
    control: *youngest
    checks:
      - {part: deaths, measure: doses_saved_for_equal_effect, of: {objective: deaths}, rule: above, printed: 0.5, cases: some, unit: percent}
      - {part: hospitalisations, measure: doses_saved_for_equal_effect, of: {objective: hospitalisations}, rule: above, printed: 0.5, cases: some, unit: percent}
      - {part: transmission, measure: doses_saved_for_equal_effect, of: {objective: reff}, rule: above, printed: 0.5, cases: some, unit: percent}
  - id: m-middle-aged-first
    kind: conclusion
    location: Abstract; Discussion
    exhibit: fig03
    statement: To minimise transmission, ages 30-59 typically have the highest priority.
    finding: >-
      With doses for 20% of people, coverage at ages 30-59 exceeds that of both younger and older people by
      {{ this.lead_with_few_doses((30, 59), "reff") | median_and_range(points=true) }}. They come first in
      {{ this.lead_with_few_doses((30, 59), "reff") | count(0) }} countries.
    control: *for_deaths
    checks:
      - {measure: lead_with_few_doses, of: {ages: [30, 59], objective: reff}, rule: above, cases: most, unit: percent}
  - id: m-old-first-deaths
    absorbs: [m-old-first-hospitalisations]
    kind: conclusion
    location: Abstract; Results, fixed doses; Discussion
    exhibit: fig03
    statement: While doses are scarce, ages 60+ have the highest priority for minimising deaths and hospitalisations.
    finding: >-
      When minimising deaths in countries where 20% coverage does not end the epidemic, coverage at ages 60+ exceeds that of
      younger people by {{ this.lead_with_few_doses((60, 120), "deaths") | median_and_range(points=true) }}. They come first in
      {{ this.lead_with_few_doses((60, 120), "deaths") | count(0) }} countries for deaths, and
      {{ this.lead_with_few_doses((60, 120), "hospitalisations") | count(0) }} for hospitalisations.
    control: *for_transmission
    checks:
      - {part: deaths, measure: lead_with_few_doses, of: {ages: [60, 120], objective: deaths}, rule: above, cases: most, unit: percent}
      - {part: hospitalisations, measure: lead_with_few_doses, of: {ages: [60, 120], objective: hospitalisations}, rule: above, cases: most, unit: percent}
  - id: m-switch
    kind: conclusion
    location: Abstract; Results, fixed doses; Discussion
    exhibit: fig03
    statement: >-
      Once the supply is enough for herd immunity, the priority for minimising deaths and hospitalisations generally switches from
      ages 60+ to the middle-aged.
    finding: >-
      At the herd-immunity threshold, coverage at ages 30-59 exceeds that at ages 60+ by
      {{ this.middle_aged_lead_at_threshold(none, "baseline") | median_and_range(points=true) }}. The priority switches in
      {{ this.switches_to_middle_aged("deaths") | count(0) }} countries for deaths, and
      {{ this.switches_to_middle_aged("hospitalisations") | count(0) }} for hospitalisations.
    control: *for_transmission
    checks:
      - {part: deaths, measure: switches_to_middle_aged, of: {objective: deaths}, rule: holds, cases: most}
      - {part: hospitalisations, measure: switches_to_middle_aged, of: {objective: hospitalisations}, rule: holds, cases: most}
  - id: m-double-deaths
    absorbs: [m-double-reff, m-double-hospitalisations]
    kind: conclusion
    location: Abstract
    exhibit: fig02
    statement: For each objective, targeting can more than double the effect of a given vaccine supply.
    finding: >-
      At 20% coverage, targeting averts {{ (this.effectiveness("deaths") - 1) | median_and_range }} more deaths than uniform
      allocation. It more than doubles the effect in {{ this.effectiveness("deaths") | count(2) }} countries for deaths,
      {{ this.effectiveness("hospitalisations") | count(2) }} for hospitalisations and {{ this.effectiveness("reff") | count(2) }}
      for transmission.
    note: For transmission this is the same test as halving the doses, since Reff falls linearly with uniform coverage.
    control: *youngest
    checks:
      - {part: deaths, measure: effectiveness, of: {objective: deaths}, rule: above, printed: 2, cases: some}
      - {part: hospitalisations, measure: effectiveness, of: {objective: hospitalisations}, rule: above, printed: 2, cases: some}
      - {part: transmission, measure: effectiveness, of: {objective: reff}, rule: above, printed: 2, cases: some}

  - id: m-countries
    kind: input
    location: Main text
    exhibit: fig04
    statement: The analysis covers 179 countries.
    needs_original: The authors' list of countries is an original file.
    checks: [{measure: countries_counted, printed: 179}]
  - id: m-literature
    kind: input
    location: Main text
    statement: Trial efficacies exceed 90%, and by some estimates up to 30% of infections are asymptomatic.
    cannot_check: These are quoted from other studies, whose data are not among the inputs.
  - id: m-homogeneous-coverage
    absorbs: [m-homogeneous-immunity]
    kind: input
    location: Main text
    statement: With homogeneous mixing, an R0 of 2 to 3 needs 50-67% immune, which is approximately 56-75% coverage at 90% efficacy.
    checks:
      - {part: share immune, measure: even_mixing_threshold, of: {r0: [2, 3], efficacy: 1}, rule: range, printed: [0.5, 0.67], digit: 0.01, unit: percent}
      - {part: coverage, measure: even_mixing_threshold, of: {r0: [2, 3], efficacy: 0.9}, rule: range, printed: [0.56, 0.75], digit: 0.01, allow: about, unit: percent}
  - id: m-r0
    kind: input
    location: Figure 1
    exhibit: fig01
    statement: R0 is 2.2 in India, 2.6 in China and 2.3 in the United Kingdom.
    needs_original: The packaged run takes these values from the paper.
    checks: [{measure: country_input, of: {column: r0, where: *examples}, printed: [2.2, 2.6, 2.3], digit: 0.1}]

  - id: m-india-upward
    absorbs: [m-india-young]
    location: Results, transmission rates
    exhibit: fig01
    statement: >-
      In countries with young populations, such as India, transmission is predominantly driven by ages 0-29, particularly within an age
      and from younger to older ages, though ages 20-59 often add some between generations.
    note: >-
      The sentence describes Figure 1, which our copy lacks, so we check India's transmission matrix. Ages 0-29 have its largest
      entries, which is how we interpret "predominantly", and cause {{ published.share_caused("IND", (0, 29)) | percent(0) }} of
      infections. "Younger to older" may mean among ages 0-29, since the paper mentions transmission between generations
      separately.
    checks:
      - {part: driven by ages 0-29, measure: brightest_cells_of_the_young, of: {iso3: IND}, rule: above, printed: 0.5, unit: percent,
         control: &in_china {case: China in place of India, of: {iso3: CHN}}}
      - {part: within an age group, measure: own_age_intensity, of: {iso3: IND, ages: [0, 29]}, rule: above, printed: 0.5, unit: percent,
         control: &oldest_bands {case: Ages 60+ in place of the young, of: {ages: [60, 79]}}}
      - {sense: upward spread among ages 0-29, part: ratio to the reverse, measure: upward_over_downward, of: {iso3: IND, younger: among under 30}, rule: above, printed: 1,
         control: *in_china}
      - {sense: spread from ages 0-29 to ages 30+, part: ratio to the reverse, measure: upward_over_downward, of: {iso3: IND, younger: under 30}, rule: above, printed: 1,
         control: *even_everywhere}
  - id: m-china-old
    location: Results, transmission rates
    exhibit: fig01
    statement: In China transmission is much more concentrated in the older ages.
    control: {case: Italy in place of China, of: {iso3: ITA}}
    checks: [{measure: more_caused_by_the_old, of: {iso3: CHN, than: [IND, GBR]}, rule: above, allow: substantial, unit: percent}]
  - id: m-top-heavy
    absorbs: [m-uk-adults]
    location: Results, transmission rates
    exhibit: fig01
    statement: >-
      Besides intense transmission within ages under 20, high-income countries such as the United Kingdom have considerably more
      transmission between generations from ages 20-69, and more still where the population is old, as in Japan and Hong Kong.
    needs_original: *own_r0
    note: As in Figure 1, each matrix is scaled to its country's R0. Japan and Hong Kong come out higher because their R0 is higher.
    checks:
      - {part: within ages under 20, measure: own_age_intensity, of: {iso3: GBR, ages: [0, 19]}, rule: above, printed: 0.5, unit: percent,
         control: *oldest_bands}
      - {part: between generations in the United Kingdom, measure: between_generations, of: {where: [GBR], over: IND}, rule: above, printed: 1, allow: substantial,
         control: {case: Mozambique in its place, of: {where: [MOZ]}}}
      - {sense: Japan and Hong Kong, measure: between_generations, of: {where: [JPN, HKG], over: GBR}, rule: above, printed: 1,
         control: {case: Germany and Italy in their place, of: {where: [DEU, ITA]}}}
      - {sense: older countries in general, part: correlation with median age, measure: between_generations_by_median_age, rule: above, control: *even_everywhere}

  - id: m-targeting-cuts
    location: Results, fixed doses
    exhibit: fig02
    statement: Targeting dramatically lowers Reff, hospitalisations and deaths, compared with uniform allocation.
    finding: >-
      Across Figure 2, it lowers deaths by {{ this.cut_against_uniform(["IND", "CHN", "GBR"], "deaths") | median_and_range }}, hospitalisations by
      {{ this.cut_against_uniform(["IND", "CHN", "GBR"], "hospitalisations") | median_and_range }} and Reff by
      {{ this.cut_against_uniform(["IND", "CHN", "GBR"], "reff") | median_and_range }}.
    control: *youngest
    checks:
      - {part: deaths, measure: cut_against_uniform, of: {where: *examples, objective: deaths}, rule: above, allow: substantial, cases: most, unit: percent}
      - {part: hospitalisations, measure: cut_against_uniform, of: {where: *examples, objective: hospitalisations}, rule: above, allow: substantial,
         cases: most, unit: percent}
      - {part: transmission, measure: cut_against_uniform, of: {where: *examples, objective: reff}, rule: above, allow: substantial, cases: most,
         unit: percent, control: *oldest}
  - id: m-gap-burden
    absorbs: [m-gap-reff]
    location: Results, fixed doses
    exhibit: fig02
    statement: Targeted and uniform allocation differ most at intermediate coverage, e.g. 40-60%.
    note: >-
      The absolute difference, which Figure 2 shows, peaks at 40-60% coverage for Reff, but mostly at 20% for hospitalisations and
      deaths. The relative difference peaks at 60% wherever only targeting ends the epidemic at that coverage.
    control: *youngest
    checks:
      - {sense: the absolute difference, measure: coverage_of_widest_gap, of: {where: *examples, scale: absolute}, rule: within, printed: [0.4, 0.6], cases: most, unit: percent}
      - {sense: the relative difference, measure: coverage_of_widest_gap, of: {where: *examples, scale: relative}, rule: within, printed: [0.4, 0.6], cases: most, unit: percent}
  - id: m-older-gain
    absorbs: [m-china-gains, m-uk-gains]
    location: Results, fixed doses
    exhibit: fig02
    statement: >-
      Targeting gives greater reductions in all three objectives where contacts are concentrated, as in China, and where the
      median age is higher, as in the United Kingdom.
    note: Older countries have more deaths to avert, which favours them in absolute terms, as plotted in Figure 2.
    control: *youngest
    checks:
      - {sense: absolute reductions, part: China minus India, measure: greater_gap, of: {iso3: CHN, than: IND, scale: absolute}, rule: above}
      - {sense: absolute reductions, part: United Kingdom minus India, measure: greater_gap, of: {iso3: GBR, than: IND, scale: absolute}, rule: above}
      - {sense: absolute reductions, part: correlation with median age, measure: gap_against_median_age, of: {scale: absolute}, rule: above}
      - {sense: relative reductions, part: China minus India, measure: greater_gap, of: {iso3: CHN, than: IND, scale: relative}, rule: above, unit: percent}
      - {sense: relative reductions, part: United Kingdom minus India, measure: greater_gap, of: {iso3: GBR, than: IND, scale: relative}, rule: above, unit: percent,
         control: *oldest}
      - {sense: relative reductions, part: correlation with median age, measure: gap_against_median_age, of: {scale: relative}, rule: above, control: *oldest}
    needs_original: *own_r0
  - id: m-infection-better
    kind: input
    location: Results, fixed doses
    exhibit: fig02
    statement: A vaccine that blocks infection lowers all three objectives more than one that blocks disease.
    note: >-
      At equal efficacy and coverage, blocking infection prevents all that blocking disease does, and asymptomatic transmission
      too.
    checks: [{measure: advantage_of_vaccine, of: {where: *examples}, rule: above, unit: percent}]
  - id: m-disease-unreachable
    absorbs: [m-samoa]
    location: Results, fixed doses; Discussion
    exhibit: fig02
    statement: >-
      A disease-blocking vaccine loses most on transmission: it fails to give herd immunity in almost all countries, the exceptions
      being those with an R0 very close to 1, such as Samoa.
    needs_original: *own_r0
    checks:
      - {part: greatest loss is for transmission, measure: greater_shortfall, of: {where: *examples, objective: reff}, rule: above, cases: most, unit: percent,
         control: *youngest}
      - {part: Reff at full coverage, measure: reff_at_full_coverage, of: {mode: disease}, rule: above, printed: 1, cases: nearly all, control: *little_asymptomatic_spread}
      - {part: Samoa's Reff at full coverage, measure: reff_at_full_coverage, of: {mode: disease, where: [WSM]}, rule: below, printed: 1,
         control: {case: New Zealand in place of Samoa, of: {where: [NZL]}}}
  - id: m-greater-scope
    location: Discussion
    exhibit: fig02
    statement: A vaccine that blocks infection leaves greater scope for optimisation when minimising transmission.
    control: {case: Deaths in place of transmission, of: {objective: deaths}}
    checks: [{measure: greater_scope, of: {where: *examples, objective: reff}, rule: above, cases: most}]
  - id: m-zero-burden
    kind: input
    location: Results, fixed doses
    exhibit: fig02
    statement: By reaching herd immunity, an infection-blocking vaccine brings hospitalisations and deaths to zero.
    note: The final size is zero by definition once Reff is at most 1.
    checks: [{measure: optimum, of: {column: fully_vaccinated, where: *examples, objective: *burdens, coverage: 0.2}, rule: within, printed: [0, 0]}]
  - id: m-30-49
    location: Results, fixed doses
    exhibit: fig03
    statement: >-
      To minimise transmission with an infection-blocking vaccine, ages 30-49 are the most efficient to vaccinate. China is named
      as an exception.
    control: *for_deaths
    checks: [{measure: lead_with_few_doses, of: {ages: [30, 49], objective: reff, where: [IND, GBR]}, rule: above, unit: percent}]
  - id: m-china-old-first
    location: Results, fixed doses
    exhibit: fig03
    statement: With an infection-blocking vaccine, in China ages 60+ come first, whatever the objective and the coverage.
    cause: >-
      At 60% coverage, which exceeds the herd-immunity threshold, our optimum covers ages 30-59 slightly better than ages 60+. All
      three failing cases are that one allocation. For hospitalisations and deaths, it ties with allocations that put ages 60+
      first.
    control: {case: India in place of China, of: {where: [IND]}}
    checks: [{measure: old_come_first, of: {where: [CHN], mode: infection}, rule: holds}]
  - id: m-modes-same-plan
    absorbs: [m-disease-old-first]
    location: Results, fixed doses
    exhibit: fig03
    statement: >-
      With a disease-blocking vaccine, older people consistently come first when minimising hospitalisations and deaths, and the
      results for transmission are equivalent to those for an infection-blocking vaccine.
    checks:
      - {part: older people first, measure: old_come_first, of: {where: *examples, mode: disease, objective: *burdens}, rule: holds, control: *for_transmission}
      - {sense: equally good allocations, measure: loss_of_other_vaccine_s_plan, of: {where: *examples},
         rule: below, allow: *near_optimal, cases: most, unit: percent, control: {case: Uniform allocation in place of the other vaccine's optimum, of: {plan: uniform}}}
      - {sense: the same ages first, measure: same_ages_first, of: {where: *examples, other: {mode: disease}}, rule: above, cases: most, unit: percent,
         control: {case: A comparison with the allocation that minimises deaths, of: {other: {mode: disease, objective: deaths}}}}
  - id: m-low-f-better
    absorbs: [m-low-f-unreachable]
    location: Results, fixed doses; Discussion
    exhibit: figS05
    statement: >-
      If asymptomatic infections are less infectious, a disease-blocking vaccine becomes considerably more effective, yet herd
      immunity stays out of reach in most countries.
    needs_original: *own_r0
    checks:
      - {part: more effective, measure: disease_vaccine_gain, of: {where: *examples, scenario: low_asymptomatic}, rule: above, printed: 1,
         allow: substantial, cases: most, control: {case: Equal susceptibility at all ages in its place, of: {scenario: model_m3}}}
      - {part: Reff at full coverage, measure: reff_at_full_coverage, of: {mode: disease, scenario: low_asymptomatic}, rule: above, printed: 1,
         cases: most, control: *little_asymptomatic_spread}
  - id: m-reduced-plans
    location: Results, fixed doses
    exhibit: figS01
    statement: With lower efficacy at ages 60+, changes in priority typically stay within the range of the near-optimal allocations.
    finding: >-
      {% set loss = this.loss_of_baseline_plan(["IND", "CHN", "GBR"], "reduced_elderly_efficacy") %}
      The baseline allocation is then worse than the optimum by {{ loss.clip(0) | median_and_range(1) }}.
    control: {case: Uniform allocation in place of the baseline optimum, of: {plan: uniform}}
    checks: [{measure: loss_of_baseline_plan, of: {where: *examples, scenario: reduced_elderly_efficacy}, rule: below, allow: *near_optimal, cases: most, unit: percent}]
  - id: m-m3-younger
    absorbs: [m-m2-older]
    location: Results, fixed doses
    exhibit: figS10
    statement: >-
      If only the clinical fraction varies with age, priority shifts to the young, particularly in India and the United Kingdom;
      if only susceptibility does, it shifts slightly to the old.
    checks:
      - {part: shift to the young, measure: change_in_mean_age, of: {where: [IND, GBR], scenario: model_m3}, rule: below, cases: most, unit: percent,
         control: {case: Lower asymptomatic infectiousness in place of the other model, of: {scenario: low_asymptomatic}}}
      - {part: shift to the old, measure: change_in_mean_age, of: {where: *examples, scenario: model_m2}, rule: above, cases: most, unit: percent,
         control: {case: Higher asymptomatic infectiousness in place of the other model, of: {scenario: high_asymptomatic}}}
      - {part: that shift is slight, measure: change_in_mean_age, of: {where: *examples, scenario: model_m2}, rule: within, printed: [0, 0], allow: similar,
         cases: most, unit: percent, control: {case: The other model's shift in India and the United Kingdom, of: {where: [IND, GBR], scenario: model_m3}}}

  - id: m-uniform-60
    location: Results, thresholds
    exhibit: fig04
    statement: >-
      Under uniform allocation of a vaccine that blocks 90% of infections, most countries need over 60% coverage for herd
      immunity.
    needs_original: *own_r0
    control: *targeted
    checks: [{measure: threshold, of: {column: uniform}, rule: above, printed: 0.6, cases: most, unit: percent}]
  - id: m-uniform-65
    location: Results, thresholds
    exhibit: fig04
    statement: Under uniform allocation, over a fifth of countries need more than 65% coverage.
    needs_original: *own_r0
    control: *targeted
    checks: [{measure: share_of_countries_needing, of: {over: 0.65, column: uniform}, rule: above, printed: 0.2, unit: percent}]
  - id: m-optimised-45
    location: Results, thresholds
    exhibit: fig04
    statement: Targeting dramatically lowers the herd-immunity thresholds, and most countries then need under 45% coverage.
    finding: >-
      It saves {{ this.doses_saved_for_herd_immunity() | median_and_range }} of the doses, and countries then need
      {{ this.threshold() | median_and_range }}.
    needs_original: *own_r0
    control: *oldest
    checks:
      - {part: doses saved, measure: doses_saved_for_herd_immunity, rule: above, allow: substantial, cases: most, unit: percent}
      - {part: threshold, measure: threshold, rule: below, printed: 0.45, cases: most, unit: percent}
  - id: m-angola-saving
    location: Results, thresholds
    exhibit: fig04
    statement: Countries whose contacts are more concentrated in some ages save a greater share of doses, in some cases over half, as in Angola.
    note: In the paper's two examples, China and Angola, contacts are concentrated only when weighted by transmission.
    needs_original: *own_r0
    control: *youngest
    checks:
      - {sense: contacts weighted by transmission, part: correlation with the saving, measure: saving_against_concentration, of: {of: transmission}, rule: above}
      - {sense: unweighted contacts, part: correlation with the saving, measure: saving_against_concentration, of: {of: contacts}, rule: above, control: *oldest}
      - {part: Angola, measure: doses_saved_for_herd_immunity, of: {where: [AGO]}, rule: above, printed: 0.5, unit: percent}
  - id: m-africa
    absorbs: [m-very-low, m-libya]
    location: Results, thresholds
    exhibit: fig04
    statement: Thresholds vary most in Africa, from very low in Angola and Mozambique to approximately 75% in Libya.
    note: We take "very low" to mean the map's lowest class, under 20%.
    needs_original: *own_r0
    checks:
      - {part: widest range in Africa, measure: wider_range, of: {continent: Africa}, rule: above, unit: percent,
         control: {case: Lower efficacy at ages 60+, of: {elderly: 0.5}}}
      - {part: Angola and Mozambique, measure: threshold, of: {where: [AGO, MOZ]}, rule: below, printed: 0.2, unit: percent, control: *untargeted}
      - {part: Libya, measure: threshold, of: {where: [LBY]}, printed: 0.75, digit: 0.01, allow: about, unit: percent, control: *untargeted}
  - id: m-reduced-optimised
    absorbs: [m-reduced-uniform]
    location: Results, thresholds; Discussion
    exhibit: figS02
    statement: With lower efficacy at ages 60+, thresholds stay within a few percent in most cases, China being one notable exception.
    needs_original: *own_r0
    control: *weaker
    checks:
      - {part: targeted, measure: threshold_change, of: {column: optimised, elderly: 0.5}, rule: within, printed: [0, 0], allow: few, cases: most, unit: percent}
      - {part: uniform, measure: threshold_change, of: {column: uniform, elderly: 0.5}, rule: within, printed: [0, 0], allow: few, cases: most, unit: percent}
  - id: m-china-optimised
    absorbs: [m-china-uniform, m-china-unreachable]
    location: Results, thresholds
    exhibit: figS02
    statement: China needs 48% coverage with targeting and 68% without, but cannot reach herd immunity with lower efficacy at ages 60+.
    control: *weaker
    checks:
      - {part: targeted, measure: threshold, of: {where: [CHN]}, printed: 0.48, allow: *annealing, unit: percent}
      - {part: uniform, measure: threshold, of: {column: uniform, where: [CHN]}, printed: 0.68, digit: 0.01, unit: percent}
      - {part: Reff at full coverage, measure: threshold, of: {column: reff_at_full_coverage, where: [CHN], elderly: 0.5}, rule: above, printed: 1,
         control: {<<: *milder_loss, case: "A quarter less efficacy at 60+, not half", of: {elderly: 0.75}}}
  - id: m-70-several
    absorbs: [m-70-higher, m-70-france]
    location: Results, thresholds; Discussion
    exhibit: figS04
    statement: At 70% efficacy thresholds are considerably higher, and several countries, France among them, cannot reach herd immunity.
    note: We take "several" to mean more than two. Lower efficacy must raise the thresholds, so we check only by how much.
    needs_original: *own_r0
    checks:
      - {part: rise in thresholds, measure: threshold_change, of: {column: optimised, efficacy: 0.7}, rule: above, allow: substantial, cases: most, unit: percent,
         control: {case: Lower efficacy at ages 60+ alone, of: {efficacy: 0.9, elderly: 0.5}}}
      - {part: countries without herd immunity, measure: countries_needing, of: {over: 1, column: optimised, efficacy: 0.7}, rule: above, printed: 2,
         control: {case: Lower efficacy at ages 60+ alone, of: {efficacy: 0.9, elderly: 0.5}}}
      - {part: France's Reff at full coverage, measure: threshold, of: {column: reff_at_full_coverage, where: [FRA], efficacy: 0.7}, rule: above,
         printed: 1, control: {<<: *milder_loss, case: A vaccine of 80% efficacy, of: {efficacy: 0.8}}}
  - id: m-rescale-optimised
    absorbs: [m-rescale-uniform]
    kind: input
    location: Results, thresholds; Discussion
    exhibit: fig02
    statement: The thresholds can be rescaled to a new R0 with no new optimisation.
    note: Reff is proportional to R0, so this is arithmetic. Any error comes from interpolating the curve.
    checks:
      - {part: targeted, measure: rescaling_error, of: {where: *examples, column: optimised}, rule: within, printed: [0, 0], allow: *annealing, unit: percent}
      - {part: uniform, measure: rescaling_error, of: {where: *examples, column: uniform}, rule: within, printed: [0, 0], allow: *annealing, unit: percent}

  - id: m-immunity-earlier
    location: Results, prior immunity; Discussion
    exhibit: fig05
    statement: When minimising hospitalisations and deaths, prior immunity brings forward the switch from the old to the middle-aged.
    note: &no_switch China is left out, since the paper says that it never switches.
    checks:
      - {part: switched with immunity, measure: middle_aged_lead_at_threshold, of: {where: [IND, GBR], scenario: prior_immunity},
         rule: above, allow: shift, unit: percent, control: *china}
      - {part: not yet switched without it, measure: middle_aged_lead_at_other_threshold, of: {where: [IND, GBR], scenario: baseline, threshold_of: prior_immunity},
         rule: below, allow: few, unit: percent, control: *even_severity}
  - id: m-immunity-reff-plans
    absorbs: [m-immunity-disease-plans]
    location: Results, prior immunity
    exhibit: fig05
    statement: >-
      Prior immunity leaves unaltered the allocations that minimise transmission, and all allocations of a disease-blocking
      vaccine.
    cause: >-
      In the United Kingdom immunity varies with age, which moves its flat optima. Elsewhere only the last doses move, when
      minimising deaths. The wording of the Discussion allows for this.
    note: In the corrected model immune people use no doses, so the same supply goes further and every allocation changes.
    control: {case: A comparison with the allocation that minimises deaths, of: {objective: reff, other: {objective: deaths}}}
    checks:
      - {part: transmission, measure: largest_change_in_coverage, of: {where: *examples, mode: infection, objective: reff, other: {scenario: prior_immunity}},
         rule: below, allow: few, unit: percent}
      - {part: disease-blocking vaccine, measure: largest_change_in_coverage, of: {where: *examples, mode: disease, objective: null, other: {scenario: prior_immunity}},
         rule: below, allow: few, unit: percent}
  - id: m-immunity-largely
    location: Discussion
    exhibit: fig05
    statement: With prior immunity, priorities stay largely unaltered for most combinations of objective and vaccine.
    note: >-
      Each of the six combinations counts once, by its median allocation. For transmission we count only the United Kingdom, since
      immunity that is equal at all ages cannot move that optimum. In the corrected model immune people use no doses, so every
      allocation changes.
    control: {case: A comparison with the optima for another objective, of: {swapped: {reff: deaths, hospitalisations: reff, deaths: reff}}}
    checks:
      - {sense: the same ages first, measure: lead_with_immunity, of: {where: *examples}, rule: above, cases: most, unit: percent}
      - {sense: the same coverage, measure: change_with_immunity, of: {where: *examples}, rule: below, allow: few, cases: most, unit: percent}
  - id: m-70-later-switch
    location: Discussion
    exhibit: figS04
    statement: At 70% efficacy the switch from the old to the middle-aged comes only at a higher coverage.
    note: *no_switch
    checks:
      - {part: switched at 90% efficacy, measure: middle_aged_lead_at_threshold, of: {where: [IND, GBR], scenario: baseline},
         rule: above, allow: shift, unit: percent, control: *china}
      - {part: not yet switched at 70%, measure: middle_aged_lead_at_other_threshold, of: {where: [IND, GBR], scenario: lower_efficacy, threshold_of: baseline},
         rule: below, allow: few, unit: percent, control: *even_severity}

  - id: m-macedonia
    kind: input
    location: Methods
    exhibit: fig04
    statement: North Macedonia's Rt series gave an R0 above 30.
    needs_original: The Rt series are original files.
    cause: In the archived files, the series that exceeds 30 is Nepal's, at {{ published.country_input("peak_rt", ["NPL"]).item() | g(4) }}. Both were replaced, so no result depends on it.
    checks: [{measure: country_input, of: {column: peak_rt, where: [MKD]}, rule: above, printed: 30}]
  - id: m-surveys
    kind: input
    location: Methods
    exhibit: fig01
    statement: Contacts come from surveys in ten countries that the text names, and are synthetic elsewhere.
    needs_original: The survey matrices are original files.
    cause: The list omits Peru, for which the authors' files also use a survey.
    checks: [{measure: survey_is_named, of: {named: [CHN, GBR, ITA, DEU, LUX, NLD, POL, FIN, BEL, ZWE]}, rule: holds}]

errata:
  - location: The code for equation 3
    text: >-
      In equation 3, infectiousness depends on the age of the infector. The authors' code uses the age of the person infected.
      Reff is unaffected.
    effect: >-
      {% set change = published.switch_effect("infectiousness_of", "deaths_unvaccinated") %} Following the equation changes deaths
      without vaccination by {{ change | median_and_range(1) }} across countries.
    exhibit: table_readings
  - location: Equations 10-12
    text: >-
      An infection-blocking vaccine's protection is counted twice. Equation 12 lowers everyone's risk, as for a leaky vaccine, and
      equations 10 and 11 then also remove the protected, as for an all-or-nothing one.
    effect: >-
      Counting it once changes deaths under the optimal allocation at the lowest coverage by
      {{ published.switch_effect("protection", "deaths_optimised") | median_and_range }}.
    exhibit: table_readings
  - location: Input data
    text: South Korea is given North Korea's population.
    effect: >-
      With its own, deaths without vaccination change by
      {{ published.switch_effect("korea_population", "deaths_unvaccinated", ["KOR"]) | span }}, and the doses needed for herd
      immunity by {{ published.switch_effect("korea_population", "optimised_threshold", ["KOR"]) | span(1) }}.
    needs_original: &own_files It concerns the authors' own files.
    exhibit: table_readings
  - location: Input data
    text: Somalia, which has no contact matrix, is given Serbia's.
    effect: >-
      With Ethiopia's, the doses needed for herd immunity change by
      {{ published.switch_effect("somalia_contacts", "optimised_threshold", ["SOM"]) | span(1) }}.
    needs_original: *own_files
    exhibit: table_readings
  - location: Uniform thresholds
    text: The thresholds for uniform allocation are interpolated linearly, which is exact only if efficacy is the same at all ages.
    effect: >-
      With lower efficacy at ages 60+, solving exactly changes the doses needed by
      {{ published.switch_effect("uniform_threshold", "uniform_threshold_reduced_efficacy") | span(1) }}.
    exhibit: figS02
  - location: Equation 13
    text: The text gives doses only to people who were never infected, but the equation also counts doses for the immune.
    effect: >-
      With prior immunity and 20% coverage, the United Kingdom's minimum Reff is
      {{ written.optimum("optimised", ["GBR"], "reff", coverage=0.2, scenario="prior_immunity").item() | number(2) }} by the
      equation, and
      {{ corrected.optimum("optimised", ["GBR"], "reff", coverage=0.2, scenario="prior_immunity").item() | number(2) }} by the
      text.
    exhibit: fig05
  - location: Methods
    text: >-
      The text says that North Macedonia's R0 is the CDC's estimate, but the value used is in none of the raw tables. CDC
      estimates also replace missing values, which the paper does not mention.
    effect: >-
      North Macedonia's threshold is {{ published.threshold(where=["MKD"]) | span(1) }} with the authors' value. The CDC's
      estimates replace {{ published.countries_counted("r0_rule", "CDC: no Rt series") }} missing values.
    needs_original: *own_files
  - location: Methods
    text: >-
      The contact rate is defined with its indices swapped. In equation 3 and the code, the row is the person whose contacts are
      counted.
  - location: Table S1; captions of Figures 5, S1 and S2
    text: The table and captions keep efficacies from an earlier version, which disagree with the text. We draw the figures for both.
    effect: >-
      China's optimised threshold is {{ published.threshold(where=["CHN"]) | span(1) }} at the text's efficacy and
      {{ published.threshold(where=["CHN"], efficacy=0.7) | span(1) }} at the table's.
    exhibit: tableS1
  - location: Equations 1, 2, 4 and 12
    text: >-
      The notation does not say that the model is calibrated with nobody immune, and the final-size equations have the infectee's
      x on the right where the infector's belongs. The authors' code has both right.
  - location: Cross-references
    text: The text swaps Figures S9 and S10, counts S7 among the runs with lower asymptomatic infectiousness, and puts China in the wrong column of Figure 3.
