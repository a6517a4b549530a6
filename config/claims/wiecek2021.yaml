# Claims of Więcek 2021, in our words. docs/audit.md explains the fields; shares are fractions.
tolerances:
  exact: The claim is a count, a bound or a direction.
  digit: Half a unit of the last printed digit.
  truncated: One unit of the last printed digit of the coarsest entry, since the table truncates.
  roughly: Two percentage points, for a figure that the paper gives as approximate.
  about: Half a unit, for a factor that the paper gives as a whole number.
  few: Five percentage points, our reading of "a few", "similar" and "virtually the same".
  solver: A millionth, the accuracy of the solver, so that a tie is not a failure.

findings:
  - location: Sections 1 and 5.1
    text: The code starts from fewer cases than the text states.
    effect: >-
      The base campaign averts {{ published.averted(rate=0.0025, outcome="infections") | span }} of infections as computed, and
      {{ written.averted(rate=0.0025, outcome="infections") | span }} with the model as written.
    exhibit: conventions
  - location: Section 1
    text: Does delaying second doses cut deaths even if one dose is half effective, as the paper says?
    effect: >-
      Delaying for everyone raises deaths in
      {% set ratio = published.against_sdf(outcome="deaths", efficacy=0.5, rate=[0.001, 0.0025, 0.005, 0.0075, 0.01]) %}
      {{ (ratio > 1).sum() }} of {{ ratio.size }} cases, changing them by {{ (ratio - 1) | span }}. The best
      delaying policy changes them by {{ (published.tile(9, outcome="deaths", efficacy=0.5, x=[0.001, 0.0025, 0.005, 0.0075, 0.01]) - 1) | span(1) }}.
    exhibit: fig16
  - location: Section 6.1
    text: Do half doses still help when they are less effective?
    effect: >-
      At 70% efficacy they cut burdens by {{ published.cut(6, x=0.5, efficacy=0.7) | span }} as computed, and by
      {{ written.cut(6, x=0.5, efficacy=0.7) | span }} as written.
    exhibit: fig06

