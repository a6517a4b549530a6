# Claims of Więcek 2021, in our words: one entry a sentence. docs/audit.md explains the fields; shares are fractions.
anchors:
  - &third 0.3333333333333333
  - &smaller [0.75, 0.5, *third, 0.25, 0.125]
  - &waits [1, 2, 3, 4, 5, 6]
  - &up_to_1 [0.001, 0.0025, 0.005, 0.0075, 0.01]
  - &shares The packaged run takes its population shares from the paper.
  - &polymod It is a property of the raw POLYMOD data.
  - &trials The trials' antibody levels are original files.
  - &dose_file >-
    The antibody levels come from a file in the authors' repository that may be later than the paper. It seems to normalise
    within each age, where the caption normalises to younger adults.
  - &slower {case: A rate of 0.1% a day, of: {rate: 0.001}}
  - &faster {case: A rate of 0.5% a day, of: {rate: 0.005}}
  - &half_effective {case: An efficacy of 50%, of: {efficacy: 0.5}}
  - &three_quarters {case: Three quarters of a dose, of: {x: 0.75}}
  - &under_40 {case: A delay only under age 40, of: {policy: HDF-40}}
  # The tables are solved again for these. `rates` and `speed_ups` cut down the sweeps that the measure does not read.
  - &short_wait {case: A wait of one week, of: {x: 0.25},
                 settings: {delay_months: [0.25], rates: [0.0025], speed_ups: &one_speed [{first: 1, last: 1, step: 1}]}}
  - &weak_doses {efficacies: [0.1, 0.2], two_doses: {first_dose_efficacy: 0.2, low_first_dose_efficacy: 0.1}, speed_ups: *one_speed}
  - &weak_first_dose {case: A first dose of 10-20% efficacy, settings: *weak_doses}
  - &young_at_risk [0.093, 0.051, 0.022, 0.006, 0.0015, 0.0008, 0.0003, 0.00006, 0.00002]
  - &less_supply {case: Half as much vaccine, settings: {static_doses: {supply: 0.15}}}
  - &covaxin {case: Covaxin's half dose in its place, of: {vaccine: Covaxin, dose: 0.5, age: null}}

findings:
  - location: Sections 1 and 5.1
    text: The authors' code starts from a lower initial prevalence than the text states.
    effect: >-
      With the stated prevalence, the base campaign averts {{ published.convention("seeding") | span }} of infections, not
      {{ published.convention("none") | span }}; footnote 16 warns that an earlier peak lowers the benefit. The error is probably
      in the text, since the two growing epidemics as described peak after
      {{ written.peak_month(["slow_growth", "fast_growth"]) | list | map("number", 1) | join(" and ") }} months, where section 4.1
      says three to four. Our corrected specification nevertheless follows the text.
    exhibit: conventions
  - location: Section 1; footnote 4
    text: If one dose is only 50% effective, it matters whose second dose is delayed.
    effect: >-
      {% set rates = [0.001, 0.0025, 0.005, 0.0075, 0.01] %}
      When up to 1% are vaccinated a day, delaying for everyone raises deaths by
      {{ (-published.cut_by_delay(efficacy=0.5, rate=rates, outcome="deaths")) | median_and_range(1) }}. Delaying only below the best age limit
      lowers them by {{ published.cut_by_delay("best hybrid", efficacy=0.5, rate=rates, outcome="deaths") | median_and_range(1) }}.
    exhibit: fig16
  - location: Table 1 of the peer-reviewed version (PNAS 2022)
    text: >-
      We also recompute Table 1 of the peer-reviewed version, from the same model. It is not counted among the working paper's
      claims.
    effect: >-
      {% set gap = published.peer_reviewed_table("recomputed_on_our_fit") - published.peer_reviewed_table("printed") %} With the
      authors' curve of efficacy against antibody level, {{ published.peer_reviewed_table() | count }} values round to the printed
      percentage. With our own fit, {{ gap.abs() | count(below=0.005) }} do. The largest difference,
      {{ (100 * gap.abs().max()) | number(1) }} percentage points, is at an antibody level below the range of their curve.
    needs_original: *trials
    exhibit: table_peer_reviewed

claims:
  - id: w-small-doses-protect
    kind: conclusion
    location: Abstract; Conclusion
    exhibit: fig01
    statement: Half or even quarter doses of some vaccines give antibody levels associated with high efficacy.
    finding: >-
      For four vaccines at half their dose or less, the efficacy predicted from antibody levels is {{ this.efficacy_of_dose([0.25, 0.33, 0.44, 0.5]) | median_and_range }}. For Moderna's vaccine it is
      {{ this.efficacy_of_dose(0.5, "Moderna") | span }} at a half dose and {{ this.efficacy_of_dose(0.25, "Moderna") | span }} at
      a quarter dose.
    note: >-
      We take "high" to mean the paper's own 90% or more. As the paper says, antibody levels are no substitute for an efficacy
      trial.
    needs_original: *trials
    control: {case: AstraZeneca's low dose in their place, of: {vaccine: AstraZeneca, dose: 0.44}}
    checks:
      - {part: half dose, measure: efficacy_of_dose, of: {dose: 0.5}, rule: above, printed: 0.9, cases: some, unit: percent}
      - {part: quarter dose, measure: efficacy_of_dose, of: {dose: 0.25}, rule: above, printed: 0.9, cases: some, unit: percent}
  - id: w-small-doses-save
    kind: conclusion
    location: Abstract
    exhibit: fig06
    statement: >-
      If smaller doses are highly effective, using them to double or quadruple the rate of vaccination would dramatically reduce
      infections and deaths.
    finding: >-
      Over the three epidemics, half doses at 95% efficacy reduce deaths by {{ this.cut(6, 0.5, 0.95, "deaths") | median_and_range }}, and
      infections by {{ this.cut(6, 0.5, 0.95, "infections") | median_and_range }}. Quarter doses at 90% efficacy reduce the two outcomes by
      {{ this.cut(6, 0.25, 0.9) | median_and_range }}.
    control: {case: Three quarters of a dose at 80% efficacy, of: {x: 0.75, efficacy: 0.8}}
    checks:
      - {part: half doses, measure: cut, of: {figure: 6, x: 0.5, efficacy: 0.95}, rule: above, allow: substantial, unit: percent}
      - {part: quarter doses, measure: cut, of: {figure: 6, x: 0.25, efficacy: 0.9}, rule: above, allow: substantial, unit: percent}
  - id: w-wide-range
    kind: conclusion
    location: Abstract
    exhibit: fig06
    statement: Smaller doses would substantially reduce infections and deaths over a wide range of plausible efficacy.
    finding: >-
      At efficacies from 50% to 95%, half and quarter doses reduce deaths by {{ this.cut(6, [0.5, 0.25], outcome="deaths") | median_and_range }},
      and infections by {{ this.cut(6, [0.5, 0.25], outcome="infections") | median_and_range }}. Half doses raise deaths in
      {{ this.cut(6, 0.5, outcome="deaths") | count(below=0) }} cases; section 6.1 itself warns of that below 70% efficacy.
    control: *three_quarters
    checks:
      - {part: infections, measure: cut, of: {figure: 6, x: [0.5, 0.25], outcome: infections}, rule: above, allow: substantial, cases: most, unit: percent}
      - {part: deaths, measure: cut, of: {figure: 6, x: [0.5, 0.25], outcome: deaths}, rule: above, allow: substantial, cases: most, unit: percent}
  - id: w-delay-saves
    kind: conclusion
    location: Abstract
    exhibit: fig16
    statement: Delaying second doses will likely reduce deaths substantially for multiple vaccines and variants, but not for all.
    finding: >-
      Over the paper's epidemics and vaccination rates, delaying reduces deaths by
      {{ this.cut_by_delay(efficacy=0.8, outcome="deaths") | median_and_range(1) }} if one dose is 80% effective, and by
      {{ this.cut_by_delay(efficacy=0.9, outcome="deaths") | median_and_range(1) }} if it is 90% effective. At 50% efficacy it
      raises deaths by {{ (-this.cut_by_delay(efficacy=0.5, outcome="deaths")) | median_and_range(1) }}.
    note: >-
      The paper says "likely", so we take the median. First doses of 80% and 90% efficacy represent the vaccines and variants that
      benefit; section 2 quotes about 75% against infection, and 78-94% against hospitalisation.
    cause: >-
      At 80% efficacy the reduction exceeds 10% in {{ published.cut_by_delay(efficacy=0.8, outcome="deaths") | count(above=0.1) }}
      cases, at intermediate vaccination rates in growing epidemics. Section 6.2 says so, but the abstract does not.
    checks:
      - {part: substantial for several vaccines, measure: median_cut_by_delay, of: {outcome: deaths, efficacy: [0.8, 0.9]}, rule: above, allow: substantial, unit: percent,
         control: *under_40}
      - {part: not for all vaccines, measure: median_cut_by_delay, of: {outcome: deaths}, rule: below, allow: similar, cases: some, unit: percent,
         control: {case: "Two doses no better than one of 50%, at 0.5-1% a day", of: {efficacy: [0.5]},
                   settings: {efficacy: 0.5, rates: [0.005, 0.0075, 0.01]}}}
  - id: w-now-typically
    kind: conclusion
    location: Abstract
    exhibit: fig10
    statement: Using a weaker vaccine now typically means fewer deaths than waiting for a better one.
    finding: >-
      With waits of one to six months and efficacies from 50% to 90%, starting now reduces deaths by
      {{ this.cut(10, [1, 2, 3, 4, 5, 6], [0.5, 0.6, 0.7, 0.8, 0.9], "deaths") | median_and_range }}. It raises them in
      {{ this.cut(10, [1, 2, 3, 4, 5, 6], [0.5, 0.6, 0.7, 0.8, 0.9], "deaths") | count(below=0) }} cases.
    control: *short_wait
    checks: [{measure: tile, of: {figure: 10, x: *waits, efficacy: [0.5, 0.6, 0.7, 0.8, 0.9], outcome: deaths}, rule: below, printed: 1, cases: most}]
  - id: w-costs-dwarfed
    kind: conclusion
    location: Abstract; Conclusion
    statement: Other dosing regimens could speed up vaccination and reduce deaths, and the costs of testing them are dwarfed by these potential benefits.
    finding: We check only the benefits, under the other conclusions.
    cannot_check: The paper argues this in words, and neither it nor we model costs.

  - id: w-base-infections
    location: Sections 1 and 5.1
    exhibit: fig04
    statement: Compared with no vaccination, vaccinating 0.25% of the population a day at 95% efficacy averts 18-50% of infections.
    control: *faster
    checks: [{measure: averted, of: {rate: 0.0025, outcome: infections}, rule: range, printed: [0.18, 0.50], digit: 0.01, unit: percent}]
  - id: w-double-infections
    location: Sections 1 and 5.1
    exhibit: fig04
    statement: With no loss of efficacy, vaccinating 0.5% a day averts 41-70% of infections.
    control: *slower
    checks: [{measure: averted, of: {rate: 0.005, outcome: infections}, rule: range, printed: [0.41, 0.70], digit: 0.01, unit: percent}]
  - id: w-half-70-substantial
    location: Section 1
    exhibit: fig06
    statement: Even at 70% efficacy, half doses would substantially reduce infections and deaths.
    finding: >-
      They reduce infections by {{ this.cut(6, 0.5, 0.7, "infections") | median_and_range }}, and deaths by
      {{ this.cut(6, 0.5, 0.7, "deaths") | median_and_range }}.
    cause: Deaths do fall in every scenario, but 70% is close to where they break even, as section 6.1 says.
    control: *three_quarters
    checks:
      - {part: reduction in infections, measure: cut, of: {figure: 6, x: 0.5, efficacy: 0.7, outcome: infections}, rule: above, allow: substantial, cases: most, unit: percent}
      - {part: reduction in deaths, measure: cut, of: {figure: 6, x: 0.5, efficacy: 0.7, outcome: deaths}, rule: above, allow: substantial, cases: most, unit: percent}
  - id: w-fdf-deaths
    absorbs: [w-fdf-infections]
    location: Section 1
    exhibit: fig16
    statement: >-
      With 80% efficacy after one dose, delaying second doses (first doses first, FDF) reduces deaths by 29% and infections by
      39%, in the fast-growing epidemic at 0.75% a day.
    control: *half_effective
    checks:
      - {part: deaths, measure: cut_by_delay, of: {scenario: fast_growth, outcome: deaths, efficacy: 0.8, rate: 0.0075}, printed: 0.29, digit: 0.01, unit: percent}
      - {part: infections, measure: cut_by_delay, of: {scenario: fast_growth, outcome: infections, efficacy: 0.8, rate: 0.0075}, printed: 0.39, digit: 0.01, unit: percent}
  - id: w-fdf-50-deaths
    absorbs: [w-fdf-50-infections]
    location: Section 1; footnote 4
    exhibit: fig16
    statement: >-
      Even at 50% efficacy after one dose, delaying second doses (FDF) lowers infections and deaths in every scenario, at up to 1%
      a day. A footnote adds that hybrid policies can do better than pure FDF, especially for deaths.
    finding: >-
      {% set rates = [0.001, 0.0025, 0.005, 0.0075, 0.01] %}
      FDF raises deaths in {{ this.cut_by_delay(efficacy=0.5, rate=rates, outcome="deaths") | count(below=0) }} cases, by
      {{ (-this.cut_by_delay(efficacy=0.5, rate=rates, outcome="deaths")) | median_and_range(1) }}. The best hybrid lowers them by
      {{ this.cut_by_delay("best hybrid", efficacy=0.5, rate=rates, outcome="deaths") | median_and_range(1) }}. FDF reduces infections by
      {{ this.cut_by_delay(efficacy=0.5, rate=rates, outcome="infections") | median_and_range(1) }}.
    note: >-
      Section 6.2 defines FDF as a delay at all ages, and the footnote contrasts it with hybrid policies, which delay only below
      some age. So we judge a delay at all ages.
    cause: >-
      The sentence seems to be taken from Figure 9, which shows the best of the delaying policies. FDF itself leaves older people
      poorly protected for longer, as section 6.2 says.
    control: {case: A first dose of 20% efficacy, settings: *weak_doses, of: {efficacy: 0.2}}
    checks:
      - {part: reduction in infections, measure: cut_by_delay, of: {efficacy: 0.5, rate: *up_to_1, outcome: infections}, rule: above, unit: percent}
      - {part: reduction in deaths, measure: cut_by_delay, of: {efficacy: 0.5, rate: *up_to_1, outcome: deaths}, rule: above, unit: percent}
  - id: w-now-deaths
    absorbs: [w-now-infections]
    location: Sections 1 and 6.3
    exhibit: fig10
    statement: Using a vaccine of 70% efficacy now, instead of one of 95% in two months, reduces infections by 11-22% and deaths by 20-37%.
    control: *half_effective
    checks:
      - {part: infections, measure: cut, of: {figure: 10, x: 2, efficacy: 0.7, outcome: infections}, rule: range, printed: [0.11, 0.22], digit: 0.01, unit: percent}
      - {part: deaths, measure: cut, of: {figure: 10, x: 2, efficacy: 0.7, outcome: deaths}, rule: range, printed: [0.20, 0.37], digit: 0.01, unit: percent}
  - id: w-deaths-more
    location: Footnote 2
    exhibit: fig04
    statement: With those at high risk first, faster vaccination typically does more to prevent deaths than infections.
    note: >-
      The footnote refers to a comparison with no vaccination, as in Figure 4. Between two rates, the paper itself finds that
      infections fall more (section 6.1).
    control: {case: An IFR that falls with age, settings: {fatality: *young_at_risk}}
    checks:
      - {sense: a comparison with no vaccination, measure: deaths_more_than_infections, of: {against: no vaccine}, rule: above, cases: most, unit: percent}
      - {sense: a comparison with the next slower rate, measure: deaths_more_than_infections, of: {against: the next slower rate}, rule: above, cases: most, unit: percent}

  - id: w-spearman
    kind: input
    location: Section 2
    exhibit: fig01
    statement: Antibody level and efficacy have a rank correlation of 0.905.
    needs_original: *trials
    checks: [{measure: curve_fit, of: {quantity: rank_correlation}, printed: 0.905, digit: 0.001}]
  - id: w-eight-vaccines
    kind: input
    location: Figure 1
    exhibit: fig01
    statement: The figure links antibodies to protection for the standard doses of eight vaccines.
    note: Seven of them are in the data that the curve is fitted to.
    needs_original: *trials
    checks: [{measure: vaccines_drawn, printed: 8}]
  - id: w-moderna
    absorbs: [w-moderna-half]
    location: Sections 1, 2 and 6.1
    exhibit: table2
    statement: Half and quarter doses of Moderna's vaccine are associated with 90-95% efficacy, and the half dose with approximately 95%.
    note: Section 2 gives the range for both doses. Sections 1 and 6.1 say "close to" and "approximately" 95% of the half dose, so it is judged by those words.
    needs_original: *trials
    control: *covaxin
    checks:
      - {part: quarter dose, measure: efficacy_of_dose, of: {vaccine: Moderna, dose: 0.25}, rule: within, printed: [0.90, 0.95], digit: 0.01, unit: percent}
      - {part: half dose, measure: efficacy_of_dose, of: {vaccine: Moderna, dose: 0.5}, rule: within, printed: [0.95, 0.95], digit: 0.01, allow: about, unit: percent}
  - id: w-pfizer-others
    absorbs: [w-pfizer-significance]
    location: Section 2
    exhibit: table2
    statement: >-
      Two thirds of Pfizer's dose gives no significant fall in antibodies below old age, while its other doses and ages are
      associated with between roughly 70% and 85% efficacy.
    note: >-
      We compare means, since a significance test needs the titres of Table 2, which our copy of the paper lacks. The antibody
      levels come from a file of the authors' that may postdate the paper. It seems to normalise within each age group, where the
      caption normalises to younger adults, which may be why none of our values is near 70%.
    needs_original: *trials
    checks:
      - {part: antibodies at two thirds of the dose, measure: level_over_standard, of: {vaccine: Pfizer, dose: 0.67, age: 18-55}, rule: above, printed: 1, allow: few,
         control: {case: A third of the dose, of: {dose: 0.33}}}
      - {part: efficacy at a third of the dose, measure: efficacy_of_dose, of: {vaccine: Pfizer, dose: 0.33}, rule: within, printed: [0.70, 0.85], allow: about, unit: percent,
         control: &moderna {case: Moderna's half dose in its place, of: {vaccine: Moderna, dose: 0.5, age: null}}}
      - {part: efficacy at two thirds in older people, measure: efficacy_of_dose, of: {vaccine: Pfizer, dose: 0.67, age: 65-85}, rule: within, printed: [0.70, 0.85],
         allow: about, unit: percent, control: *moderna}
  - id: w-astrazeneca
    absorbs: [w-novavax]
    location: Section 2
    exhibit: table2
    statement: Lower doses sometimes give antibody levels associated with a higher efficacy, as for Novavax's and AstraZeneca's vaccines.
    note: >-
      Figure 1 draws a standard dose at its trial's efficacy and other doses on the curve. AstraZeneca's trial fell well below the
      curve, so its lower dose is drawn higher though it gives no more antibodies. The paper itself suspects the modelling here.
    needs_original: *trials
    checks:
      - {part: Novavax, measure: efficacy_less_standard, of: {vaccine: Novavax, dose: 5}, rule: below, unit: percent,
         control: {case: Twice Johnson & Johnson's dose in its place, of: {vaccine: J&J, dose: 2}}}
      - {sense: the points as drawn in Figure 1, part: gain from AstraZeneca's lower dose, measure: efficacy_less_trial, of: {vaccine: AstraZeneca, dose: 0.44}, rule: above, cases: some, unit: percent,
         control: &covaxin_half {case: Covaxin's half dose in its place, of: {vaccine: Covaxin, dose: 0.5}}}
      - {sense: both doses on the fitted curve, part: gain from AstraZeneca's lower dose, measure: efficacy_less_standard, of: {vaccine: AstraZeneca, dose: 0.44}, rule: above, cases: some, unit: percent,
         control: *covaxin_half}
  - id: w-beats-other-vaccines
    location: Section 2
    exhibit: fig01
    statement: Reduced doses of some vaccines may protect better than full doses of others.
    needs_original: *trials
    control: *covaxin_half
    checks: [{measure: lead_over_full_dose, of: {vaccine: Moderna, dose: 0.25, over: AstraZeneca}, rule: above, unit: percent}]
  - id: w-within-vaccines
    location: Section 2
    exhibit: fig01
    statement: Efficacy varies between one vaccine's doses by an amount that is in many cases small beside the differences between vaccines.
    note: We take "small beside" to mean under half.
    needs_original: *trials
    control: {case: Only the three strongest vaccines as the comparison, of: {across: [Moderna, Novavax, Pfizer]}}
    checks: [{measure: within_over_between, rule: below, printed: 0.5, cases: most}]
  - id: w-trial-efficacies
    kind: input
    location: Section 2; Appendix A
    exhibit: table1
    statement: First doses have the efficacies quoted from trials and field studies.
    cannot_check: These are quoted from other studies, whose data are not among the inputs.

  - id: w-peak
    location: Section 4.1; footnote 2
    exhibit: fig03
    statement: Both growing epidemics peak after three to four months.
    note: >-
      The peaks come after {{ published.peak_month(["slow_growth", "fast_growth"]) | list | map("number", 1) | join(" and ") }}
      months, which we round to whole months. The authors chose the initial prevalence to give such peaks.
    control: {case: Ten times the initial prevalence, settings: {scenarios: {slow_growth: {seed: 0.05}, fast_growth: {seed: 0.01}}}}
    checks: [{measure: peak_month, of: {scenario: [slow_growth, fast_growth]}, rule: within, printed: [3, 4], digit: 1}]
  - id: w-die-out
    location: Section 4.2
    exhibit: fig03
    statement: A year is time enough for the epidemic to die out in the scenarios considered.
    note: We take "die out" to mean falling to a few percent of the peak.
    cause: >-
      Without vaccination, the slow-growing epidemic has a long tail. Footnote 17 warns that the horizon matters more where the
      reproduction number stays close to 1.
    control: {case: A horizon of four months, settings: {readings: {published: {duration_days: 120}}}}
    checks: [{part: final prevalence as a share of the peak, measure: final_over_peak, rule: below, allow: few, unit: percent}]
  - id: w-fatality-hic
    kind: input
    location: Section 4.3
    exhibit: table3
    statement: The infection fatality ratio (IFR) rises about threefold with each decade of age.
    checks: [{measure: fatality_growth, of: {income: hic}, printed: 3, digit: 1, allow: about}]
  - id: w-under-20
    kind: input
    location: Section 4.4
    exhibit: table3
    statement: 22% of the population is under 20.
    needs_original: *shares
    checks: [{measure: population_share, of: {ages: [0, 19]}, printed: 0.22, digit: 0.01, unit: percent}]
  - id: w-world-rates
    kind: input
    location: Section 4.4
    statement: In May 2021 the world vaccinated approximately 0.25% a day, and the median country 0.27%.
    cannot_check: The vaccination series is not among the inputs.
  - id: w-attack-rate
    location: Section 4.5
    exhibit: fig04
    statement: With no vaccine, 8% to 55% are infected.
    cause: >-
      The upper end may come from Figure 5's fast-growing epidemic, which infects {{ published.later_start("whole_epidemic", -4, 0.001,
      "infections") | span(1) }}. For the epidemics of section 4.1, the authors' stored results agree with ours.
    control: {case: Vaccinating 0.25% a day, of: {rate: 0.0025}}
    checks: [{measure: attack_rate, rule: range, printed: [0.08, 0.55], digit: 0.01, unit: percent}]
  - id: w-20-49-cases
    absorbs: [w-20-49-caused]
    location: Section 4.5
    exhibit: fig13
    statement: With no vaccine, ages 20-49 are responsible for 55-59% of infections.
    cause: >-
      The authors' run for this sentence seems to vaccinate 1/360 of the population a day. That gives these ages {{
      published.share_of_infections((20, 49), "share_of_cases", true) | span(1) }} of cases, which is closer but not the same.
    control: {case: Ages 50-79 in their place, of: {ages: [50, 79]}}
    checks:
      - {sense: infections in these ages, measure: share_of_infections, of: {ages: [20, 49], column: share_of_cases}, rule: range, printed: [0.55, 0.59], digit: 0.01, unit: percent}
      - {sense: infections caused by these ages, measure: share_of_infections, of: {ages: [20, 49], column: share_caused}, rule: range, printed: [0.55, 0.59], digit: 0.01, unit: percent}
  - id: w-coverage-80
    kind: input
    location: Figure 3
    exhibit: fig03
    statement: Adults achieve 80% coverage within the year.
    note: The uptake is a setting, and the rates are fast enough to reach it.
    checks: [{measure: adult_coverage, rule: above, printed: 0.80, digit: 0.01, unit: percent}]

  - id: w-base-deaths
    location: Section 5.1
    exhibit: fig04
    statement: Vaccinating 0.25% a day averts 46-71% of deaths.
    control: *faster
    checks: [{measure: averted, of: {rate: 0.0025, outcome: deaths}, rule: range, printed: [0.46, 0.71], digit: 0.01, unit: percent}]
  - id: w-double-deaths
    location: Section 5.1
    exhibit: fig04
    statement: With no loss of efficacy, vaccinating 0.5% a day averts 58-80% of deaths.
    cause: >-
      The text is out by one percentage point, which understates the benefit and affects no conclusion. The authors' stored
      results agree with ours.
    control: *slower
    checks: [{measure: averted, of: {rate: 0.005, outcome: deaths}, rule: range, printed: [0.58, 0.80], digit: 0.01, unit: percent}]
  - id: w-absolute-fast
    location: Section 5.1
    exhibit: fig04
    statement: In absolute terms, a faster campaign removes considerably more burden in fast growth than in the other scenarios.
    control: {case: Slow growth at a reproduction number of 1.8, settings: {scenarios: {slow_growth: {reproduction_number: 1.8}}}}
    checks: [{measure: absolute_gain_ratio, of: {scenario: fast_growth}, rule: above, printed: 1, allow: substantial}]
  - id: w-concave
    location: Section 5.1
    exhibit: fig04
    statement: Typically, faster vaccination lowers the burden at a decreasing rate.
    control:
      case: Three fast epidemics, with an IFR that falls with age
      settings: {fatality: *young_at_risk, scenarios: {slow_decrease: {reproduction_number: 3}, slow_growth: {reproduction_number: 2.5}}}
    checks: [{measure: change_in_slope, rule: below, cases: most}]
  - id: w-convex
    location: Section 5.1
    exhibit: fig04
    statement: The biggest departure from decreasing returns is for infections in fast growth, which show some convexity.
    control: {case: An IFR that falls with age, settings: {fatality: *young_at_risk}}
    checks: [{measure: lead_in_convexity, of: {scenario: fast_growth, outcome: infections}, rule: above}]
  - id: w-faster-better
    kind: input
    location: Section 5.2
    exhibit: fig05
    statement: For any start, a faster campaign averts more.
    note: More vaccine cannot do harm in this model.
    checks: [{measure: step_in_later_starts, of: {along: rate}, rule: above, allow: solver, unit: percent}]
  - id: w-earlier-better
    kind: input
    location: Section 5.2
    exhibit: fig05
    statement: For any rate, an earlier start averts more.
    note: Earlier vaccine cannot do harm in this model.
    checks: [{measure: step_in_later_starts, of: {along: month}, rule: below, allow: solver, unit: percent}]
  - id: w-early-enough
    location: Section 5.2
    exhibit: fig05
    statement: If a campaign starts early enough in the epidemic, the burden can be almost entirely averted, even at low rates.
    cannot_check: The sentence names no start date and no rate. No start in Figure 5 supports it at a low rate, but an earlier one might.
    note: >-
      At the two lowest rates, Figure 5's earliest start averts {{ published.later_start(month=-4, rate=[0.001, 0.0025]) | median_and_range }}
      of infections and deaths. A start at the first case, in a country of a hundred million, averts
      {{ published.averted_from_first_case([0.001, 0.0025]) | median_and_range }}.
  - id: w-too-late
    location: Section 5.2
    exhibit: fig05
    statement: A campaign that starts close to herd immunity, when most infections and deaths have occurred, hardly lowers the burden at any rate.
    note: >-
      The sentence is about the whole epidemic. Figure 5 shows the burden still to come, of which the latest starts avert up to
      {{ published.later_start(month=3) | max | percent(0) }}. Only the first of the late starts is a real test, since almost no
      burden remains after it.
    control: {case: The earlier starts in their place, of: {late: false}}
    checks: [{measure: averted_by_late_starts, rule: below, allow: few, unit: percent}]

  - id: w-half-infections
    absorbs: [w-half-deaths]
    location: Section 6.1
    exhibit: fig06
    statement: Half doses at full efficacy avert 24-29% of infections and 22-47% of deaths.
    cause: >-
      The printed range for infections omits the slow-growing epidemic, at
      {{ published.cut(6, 0.5, 0.95, "infections")["slow_growth"] | percent(0) }}, so the paper understates the benefit.
    control: *half_effective
    checks:
      - {part: infections, measure: cut, of: {figure: 6, x: 0.5, efficacy: 0.95, outcome: infections}, rule: range, printed: [0.24, 0.29], digit: 0.01, unit: percent}
      - {part: deaths, measure: cut, of: {figure: 6, x: 0.5, efficacy: 0.95, outcome: deaths}, rule: range, printed: [0.22, 0.47], digit: 0.01, unit: percent}
  - id: w-pfizer-third
    absorbs: [w-third-infections, w-third-deaths]
    location: Section 6.1
    exhibit: fig06
    statement: A third of Pfizer's dose is associated with approximately 80% efficacy, so it would reduce infections by 34-52% and deaths by 25-49%.
    note: *dose_file
    needs_original: *trials
    control: *half_effective
    checks:
      - {part: efficacy, measure: efficacy_of_dose, of: {vaccine: Pfizer, dose: 0.33, age: 18-55}, printed: 0.80, digit: 0.01, allow: about, unit: percent, control: *moderna}
      - {part: infections, measure: cut, of: {figure: 6, x: *third, efficacy: 0.8, outcome: infections}, rule: range, printed: [0.34, 0.52], digit: 0.01, unit: percent}
      - {part: deaths, measure: cut, of: {figure: 6, x: *third, efficacy: 0.8, outcome: deaths}, rule: range, printed: [0.25, 0.49], digit: 0.01, unit: percent}
  - id: w-astrazeneca-half
    location: Section 6.1
    exhibit: table2
    statement: Halving AstraZeneca's dose would also lower infections and deaths, since it shows no loss of immune response or efficacy.
    note: >-
      The paper relies on a trial that found no significant difference, so we allow a few points. A faster campaign of equal
      efficacy must help, so we do not check that.
    needs_original: *trials
    control: *covaxin_half
    checks: [{measure: efficacy_less_standard, of: {vaccine: AstraZeneca, dose: 0.44}, rule: within, printed: [0, 0], allow: few, unit: percent}]
  - id: w-half-70
    location: Section 6.1
    exhibit: fig06
    statement: Half doses lower both infections and deaths as long as their efficacy is at least 70%.
    control: *half_effective
    checks: [{measure: tile, of: {figure: 6, x: 0.5, efficacy: [0.7, 0.8, 0.9, 0.95]}, rule: below, printed: 1}]
  - id: w-quarter-50
    location: Section 6.1
    exhibit: fig06
    statement: Quarter doses lower both infections and deaths even at 50% efficacy.
    control: {case: Half doses in their place, of: {x: 0.5}}
    checks: [{measure: tile, of: {figure: 6, x: 0.25, efficacy: 0.5}, rule: below, printed: 1}]
  - id: w-half-80-infections
    absorbs: [w-half-80-deaths]
    location: Section 6.1
    exhibit: fig06
    statement: A half dose that is "80% as effective" reduces infections by 21-36% and deaths by 14-25%.
    note: Footnote 25 calls the same dose "80% effective", and that is the row of Figure 6.
    control: *half_effective
    checks:
      - {sense: 80% efficacy, part: infections, measure: cut, of: {figure: 6, x: 0.5, efficacy: 0.8, outcome: infections}, rule: range, printed: [0.21, 0.36], digit: 0.01, unit: percent}
      - {sense: 80% efficacy, part: deaths, measure: cut, of: {figure: 6, x: 0.5, efficacy: 0.8, outcome: deaths}, rule: range, printed: [0.14, 0.25], digit: 0.01, unit: percent}
      - {sense: 80% of the full dose's efficacy, part: infections, measure: cut_at_relative_efficacy, of: {efficacy: 0.8, outcome: infections}, rule: range, printed: [0.21, 0.36], digit: 0.01, unit: percent}
      - {sense: 80% of the full dose's efficacy, part: deaths, measure: cut_at_relative_efficacy, of: {efficacy: 0.8, outcome: deaths}, rule: range, printed: [0.14, 0.25], digit: 0.01, unit: percent}
  - id: w-infections-more
    location: Section 6.1
    exhibit: fig06
    statement: Smaller doses generally reduce infections more than deaths.
    control: {case: Starting sooner in place of smaller doses, of: {figure: 10, x: *waits}}
    checks: [{measure: infections_cut_more, of: {figure: 6, x: *smaller}, rule: above, cases: most, unit: percent}]
  - id: w-half-50-deaths
    absorbs: [w-half-50-infections]
    location: Section 6.1
    exhibit: fig06
    statement: A half dose that is "50% as effective" lowers infections in all scenarios, but raises deaths.
    checks:
      - {sense: 50% efficacy, part: infections, measure: cut, of: {figure: 6, x: 0.5, efficacy: 0.5, outcome: infections}, rule: above, unit: percent, control: *three_quarters}
      - {sense: 50% efficacy, part: deaths, measure: cut, of: {figure: 6, x: 0.5, efficacy: 0.5, outcome: deaths}, rule: below, unit: percent,
         control: {case: Quarter doses in their place, of: {x: 0.25}}}
      - {sense: half the full dose's efficacy, part: infections, measure: cut_at_relative_efficacy, of: {efficacy: 0.5, outcome: infections}, rule: above, unit: percent,
         control: {case: A half dose of a tenth of the efficacy, settings: {efficacies: [0.1]}, of: {efficacy: 0.1}}}
      - {sense: half the full dose's efficacy, part: deaths, measure: cut_at_relative_efficacy, of: {efficacy: 0.5, outcome: deaths}, rule: below, unit: percent,
         control: {case: A half dose of 70% of the efficacy, of: {efficacy: 0.7}}}
  - id: w-half-fast-deaths
    location: Section 6.1
    exhibit: fig06
    statement: In fast growth a half dose raises deaths unless its efficacy is at least 70%.
    control: {case: Slow growth in place of fast, of: {scenario: slow_growth}}
    checks: [{measure: tile, of: {figure: 6, x: 0.5, efficacy: [0.5, 0.6], outcome: deaths, scenario: fast_growth}, rule: above, printed: 1}]
  - id: w-mostly-preferred
    location: Section 6.1
    exhibit: fig14
    statement: Smaller doses are preferred in most situations, the exception being fast growth with a large supply.
    note: >-
      We check half doses, which lower both infections and deaths in {{ published.half_dose_ratio() | count(below=1) }} cases. At low efficacy they also
      lose in the slow epidemics, so fast growth with a large supply is the main exception and not the only one.
    checks:
      - {part: most situations, measure: half_dose_ratio, rule: below, printed: 1, cases: most,
         control: {case: Half doses of 10-20% efficacy, settings: *weak_doses}}
      - {part: except in fast growth with a large supply, measure: half_dose_ratio, of: {scenario: fast_growth, rate: [0.01, 0.02]}, rule: above, printed: 1, cases: most,
         control: {case: The two lowest rates in their place, of: {rate: [0.001, 0.0025]}}}
  - id: w-fn25-wins
    absorbs: [w-fn25-wins-fast, w-fn25-loses]
    location: Footnote 25
    exhibit: fig14
    statement: A half dose of 80% efficacy lowers deaths and infections in every case, except in fast growth at 1% a day or more.
    control: *half_effective
    checks:
      - {part: slow epidemics, measure: half_dose_ratio, of: {efficacy: 0.8, scenario: [slow_decrease, slow_growth]}, rule: below, printed: 1}
      - {part: fast growth below 1% a day, measure: half_dose_ratio, of: {efficacy: 0.8, scenario: fast_growth, rate: [0.001, 0.0025, 0.005, 0.0075]}, rule: below, printed: 1}
      - {part: except in fast growth from 1% a day, measure: half_dose_ratio, of: {efficacy: 0.8, scenario: fast_growth, rate: [0.01, 0.02]}, rule: above, printed: 1,
         control: {case: An efficacy of 90%, of: {efficacy: 0.9}}}
  - id: w-fn26-full
    location: Footnote 26
    exhibit: table_static_doses
    statement: In fast growth, full doses for 30% avert 82% of deaths.
    note: &static The footnote says 30% of the population. The authors' code gives the doses to 30% of adults before the epidemic, and all three specifications follow it.
    control: *less_supply
    checks: [{measure: static_result, of: {scheme: full_dose}, printed: 0.82, digit: 0.01, unit: percent}]
  - id: w-fn26-uniform
    absorbs: [w-fn26-dose]
    location: Footnote 26
    exhibit: table_static_doses
    statement: The best uniform dose is 3/10, and it averts 93.3% of deaths.
    note: *static
    control: *less_supply
    checks:
      - {part: dose, measure: static_result, of: {scheme: best_uniform, column: dose}, printed: 0.3, digit: 0.1}
      - {part: deaths, measure: static_result, of: {scheme: best_uniform}, printed: 0.933, digit: 0.001, unit: percent}
  - id: w-fn26-by-age
    location: Footnote 26
    exhibit: table_static_doses
    statement: The best doses by age avert 93.6%.
    note: *static
    control: *less_supply
    checks: [{measure: static_result, of: {scheme: best_by_age}, printed: 0.936, digit: 0.001, unit: percent}]

  - id: w-fn29-fdf
    location: Footnote 29
    exhibit: table_dose_matching
    statement: >-
      A daily first-dose rate of 1/180 on the standard schedule uses as many doses as 1/145 when all second doses are delayed
      (FDF).
    cause: &stale >-
      The example seems to be left from an earlier draft. It affects no result: the rates behind the paper's figures, which the
      authors stored, agree with ours to within a day.
    control: &other_status_quo {case: A standard rate of 1/400, of: {days: 400}}
    checks:
      - {sense: matching doses as the authors' code does, measure: matched_days, of: {policy: FDF, days: 180}, printed: 145, digit: 1}
      - {sense: matching doses until first doses end, measure: matched_days_while_vaccinating, of: {policy: FDF}, printed: 145, digit: 1,
         control: &youngest_hybrid {case: The hybrid that delays only under 30, of: {policy: HDF-30}}}
  - id: w-fn29-hybrid
    location: Footnote 29
    exhibit: table_dose_matching
    statement: >-
      A daily first-dose rate of 1/180 on the standard schedule uses as many doses as 1/155 when second doses are delayed under
      age 60 (HDF-60).
    cause: *stale
    control: *other_status_quo
    checks:
      - {sense: matching doses as the authors' code does, measure: matched_days, of: {policy: HDF-60, days: 180}, printed: 155, digit: 1}
      - {sense: matching doses until first doses end, measure: matched_days_while_vaccinating, of: {policy: HDF-60}, printed: 155, digit: 1,
         control: *youngest_hybrid}
  - id: w-fdf-protects-sooner
    location: Section 6.2
    exhibit: fig08
    statement: >-
      Delaying second doses (FDF) quickly protects more people than the standard schedule (SDF), while delaying them only under
      age 60 (HDF-60) follows SDF until ages 60+ have had a first dose.
    checks:
      - {part: FDF, measure: protected_sooner, of: {policy: FDF}, rule: above, printed: 1, control: *weak_first_dose}
      - {part: HDF-60, measure: gap_while_old_are_served, of: {policy: HDF-60}, rule: below, allow: few, unit: percent,
         control: {case: FDF in place of the hybrid, of: {policy: FDF}}}
  - id: w-doses-overlap
    kind: input
    location: Section 6.2
    exhibit: fig08
    statement: The policies' paths of cumulative doses virtually overlap.
    note: Footnote 29 fits the rates so that they do.
    checks: [{measure: gap_in_doses_used, rule: below, allow: few, cases: most, unit: percent}]
  - id: w-stretching-mostly
    location: Section 6.2
    exhibit: fig09
    statement: >-
      In most cells of Figure 9, delaying second doses for all (FDF) or some ages averts more infections and deaths than the
      standard schedule (SDF).
    finding: >-
      The best of them reduces infections by {{ this.cut(9, outcome="infections") | median_and_range }}, and deaths by
      {{ this.cut(9, outcome="deaths") | median_and_range }}.
    control: *weak_first_dose
    checks: [{measure: tile, of: {figure: 9}, rule: below, printed: 1, cases: most}]
  - id: w-sdf-only
    location: Section 6.2
    exhibit: fig09
    statement: >-
      The standard schedule (SDF) does better only at 2% a day, with a first dose of up to 70% efficacy in fast growth, or 50% in
      slow growth.
    note: >-
      The sentence is true only to the two decimals that Figure 9 prints. SDF is better by less than that in
      {{ published.ratio_outside(0.02, {"fast_growth": 0.7, "slow_growth": 0.5}) | count(above=1.000001) }} other cells, and its
      advantage in the slow-growth case that the sentence names is as small.
    control: {case: Pure FDF in place of the best delaying policy, of: {policy: FDF}}
    checks: [{measure: ratio_outside, of: {rate: 0.02, efficacy_up_to: {fast_growth: 0.7, slow_growth: 0.5}}, rule: below, printed: 1, digit: 0.01}]
  - id: w-fdf-best-infections
    location: Section 6.2
    exhibit: fig09
    statement: Delaying all second doses (FDF) is nearly always the best policy for reducing infections.
    control: {case: Deaths in place of infections, of: {outcome: deaths}}
    checks: [{measure: best_policy_is, of: {policy: FDF, outcome: infections}, rule: holds, cases: nearly all}]
  - id: w-hybrid-deaths
    location: Section 6.2
    exhibit: fig09
    statement: At the lowest efficacy of a first dose, some hybrid policy gives fewer deaths than delaying all second doses (FDF).
    control: {case: A first dose of 80% efficacy, of: {efficacy: 0.8}}
    checks: [{measure: cut_by_delay, of: {policy: best hybrid, against: FDF, outcome: deaths, efficacy: 0.5}, rule: above, unit: percent}]
  - id: w-inverted-u
    location: Section 6.2
    exhibit: fig09
    statement: The benefit of delaying second doses varies with the vaccination rate in an inverted U.
    control: *weak_first_dose
    checks: [{measure: hump_in_gain, rule: above, cases: most, unit: percent}]
  - id: w-slow-few-points
    location: Section 6.2
    exhibit: fig16
    statement: >-
      At 0.1% a day, delaying second doses (FDF) averts no more than a few further percentage points of the burden, even with no
      loss of efficacy.
    control: {case: A rate of 0.75% a day, of: {rate: 0.0075}}
    checks: [{measure: points_gained, of: {rate: 0.001, efficacy: 0.95}, rule: below, allow: few, unit: percent}]
  - id: w-46-48-averted
    absorbs: [w-46-48-burden]
    location: Section 6.2
    exhibit: fig16
    statement: >-
      In fast growth at 0.75% a day, delaying second doses (FDF) averts 46% more infections and 48% more deaths than the standard
      schedule (SDF). The paper gives no efficacy for the first dose.
    cause: >-
      An error of wording, as in the heat maps' captions. The two numbers are reductions in the burden itself, which at 95%
      efficacy we recompute as
      {{ published.cut_by_delay(efficacy=0.95, rate=0.0075, scenario="fast_growth") | list | map("percent", 0) | join(" and ") }}.
    control: *slower
    checks:
      - {sense: no loss of efficacy, measure: more_averted, of: {scenario: fast_growth, efficacy: 0.95, rate: 0.0075}, printed: [0.46, 0.48], digit: 0.01, unit: percent}
      - {sense: the 80% efficacy of Figure 8, measure: more_averted, of: {scenario: fast_growth, efficacy: 0.8, rate: 0.0075}, printed: [0.46, 0.48], digit: 0.01, unit: percent}
  - id: w-hybrid-below-80
    location: Section 6.2
    exhibit: fig09
    statement: If a first dose is under 80% effective, a hybrid policy may be best.
    control: {case: First doses of 90% efficacy or more, of: {efficacy: [0.9, 0.95]}}
    checks: [{measure: best_policy_is, of: {policy: HDF, efficacy: [0.5, 0.6, 0.7]}, rule: holds, cases: some}]

  - id: w-longer-wait
    kind: input
    location: Section 6.3
    exhibit: fig10
    statement: The longer the wait for the better vaccine, the more starting now gains.
    note: Waiting longer can only leave more people unprotected.
    checks: [{measure: change_with_longer_wait, rule: below, allow: solver, cases: most}]
  - id: w-two-months
    location: Section 6.3
    exhibit: fig10
    statement: A wait of two months or more tips the balance to starting now.
    control: {case: A wait of one month, of: {x: 1}}
    checks: [{measure: tile, of: {figure: 10, x: [2, 3, 4, 5, 6]}, rule: below, printed: 1}]
  - id: w-switching-beats-staying
    kind: input
    location: Section 6.3
    exhibit: fig15
    statement: Switching to the better vaccine is never worse than keeping the first.
    note: It gives a better vaccine on the same schedule, so it cannot be worse.
    checks: [{measure: tile_difference, of: {figure: 15, less: 10, x: *waits}, rule: below, allow: {text: "A millionth, the solver's accuracy.", absolute: 1.0e-6}}]
  - id: w-switching
    location: Section 6.3
    exhibit: fig15
    statement: Starting now and switching beats waiting in all cases with a real wait.
    control: {case: A wait of one month with no switch, of: {figure: 10, x: 1}}
    checks: [{measure: tile, of: {figure: 15}, rule: below, printed: 1}]
  - id: w-all-three
    location: Conclusion
    exhibit: fig16
    statement: >-
      Like smaller doses, delaying second doses and starting with a weaker vaccine substantially reduce infections and deaths over a
      wide range of plausible efficacy.
    finding: >-
      At efficacies from 50% to 95%, starting now reduces the two outcomes by {{ this.cut(10, [1, 2, 3, 4, 5, 6]) | median_and_range }}. The best
      delaying policy reduces infections by {{ this.cut_by_delay("best delay", outcome="infections") | median_and_range }}, and deaths by
      {{ this.cut_by_delay("best delay", outcome="deaths") | median_and_range }}.
    cause: >-
      Delaying reduces deaths substantially only where a first dose is highly effective, at intermediate vaccination rates in growing epidemics. Section 6.2
      says so, and the summary leaves it out.
    checks:
      - {part: starting now, measure: cut, of: {figure: 10, x: *waits}, rule: above, allow: substantial, cases: most, unit: percent, control: *short_wait}
      - {part: reduction in infections from delaying, measure: cut_by_delay, of: {policy: best delay, outcome: infections}, rule: above, allow: substantial, cases: most,
         unit: percent, control: *under_40}
      - {part: reduction in deaths from delaying, measure: cut_by_delay, of: {policy: best delay, outcome: deaths}, rule: above, allow: substantial, cases: most,
         unit: percent, control: *under_40}
  - id: w-option-value
    location: Section 7
    statement: >-
      With three chances in four that half doses are 30% effective, and one in four that they are 90%, a reversible trial in a limited
      population would save lives in expectation.
    cannot_check: The paper gives no size or length for such a trial.
  - id: w-sample-size
    kind: input
    location: Footnote 30
    statement: A test-negative study needs 1,345 cases.
    cannot_check: It comes from a WHO calculator, not from the paper's model.

  - id: w-fatality-lic
    kind: input
    location: Appendix C
    exhibit: table3
    statement: In low-income countries the IFR rises close to twofold with each decade of age.
    checks: [{measure: fatality_growth, of: {income: lic}, printed: 2, digit: 1, allow: about}]
  - id: w-lic-similar
    location: Appendix C
    exhibit: fig12
    statement: At 1-2% a day, low- and high-income countries avert very similar shares.
    note: The cases that differ by more than a few points are all at 1% a day.
    control: &lowest_rate {case: A rate of 0.1% a day, of: {rate: [0.001]}}
    checks: [{measure: low_income_difference, of: {rate: [0.01, 0.02]}, rule: within, printed: [0, 0], allow: few, cases: most, unit: percent}]
  - id: w-lic-low-rates
    location: Appendix C
    exhibit: fig12
    statement: At very low rates, low-income countries avert a substantially larger share.
    control: {case: A rate of 2% a day, of: {rate: [0.02]}}
    checks: [{measure: low_income_difference, of: {rate: [0.001]}, rule: above, allow: substantial, cases: most, unit: percent}]
  - id: w-hic-19
    absorbs: [w-lic-54]
    location: Appendix C
    exhibit: fig12
    statement: In slow growth at 0.1% a day, high-income countries avert 19% of cases, and low-income ones 54%.
    control: *faster
    checks:
      - {part: high income, measure: averted, of: {scenario: slow_growth, outcome: infections, rate: 0.001}, printed: 0.19, digit: 0.01, unit: percent}
      - {part: low income, measure: averted, of: {income: lic, scenario: slow_growth, outcome: infections, rate: 0.001}, printed: 0.54, digit: 0.01, unit: percent}
  - id: w-hic-60
    absorbs: [w-lic-60]
    kind: input
    location: Appendix C
    exhibit: table3
    statement: 5% of people are over 60 in low-income countries, and 25% in high-income ones.
    cause: Probably a round figure. The shares in the paper's own Table 3 add up to 24%.
    needs_original: *shares
    checks:
      - {part: low income, measure: population_share, of: {ages: [60, 120], income: lic}, printed: 0.05, digit: 0.01, unit: percent}
      - {part: high income, measure: population_share, of: {ages: [60, 120]}, printed: 0.25, digit: 0.01, unit: percent}
  - id: w-lic-smaller-gain
    location: Appendix C
    exhibit: fig17
    statement: Smaller doses help slightly less in low-income countries, but the magnitudes are similar.
    checks:
      - {part: they help less, measure: tile_difference, of: {figure: 17, less: 6, x: *smaller}, rule: above, cases: most,
         control: {case: A status quo of 0.02% a day, settings: {rate: 0.0002, rates: [0.0025], speed_ups: *one_speed}}}
      - {part: similar magnitudes, measure: tile_difference, of: {figure: 17, less: 6, x: *smaller}, rule: within, printed: [0, 0], allow: similar, cases: most,
         control: {case: Vaccine only for ages 40+, settings: {minimum_age: 40, rates: [0.0025], speed_ups: *one_speed}}}
  - id: w-shares-hic
    kind: input
    location: Table 3
    exhibit: table3
    statement: Table 3 gives the age distribution of high-income countries.
    needs_original: *shares
    checks: [{measure: cohort_shares, of: {income: hic}, printed: [0.11, 0.11, 0.13, 0.14, 0.14, 0.13, 0.11, 0.08, 0.05], digit: 0.01}]
  - id: w-shares-lic
    kind: input
    location: Table 3
    exhibit: table3
    statement: Table 3 gives the age distribution of low-income countries.
    needs_original: *shares
    checks:
      - {measure: cohort_shares, of: {income: lic}, printed: [0.29, 0.23, 0.17, 0.12, 0.08, 0.05, 0.03, 0.02, 0.004],
         digit: [0.01, 0.01, 0.01, 0.01, 0.01, 0.01, 0.01, 0.01, 0.001]}
  - id: w-eigenvalue
    kind: input
    location: Table 3
    exhibit: table3
    statement: The contact matrix's largest eigenvalue is 14.17.
    needs_original: *polymod
    checks: [{measure: scenario_input, of: {column: contact_eigenvalue, scenario: fast_growth}, printed: 14.17, digit: 0.01}]
  - id: w-q
    kind: input
    location: Table 3
    exhibit: table3
    statement: The transmission rate q is 0.0203, 0.02264 and 0.0411 in the three epidemics.
    needs_original: *polymod
    checks: [{measure: scenario_input, of: {column: transmission}, printed: [0.0203, 0.02264, 0.0411], digit: [0.0001, 0.00001, 0.0001], allow: truncated}]
  - id: w-old-peak-first
    location: Figure 13
    exhibit: fig13
    statement: Because they are vaccinated earlier, older cohorts' infections turn down earlier.
    control: {case: The same epidemic with no vaccine, of: {run: unvaccinated}}
    checks: [{measure: days_that_the_old_peak_sooner, rule: above}]

errata:
  - location: Sections 3 and 4.1
    text: >-
      The code's initial prevalence is lower than stated: it is scaled by the susceptible share, and split between the exposed and
      the infectious.
    effect: >-
      Using the stated prevalence changes the infections averted from {{ published.convention("none") | span(1) }} to {{ published.convention("seeding") | span(1) }},
      and the deaths averted from {{ published.convention("none", "deaths") | span(1) }} to {{ published.convention("seeding", "deaths") | span(1) }}.
    exhibit: conventions
  - location: Sections 3 and 4.4
    text: >-
      Each age group's vaccination starts and stops gradually in the code, so uptake overshoots the stated limit, most of all with
      two doses.
    effect: >-
      Adults' uptake is {{ published.adult_coverage() | span(1) }} with one dose, and up to {{ published.two_dose_uptake() | max | percent(0) }} with two.
      Without the overshoot, {{ published.convention("eligibility") | span(1) }} of infections are averted.
    exhibit: conventions
  - location: Sections 4.2 and 4.4
    text: The simulation runs from day 1 to day 360, which shortens both the delay to protection and the time horizon.
    effect: >-
      With the stated delay, {{ published.convention("first_day") | span(1) }} of infections are averted, and with the stated
      horizon {{ published.convention("duration_days") | span(1) }}.
    exhibit: conventions
  - location: Section 4.5
    text: Infections are counted at onset, so those exposed at the start count as new.
    effect: If only new infections are counted, {{ published.convention("infections_counted") | span(1) }} are averted.
    exhibit: conventions
  - location: Equations B7 and B9
    text: >-
      A second dose can remove immunity. The equations protect a fixed share of its recipients and make the rest susceptible, even
      those protected by the first dose or by recovery, which section 3 takes to be perfect. Where most people are immune,
      vaccination can then raise deaths. In our corrected specification a second dose only adds protection.
    effect: >-
      In the paper's epidemics, as described and with 80% efficacy after one dose, the error adds
      {{ (written.two_dose_burden("SDF", 0.8, "deaths") / corrected.two_dose_burden("SDF", 0.8, "deaths") - 1) | span(1) }} to deaths on the standard schedule. Delaying second doses reduces deaths by a median of {{ written.cut_by_delay(efficacy=0.8, outcome="deaths") | median | percent(1) }}
      with the error, and {{ corrected.cut_by_delay(efficacy=0.8, outcome="deaths") | median | percent(1) }} without.
    exhibit: fig07
  - location: Captions of Figures 6, 9, 10 and 15
    text: The heat maps show ratios of burdens, where the captions say burdens averted. The better policy is the same in every cell.
    effect: >-
      For half doses at full efficacy in fast growth, the cell for infections is
      {{ published.tile(6, 0.5, 0.95, "infections", "fast_growth").item() | number(2) }}; as captioned it would be
      {{ (published.averted(0.0025, "infections")["fast_growth"] / published.averted(0.005, "infections")["fast_growth"]) | number(2) }}.
    exhibit: fig06
  - location: Figure 5
    text: >-
      The figure's epidemic has about the reproduction number of section 4.1's fast-growing one, but a far lower initial
      prevalence. It shows shares of the burden still to come, which the caption does not say.
    effect: >-
      The fastest campaign, started three months after the peak, then averts
      {{ published.later_start(month=3, rate=0.02, outcome="infections") | span(1) }} of infections, which is
      {{ published.later_start("averted_of_whole", month=3, rate=0.02, outcome="infections") | span(2) }} of the whole epidemic's.
    exhibit: fig05
  - location: Table 3
    text: The comment on q says R0 where the effective reproduction number is meant.
    effect: R0 is {{ published.scenario_input("r0") | list | map("number", 2) | join(", ") }} in the three scenarios.
    exhibit: table3
  - location: Footnote 29
    text: >-
      The footnote matches doses over the year, or until vaccination ends. The authors' stored rates match them over the first
      1/rate days.
    exhibit: table_dose_matching
  - location: Footnote 26
    text: >-
      The supply is a share of adults, not of the population, and the results come from a static model that the paper does not
      describe.
    exhibit: table_static_doses
  - location: Equations B6-B9, B17 and B18
    text: >-
      As printed, B6 lacks a tilde and so loses people, B6-B9 would stop an age group's second doses with its first, and B17 and
      B18 swap the two unprotected groups. These are misprints: the authors' stored results follow the corrected equations, as all
      our specifications do.
    exhibit: fig07
  - location: Sections 3 and 6.2; Figure 13
    text: >-
      A cohort's rate is never defined as the population's rate over its share. The second-dose rates are given as their
      reciprocals. The code for Figure 13 uses a slightly faster rate than its caption says.