claims:
  - {id: w-base-infections, location: "Sections 1, 5.1", exhibit: fig04, statement: Vaccinating 0.25% a day averts 18-50% of infections.,
     measure: 'averted(rate=0.0025, outcome="infections")', rule: range, printed: [0.18, 0.50], unit: percent, tolerance: 0.005, why: digit}
  - {id: w-base-deaths, location: Section 5.1, exhibit: fig04, statement: "Vaccinating 0.25% a day averts 46-71% of deaths.",
     measure: 'averted(rate=0.0025, outcome="deaths")', rule: range, printed: [0.46, 0.71], unit: percent, tolerance: 0.005, why: digit}
  - {id: w-double-infections, location: "Sections 1, 5.1", exhibit: fig04, statement: Vaccinating 0.5% a day averts 41-70% of infections.,
     measure: 'averted(rate=0.005, outcome="infections")', rule: range, printed: [0.41, 0.70], unit: percent, tolerance: 0.005, why: digit}
  - {id: w-double-deaths, location: Section 5.1, exhibit: fig04, statement: "Vaccinating 0.5% a day averts 58-80% of deaths.",
     measure: 'averted(rate=0.005, outcome="deaths")', rule: range, printed: [0.58, 0.80], unit: percent, tolerance: 0.005, why: digit}
  - {id: w-fdf-deaths, location: Section 1, exhibit: fig16, statement: "With 80% efficacy after one dose, first doses first (FDF) cuts deaths by 29% in fast growth at 0.75% a day.",
     measure: '1 - against_sdf(scenario="fast_growth", outcome="deaths", efficacy=0.8, rate=0.0075)', printed: 0.29, unit: percent, tolerance: 0.005, why: digit}
  - {id: w-fdf-infections, location: Section 1, exhibit: fig16, statement: "With 80% efficacy after one dose, FDF cuts infections by 39% in fast growth at 0.75% a day.",
     measure: '1 - against_sdf(scenario="fast_growth", outcome="infections", efficacy=0.8, rate=0.0075)', printed: 0.39, unit: percent, tolerance: 0.005, why: digit}
  - {id: w-fdf-50-infections, location: Section 1, exhibit: fig16, statement: "With 50% efficacy after one dose and at most 1% a day, FDF lowers infections in every scenario (ratio to SDF).",
     measure: 'against_sdf(outcome="infections", efficacy=0.5, rate=[0.001, 0.0025, 0.005, 0.0075, 0.01])', rule: below, printed: 1}
  - {id: w-fdf-50-deaths, location: Section 1, exhibit: fig16, statement: "With 50% efficacy after one dose and at most 1% a day, FDF lowers deaths in every scenario (ratio to SDF).",
     measure: 'against_sdf(outcome="deaths", efficacy=0.5, rate=[0.001, 0.0025, 0.005, 0.0075, 0.01])', rule: below, printed: 1}
  - {id: w-now-infections, location: "Sections 1, 6.3", exhibit: fig10, statement: "A 70% vaccine now, against a 95% one in two months, cuts infections by 11-22%.",
     measure: 'cut(10, efficacy=0.7, x=2.0, outcome="infections")', rule: range, printed: [0.11, 0.22], unit: percent, tolerance: 0.005, why: digit}
  - {id: w-now-deaths, location: "Sections 1, 6.3", exhibit: fig10, statement: "A 70% vaccine now, against a 95% one in two months, cuts deaths by 20-37%.",
     measure: 'cut(10, efficacy=0.7, x=2.0, outcome="deaths")', rule: range, printed: [0.20, 0.37], unit: percent, tolerance: 0.005, why: digit}
  - {id: w-now-typically, location: Abstract, exhibit: fig10, statement: Using the vaccine at hand usually means fewer deaths than waiting (ratio).,
     measure: 'tile(10, outcome="deaths", x=[1.0, 2.0, 3.0, 4.0, 5.0, 6.0])', rule: below, cases: most, printed: 1}
  - {id: w-deaths-more, location: Footnote 2, exhibit: fig04, statement: Vaccination usually averts a larger share of deaths than of infections (difference).,
     measure: '(averted(outcome="deaths") - averted(outcome="infections")).drop(0.0, level="rate")', rule: above, cases: most, printed: 0, unit: percent}
  - {id: w-spearman, location: Section 2, exhibit: fig01, statement: Antibody level and efficacy have a rank correlation of 0.905.,
     measure: fitted("rank_correlation"), printed: 0.905, tolerance: 0.0005, why: digit}
  - {id: w-eight-vaccines, location: Figure 1, exhibit: fig01, statement: The curve is fitted to eight vaccines.,
     measure: fitted("vaccines_fitted"), printed: 8}
  - {id: w-moderna, location: Section 2, exhibit: table2, statement: Half and quarter doses of Moderna's vaccine correspond to 90-95% efficacy.,
     measure: 'other_dose(vaccine="Moderna", dose=[0.25, 0.5])', rule: within, printed: [0.90, 0.95], unit: percent, tolerance: 0.02, why: roughly}
  - {id: w-moderna-half, location: "Sections 1, 6.1", exhibit: table2, statement: "A half dose of Moderna's vaccine corresponds to about 95% efficacy.",
     measure: 'other_dose(vaccine="Moderna", dose=0.5)', printed: 0.95, unit: percent, tolerance: 0.02, why: roughly}
  - {id: w-pfizer-others, location: Section 2, exhibit: table2, statement: "Pfizer's smaller doses, but for two thirds in the young, span about 70-85%.",
     measure: 'other_dose(vaccine="Pfizer", dose=[0.33, 0.67]).drop([("Pfizer", 0.67, "18-55")])', rule: range, printed: [0.70, 0.85], unit: percent, tolerance: 0.02, why: roughly}
  - {id: w-pfizer-third, location: Section 6.1, exhibit: table2, statement: A third of Pfizer's dose corresponds to about 80%.,
     measure: 'other_dose(vaccine="Pfizer", dose=0.33, age="18-55")', printed: 0.80, unit: percent, tolerance: 0.02, why: roughly}
  - {id: w-novavax, location: Section 2, exhibit: table2, statement: Novavax's lower dose gives the higher antibody level (higher dose over standard).,
     measure: 'other_dose("level_over_standard", vaccine="Novavax", dose=5.0)', rule: below, printed: 1}
  - {id: w-astrazeneca, location: Section 2, exhibit: table2, statement: "AstraZeneca's lower dose corresponds to a higher efficacy than its standard dose showed in trials (difference).",
     measure: 'other_dose(vaccine="AstraZeneca", dose=0.44) - other_dose("trial_efficacy", vaccine="AstraZeneca", dose=1.0).item()', rule: above, printed: 0, unit: percent}
  - {id: w-pfizer-significance, location: Section 2, exhibit: table2, statement: Two thirds of Pfizer's dose gives no significant fall in antibodies in the young.,
     cannot_check: The raw titres and sample sizes are not public with the paper.}
  - {id: w-trial-efficacies, location: "Section 2; Appendix A", exhibit: table1, statement: First doses have the efficacies quoted from trials and field studies.,
     cannot_check: "These are quoted from other studies, whose data are not among the inputs."}
  - {id: w-peak, location: "Section 4.1; footnote 2", exhibit: fig03, statement: Both growing epidemics peak after three to four months.,
     measure: 'peak_month(["slow_growth", "fast_growth"])', rule: range, printed: [3, 4], tolerance: 0.5, why: digit}
  - {id: w-die-out, location: Section 4.2, exhibit: fig03, statement: Every epidemic dies out within the year (last day's infectious over the peak).,
     measure: final_over_peak(), rule: within, printed: [0, 0], unit: percent, tolerance: 0.05, why: few}
  - {id: w-fatality-hic, location: "Section 4.3; Appendix C", exhibit: table3, statement: Fatality rises about threefold a decade in high-income countries.,
     measure: fatality_growth("hic"), printed: 3, tolerance: 0.5, why: about}
  - {id: w-under-20, location: Section 4.4, exhibit: table3, statement: 22% of the population is under 20.,
     measure: 'population_share(0, 10)', printed: 0.22, unit: percent, tolerance: 0.005, why: digit, needs_original: &shares The packaged run takes its population shares from the paper.}
  - {id: w-world-rates, location: Section 4.4, statement: "In May 2021 the world vaccinated about 0.25% a day, and the median country 0.27%.",
     cannot_check: The vaccination series is not among the inputs.}
  - {id: w-attack-rate, location: Section 4.5, exhibit: fig04, statement: With no vaccine 8% to 55% are infected.,
     measure: 'burden(rate=0.0, outcome="infections")', rule: range, printed: [0.08, 0.55], unit: percent, tolerance: 0.005, why: digit}
  - {id: w-20-49-cases, location: Section 4.5, exhibit: fig13, statement: "With no vaccine, ages 20-49 account for 55-59% of infections (read as cases).",
     measure: 'age_share("share_of_cases", 20, 40)', rule: range, printed: [0.55, 0.59], unit: percent, tolerance: 0.005, why: digit}
  - {id: w-20-49-caused, location: Section 4.5, exhibit: fig13, statement: "With no vaccine, ages 20-49 account for 55-59% of infections (read as those that they cause).",
     measure: 'age_share("share_caused", 20, 40)', rule: range, printed: [0.55, 0.59], unit: percent, tolerance: 0.005, why: digit}
  - {id: w-coverage-80, location: Figure 3, exhibit: fig03, statement: Adults reach 80% coverage by the end (at the slowest rate drawn).,
     measure: adult_coverage(0.0025), printed: 0.80, unit: percent, tolerance: 0.005, why: digit}
  - {id: w-absolute-fast, location: Section 5.1, exhibit: fig04, statement: Doubling the rate removes the most burden in fast growth (ratio to slow growth).,
     measure: '(burden(scenario="fast_growth", rate=0.0025) - burden(scenario="fast_growth", rate=0.005)) / (burden(scenario="slow_growth", rate=0.0025) - burden(scenario="slow_growth", rate=0.005))', rule: above, printed: 1}
  - {id: w-concave, location: Section 5.1, exhibit: fig04, statement: Returns to speed usually diminish (change in slope).,
     measure: slope_changes(), rule: below, cases: most, printed: 0}
  - {id: w-convex, location: Section 5.1, exhibit: fig04, statement: Infections in fast growth show some increasing returns (change in slope).,
     measure: 'slope_changes(scenario=["fast_growth"], outcome="infections")', rule: above, cases: some, printed: 0}
  - {id: w-faster-better, location: Section 5.2, exhibit: fig05, statement: "For any start, a faster campaign averts more (step in the share averted).",
     measure: later_start_steps("rate"), rule: above, printed: 0, unit: percent, tolerance: 1.0e-6, why: solver}
  - {id: w-earlier-better, location: Section 5.2, exhibit: fig05, statement: "For any rate, a later start averts less (step in the share averted).",
     measure: later_start_steps("month"), rule: below, printed: 0, unit: percent, tolerance: 1.0e-6, why: solver}
  - {id: w-early-enough, location: Section 5.2, exhibit: fig05, statement: "An early start averts nearly all the burden even at low rates (the earliest start drawn, at up to 0.25% a day).",
     measure: 'later_start(month=-4, rate=[0.001, 0.0025])', rule: above, printed: 1, unit: percent, tolerance: 0.05, why: few}
  - {id: w-too-late, location: Section 5.2, exhibit: fig05, statement: A start near herd immunity hardly helps (share of the whole epidemic's burden).,
     measure: 'later_start("averted_of_whole", month=3)', rule: below, printed: 0, unit: percent, tolerance: 0.05, why: few}
  - {id: w-half-infections, location: Section 6.1, exhibit: fig06, statement: Half doses at full efficacy cut infections by 24-29%.,
     measure: 'cut(6, x=0.5, efficacy=0.95, outcome="infections")', rule: range, printed: [0.24, 0.29], unit: percent, tolerance: 0.005, why: digit}
  - {id: w-half-deaths, location: Section 6.1, exhibit: fig06, statement: "Half doses at full efficacy cut deaths by 22-47%.",
     measure: 'cut(6, x=0.5, efficacy=0.95, outcome="deaths")', rule: range, printed: [0.22, 0.47], unit: percent, tolerance: 0.005, why: digit}
  - {id: w-third-infections, location: Section 6.1, exhibit: fig06, statement: One-third doses at 80% efficacy cut infections by 34-52%.,
     measure: 'cut(6, x=1 / 3, efficacy=0.8, outcome="infections")', rule: range, printed: [0.34, 0.52], unit: percent, tolerance: 0.005, why: digit}
  - {id: w-third-deaths, location: Section 6.1, exhibit: fig06, statement: "One-third doses at 80% efficacy cut deaths by 25-49%.",
     measure: 'cut(6, x=1 / 3, efficacy=0.8, outcome="deaths")', rule: range, printed: [0.25, 0.49], unit: percent, tolerance: 0.005, why: digit}
  - {id: w-half-70, location: "Sections 1, 6.1", exhibit: fig06, statement: Half doses lower both burdens if their efficacy is at least 70% (ratio).,
     measure: 'tile(6, x=0.5, efficacy=[0.7, 0.8, 0.9, 0.95])', rule: below, printed: 1}
  - {id: w-quarter-50, location: Section 6.1, exhibit: fig06, statement: "Quarter doses lower both burdens even at 50% efficacy (ratio).",
     measure: 'tile(6, x=0.25, efficacy=0.5)', rule: below, printed: 1}
  - {id: w-half-80-infections, location: Section 6.1, exhibit: fig06, statement: Half doses at 80% efficacy cut infections by 21-36%.,
     measure: 'cut(6, x=0.5, efficacy=0.8, outcome="infections")', rule: range, printed: [0.21, 0.36], unit: percent, tolerance: 0.005, why: digit}
  - {id: w-half-80-deaths, location: Section 6.1, exhibit: fig06, statement: "Half doses at 80% efficacy cut deaths by 14-25%.",
     measure: 'cut(6, x=0.5, efficacy=0.8, outcome="deaths")', rule: range, printed: [0.14, 0.25], unit: percent, tolerance: 0.005, why: digit}
  - {id: w-infections-more, location: Section 6.1, exhibit: fig06, statement: Smaller doses generally cut infections more than deaths (difference).,
     measure: '(cut(6, outcome="infections") - cut(6, outcome="deaths")).drop(1.0, level="x")', rule: above, cases: most, printed: 0, unit: percent}
  - {id: w-half-50-infections, location: Section 6.1, exhibit: fig06, statement: Half doses at 50% efficacy lower infections (ratio).,
     measure: 'tile(6, x=0.5, efficacy=0.5, outcome="infections")', rule: below, printed: 1}
  - {id: w-half-50-deaths, location: Section 6.1, exhibit: fig06, statement: "Half doses at 50% efficacy raise deaths (ratio).",
     measure: 'tile(6, x=0.5, efficacy=0.5, outcome="deaths")', rule: above, printed: 1}
  - {id: w-half-fast-deaths, location: Section 6.1, exhibit: fig06, statement: In fast growth half doses raise deaths below 70% efficacy (ratio).,
     measure: 'tile(6, x=0.5, efficacy=[0.5, 0.6], outcome="deaths", scenario="fast_growth")', rule: above, printed: 1}
  - {id: w-mostly-preferred, location: Section 6.1, exhibit: fig14, statement: "Across rates and efficacies, halving the dose usually wins (ratio).",
     measure: half_dose(), rule: below, cases: most, printed: 1}
  - {id: w-fn25-wins, location: Footnote 25, exhibit: fig14, statement: "Half doses at 80% efficacy win in the slow epidemics, at every rate (ratio).",
     measure: 'half_dose(efficacy=0.8, scenario=["slow_decrease", "slow_growth"])', rule: below, printed: 1}
  - {id: w-fn25-wins-fast, location: Footnote 25, exhibit: fig14, statement: "Half doses at 80% efficacy win in fast growth below 1% a day (ratio).",
     measure: 'half_dose(efficacy=0.8, scenario="fast_growth", rate=[0.001, 0.0025, 0.005, 0.0075])', rule: below, printed: 1}
  - {id: w-fn25-loses, location: Footnote 25, exhibit: fig14, statement: "Half doses at 80% efficacy lose in fast growth from 1% a day (ratio of deaths).",
     measure: 'half_dose(efficacy=0.8, scenario="fast_growth", outcome="deaths", rate=[0.01, 0.02])', rule: above, printed: 1}
  - {id: w-fn26-full, location: Footnote 26, exhibit: table_static_doses, statement: Full doses for 30% avert 82% of deaths.,
     measure: static("full_dose"), printed: 0.82, unit: percent, tolerance: 0.005, why: digit}
  - {id: w-fn26-dose, location: Footnote 26, exhibit: table_static_doses, statement: The best uniform dose is 3/10.,
     measure: 'static("best_uniform", "dose")', printed: 0.3, tolerance: 0.05, why: digit}
  - {id: w-fn26-uniform, location: Footnote 26, exhibit: table_static_doses, statement: "The best uniform dose averts 93.3% of deaths.",
     measure: static("best_uniform"), printed: 0.933, unit: percent, tolerance: 0.0005, why: digit}
  - {id: w-fn26-by-age, location: Footnote 26, exhibit: table_static_doses, statement: The best doses by age avert 93.6%.,
     measure: static("best_by_age"), printed: 0.936, unit: percent, tolerance: 0.0005, why: digit}
  - {id: w-fn29-fdf, location: Footnote 29, exhibit: table_dose_matching, statement: A status quo of 1/180 is matched by 1/145 under FDF.,
     measure: 'matched_days(180, "FDF")', printed: 145}
  - {id: w-fn29-hybrid, location: Footnote 29, exhibit: table_dose_matching, statement: "A status quo of 1/180 is matched by 1/155 under HDF-60.",
     measure: 'matched_days(180, "HDF-60")', printed: 155}
  - {id: w-fdf-protects-sooner, location: Section 6.2, exhibit: fig08, statement: FDF protects more people with one dose than SDF does (ratio of peaks).,
     measure: 'peak_protected_by_one_dose()["FDF"] / peak_protected_by_one_dose()["SDF"]', rule: above, printed: 1}
  - {id: w-doses-overlap, location: Section 6.2, exhibit: fig08, statement: The policies use doses at virtually the same pace (largest gap over the final total).,
     measure: largest_dose_gap(), printed: 0, unit: percent, tolerance: 0.05, why: few}
  - {id: w-stretching-mostly, location: Section 6.2, exhibit: fig09, statement: Some delaying policy beats SDF in most tiles (ratio).,
     measure: tile(9), rule: below, cases: most, printed: 1}
  - {id: w-sdf-only, location: Section 6.2, exhibit: fig09, statement: "SDF wins only at 2% a day, with first-dose efficacy up to 70% in fast growth or 50% in slow growth.",
     measure: 'sdf_wins_inside(0.02, {"fast_growth": 0.7, "slow_growth": 0.5})', rule: holds}
  - {id: w-fdf-best-infections, location: Section 6.2, exhibit: fig09, statement: FDF is nearly always the best policy against infections (share of tiles; we read that as over nine in ten).,
     measure: '(tile(9, "best_policy", outcome="infections") == "FDF").mean()', rule: above, printed: 0.9, unit: percent}
  - {id: w-hybrid-deaths, location: Section 6.2, exhibit: fig09, statement: At the lowest first-dose efficacy a hybrid gives fewer deaths than FDF (ratio for HDF-60).,
     measure: 'against_sdf("HDF-60", outcome="deaths", efficacy=0.5) / against_sdf(outcome="deaths", efficacy=0.5)', rule: below, printed: 1}
  - {id: w-inverted-u, location: Section 6.2, exhibit: fig09, statement: The gain from delaying peaks at a middling rate (the rate of the largest gain).,
     measure: rate_of_largest_gain(), rule: within, printed: [0.0025, 0.01], unit: percent}
  - {id: w-slow-few-points, location: Section 6.2, exhibit: fig16, statement: "At 0.1% a day FDF adds only a few points, even with no loss of efficacy.",
     measure: 'points_gained(rate=0.001, efficacy=0.95)', rule: below, printed: 0, unit: percent, tolerance: 0.05, why: few}
  - {id: w-46-48-averted, location: Section 6.2, exhibit: fig16, statement: In fast growth at 0.75% a day FDF averts 46% more infections and 48% more deaths than SDF (at 95% first-dose efficacy; the paper gives none).,
     measure: 'against_sdf(column="averted", scenario="fast_growth", efficacy=0.95, rate=0.0075) - 1', printed: [0.46, 0.48], unit: percent, tolerance: 0.005, why: digit}
  - {id: w-46-48-burden, location: Section 6.2, exhibit: fig09, statement: "In fast growth at 0.75% a day FDF gains 46% on infections and 48% on deaths (read as cuts in the burden, at 95% first-dose efficacy).",
     measure: '1 - against_sdf(scenario="fast_growth", efficacy=0.95, rate=0.0075)', printed: [0.46, 0.48], unit: percent, tolerance: 0.005, why: digit}
  - {id: w-two-months, location: Section 6.3, exhibit: fig10, statement: "From a wait of two months on, starting now wins (ratio).",
     measure: 'tile(10, x=[2.0, 3.0, 4.0, 5.0, 6.0])', rule: below, printed: 1}
  - {id: w-longer-wait, location: Section 6.3, exhibit: fig10, statement: "The longer the wait, the more starting now gains (step in the ratio).",
     measure: 'tile(10).unstack("x").diff(axis=1).stack().dropna()', rule: below, printed: 0, tolerance: 1.0e-6, why: solver}
  - {id: w-switching, location: Section 6.3, exhibit: fig15, statement: Starting now and switching always beats waiting (ratio).,
     measure: tile(15), rule: below, printed: 1}
  - {id: w-switching-beats-staying, location: Section 6.3, exhibit: fig15, statement: Switching is never worse than keeping the first vaccine (ratio).,
     measure: '(tile(15) / tile(10)).dropna()', rule: below, printed: 1, tolerance: 1.0e-6, why: solver}
  - {id: w-sample-size, location: Footnote 30, statement: "A test-negative study needs 1,345 cases.",
     cannot_check: "It comes from a WHO calculator, not from the paper's model."}
  - {id: w-fatality-lic, location: Appendix C, exhibit: table3, statement: Fatality rises about twofold a decade in low-income countries.,
     measure: fatality_growth("lic"), printed: 2, tolerance: 0.5, why: about}
  - {id: w-hic-19, location: Appendix C, exhibit: fig12, statement: "In slow growth at 0.1% a day, high-income countries avert 19% of cases.",
     measure: 'averted(scenario="slow_growth", outcome="infections", rate=0.001)', printed: 0.19, unit: percent, tolerance: 0.005, why: digit}
  - {id: w-lic-54, location: Appendix C, exhibit: fig12, statement: "In slow growth at 0.1% a day, low-income countries avert 54% of cases.",
     measure: 'averted(income="lic", scenario="slow_growth", outcome="infections", rate=0.001)', printed: 0.54, unit: percent, tolerance: 0.005, why: digit}
  - {id: w-lic-similar, location: Appendix C, exhibit: fig12, statement: "At 1-2% a day, low- and high-income countries avert very similar shares (difference).",
     measure: 'averted(income="lic", rate=[0.01, 0.02]) - averted(rate=[0.01, 0.02])', rule: within, printed: [0, 0], unit: percent, tolerance: 0.05, why: few}
  - {id: w-lic-60, location: Appendix C, exhibit: table3, statement: 5% of low-income countries' people are over 60.,
     measure: 'population_share(60, 80, "lic")', printed: 0.05, unit: percent, tolerance: 0.005, why: digit, needs_original: *shares}
  - {id: w-hic-60, location: Appendix C, exhibit: table3, statement: "25% of high-income countries' people are over 60.",
     measure: 'population_share(60, 80)', printed: 0.25, unit: percent, tolerance: 0.005, why: digit, needs_original: *shares}
  - {id: w-lic-smaller-gain, location: Appendix C, exhibit: fig17, statement: Smaller doses help somewhat less in low-income countries (difference in the tiles).,
     measure: '(tile(17) - tile(6)).drop(1.0, level="x")', rule: above, cases: most, printed: 0}
  - {id: w-shares-hic, location: Table 3, exhibit: table3, statement: The age distribution of high-income countries.,
     measure: 'column("cohorts", "share", "age", income="hic")', printed: [0.11, 0.11, 0.13, 0.14, 0.14, 0.13, 0.11, 0.08, 0.05], tolerance: 0.005, why: digit, needs_original: *shares}
  - {id: w-shares-lic, location: Table 3, exhibit: table3, statement: The age distribution of low-income countries.,
     measure: 'column("cohorts", "share", "age", income="lic")', printed: [0.29, 0.23, 0.17, 0.12, 0.08, 0.05, 0.03, 0.02, 0.004], tolerance: 0.005, why: digit, needs_original: *shares}
  - {id: w-eigenvalue, location: Table 3, exhibit: table3, statement: The contact matrix's largest eigenvalue is 14.17.,
     measure: 'scenario("contact_eigenvalue").max()', printed: 14.17, tolerance: 0.005, why: digit, needs_original: &polymod It is a property of the raw POLYMOD data.}
  - {id: w-q, location: Table 3, exhibit: table3, statement: "q is 0.0203, 0.02264 and 0.0411.",
     measure: scenario("transmission"), printed: [0.0203, 0.02264, 0.0411], tolerance: 0.0001, why: truncated, needs_original: *polymod}
  - {id: w-q-matches-r0, location: Table 3, exhibit: table3, statement: "The printed values of q give an R0 of 0.99, 1.1 and 2.",
     measure: scenario("r0"), printed: [0.99, 1.1, 2], tolerance: 0.05, why: digit}
  - {id: w-old-peak-first, location: Figure 13, exhibit: fig13, statement: The oldest cohort's infections turn down before the youngest adults' (difference in days).,
     measure: 'peak_day_by_cohort()["80+"] - peak_day_by_cohort()["20-29"]', rule: below, printed: 0}

errata:
  - location: Sections 3 and 4.1
    text: The code starts with fewer cases than stated, by scaling the seed by the susceptible share and splitting it between E and I.
    effect: >-
      The stated seeds alone take the infections averted from {{ published.convention("none") | span(1) }} to {{ published.convention("seeding") | span(1) }},
      and the deaths averted from {{ published.convention("none", "deaths") | span(1) }} to {{ published.convention("seeding", "deaths") | span(1) }}.
    exhibit: conventions
  - location: Sections 3 and 4.4
    text: Cohorts open and close through smooth gates, not at once, so uptake overshoots the stated limit, most of all with two doses.
    effect: >-
      Sharp gates alone give {{ published.convention("eligibility") | span(1) }} of infections averted. With one dose, adults' uptake is
      {{ published.adult_coverage(0.005) | percent(1) }} as computed.
    exhibit: conventions
  - location: Sections 4.2 and 4.4
    text: The clock runs from day 1 to day 360, which shortens both the lag and the horizon.
    effect: >-
      The stated lag alone gives {{ published.convention("first_day") | span(1) }} of infections averted, and the stated horizon
      alone {{ published.convention("duration_days") | span(1) }}.
    exhibit: conventions
  - location: Section 4.5
    text: Infections are counted at onset, so those exposed at the start count as new.
    effect: Counting new infections alone gives {{ published.convention("infections_counted") | span(1) }} averted.
    exhibit: conventions
  - location: Captions of Figures 6, 9, 10 and 15
    text: The tiles are ratios of burdens, not of burdens averted.
    effect: >-
      For half doses at full efficacy in fast growth, the tile for infections is
      {{ published.tile(6, x=0.5, efficacy=0.95, scenario="fast_growth", outcome="infections").item() | number(2) }}; as captioned it would be
      {{ (published.averted(rate=0.0025, outcome="infections")["fast_growth"] / published.averted(rate=0.005, outcome="infections")["fast_growth"]) | number(2) }}.
    exhibit: fig06
  - location: Figure 5
    text: It uses an epidemic that the text does not describe, and shows shares of the burden still to come.
    effect: >-
      The fastest campaign, started three months after the peak, is plotted as averting
      {{ published.later_start(month=3, rate=0.02, outcome="infections") | span(1) }} of infections, which is
      {{ published.later_start("averted_of_whole", month=3, rate=0.02, outcome="infections") | span(2) }} of the whole epidemic's.
    exhibit: fig05
  - location: Table 3
    text: The transmission parameter matches the effective reproduction number at the initial immunity, not R0.
    effect: R0 is {{ published.scenario("r0") | list | map("number", 2) | join(", ") }} in the three scenarios.
    exhibit: table3
  - location: Footnote 29
    text: Its example rates do not follow from its own method.
    effect: The method gives 1/{{ published.matched_days(180, "FDF") }} for FDF and 1/{{ published.matched_days(180, "HDF-60") }} for HDF-60.
    exhibit: table_dose_matching
  - location: Footnote 26
    text: Its supply is a share of adults, not of the population, and it uses a static model that the paper does not describe.
    exhibit: table_static_doses
  - location: Equations B6-B9, B17 and B18
    text: >-
      B6 lacks a tilde and so loses people; B6-B9 would stop second doses when a cohort closes; B17 and B18 swap the two
      unprotected groups. All readings mend these.
    exhibit: fig07
  - location: Sections 3 and 6.2; Figure 13
    text: >-
      A cohort's rate is never defined as the population's rate over its share. The second-dose rates are given as their
      reciprocals. Figure 13 uses a slightly faster rate than its caption says.
