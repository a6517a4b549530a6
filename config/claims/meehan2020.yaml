# Claims of Meehan 2020, in our words. docs/audit.md explains the fields; shares are fractions.
tolerances:
  exact: The claim is a count, a bound or a direction.
  digit: Half a unit of the last printed digit.
  annealing: One percentage point, by which the authors' annealing can miss an optimised threshold.
  roughly: Two percentage points, for a figure that the paper gives as approximate.
  unchanged: A plan counts as unchanged if a twentieth of its doses or fewer move.
  few: Three percentage points, our reading of "a few percent".
  near_optimal: The paper's own margin of 1% around an optimum.
  point: One percentage point, the precision to which the paper gives thresholds.

findings:
  - location: Title
    text: How often does targeting halve the doses for herd immunity?
    effect: >-
      The saving passes one half in {{ (published.saving() > 0.5).sum() }} of {{ published.saving().size }} countries. The
      median saving is {{ published.saving().median() | percent(0) }}.
    exhibit: fig04
  - location: Equations 10-12
    text: The burden counts the vaccine's protection twice.
    effect: >-
      With protected people removed, as the text describes, the least deaths at 40% coverage are
      {% set ratio = corrected.optimum("optimised", ["IND", "CHN", "GBR"], "deaths", coverage=0.4) / published.optimum("optimised", ["IND", "CHN", "GBR"], "deaths", coverage=0.4) %}
      {{ ratio.min() | number(1) }} to {{ ratio.max() | number(1) }} times those of the published reading in the three example countries.
    exhibit: table_readings
  - location: Figure 4
    text: Are the optima the best that exist?
    effect: >-
      {{ published.optimum("certified", objective="reff", mode=none).sum() | number }} of
      {{ published.optimum("certified", objective="reff", mode=none).size | number }} baseline Reff optima are proven by
      branch and bound.
    exhibit: fig03

claims:
  - {id: m-halving, location: "Title; Discussion", exhibit: fig04, statement: Targeting by age can halve the doses needed for herd immunity.,
     measure: saving(), rule: above, cases: some, printed: 0.5, unit: percent}
  - {id: m-countries, location: Abstract, exhibit: fig04, statement: The analysis covers 179 countries.,
     measure: country("r0").size, printed: 179, needs_original: The authors' list of countries is an original file.}
  - {id: m-double-reff, location: Abstract, exhibit: fig02, statement: Targeting can more than double the fall in Reff (at 20% coverage).,
     measure: 'effectiveness(objective="reff", coverage=0.2)', rule: above, cases: some, printed: 2}
  - {id: m-double-hospitalisations, location: Abstract, exhibit: fig02, statement: Targeting can more than double the fall in hospitalisations (at 20% coverage).,
     measure: 'effectiveness(["IND", "CHN", "GBR"], objective="hospitalisations", coverage=0.2)', rule: above, cases: some, printed: 2}
  - {id: m-double-deaths, location: Abstract, exhibit: fig02, statement: Targeting can more than double the fall in deaths (at 20% coverage).,
     measure: 'effectiveness(["IND", "CHN", "GBR"], objective="deaths", coverage=0.2)', rule: above, cases: some, printed: 2}
  - {id: m-middle-aged-first, location: "Abstract; Discussion", exhibit: fig03, statement: "To cut transmission, ages 30-59 usually come first (their share of doses at 20% coverage).",
     measure: 'dose_share(30, 50, objective="reff", coverage=0.2)', rule: above, cases: most, printed: 0.5, unit: percent}
  - {id: m-switch, location: "Abstract; Results", exhibit: fig03, statement: "Nearer to herd immunity, the plan against deaths turns to the middle-aged (rise in the share of doses for ages 30-59, from 20% to 40% coverage).",
     measure: '(dose_share(30, 50, objective="deaths", coverage=0.4) - dose_share(30, 50, objective="deaths", coverage=0.2)).dropna()', rule: above, cases: most, printed: 0, unit: percent}
  - {id: m-homogeneous-immunity, location: Introduction, statement: "With even mixing, an R0 of 2 to 3 needs 50-67% immune.",
     measure: 'homogeneous_threshold([2, 3], 1)', rule: range, printed: [0.5, 0.67], unit: percent, tolerance: 0.005, why: digit}
  - {id: m-homogeneous-coverage, location: Introduction, statement: "With even mixing and 90% efficacy, an R0 of 2 to 3 needs 56-75% coverage.",
     measure: 'homogeneous_threshold([2, 3], 0.9)', rule: range, printed: [0.56, 0.75], unit: percent, tolerance: 0.005, why: digit}
  - {id: m-literature, location: Introduction, statement: "Trial efficacies exceed 90%, and up to 30% of infections are silent.",
     cannot_check: "These are quoted from other studies, whose data are not among the inputs."}
  - {id: m-r0, location: Figure 1, exhibit: fig01, statement: "R0 is 2.6 in China, 2.3 in the United Kingdom and 2.2 in India.",
     measure: 'country("r0", ["CHN", "GBR", "IND"])', printed: [2.6, 2.3, 2.2], tolerance: 0.05, why: digit, needs_original: The packaged run takes these values from the paper.}
  - {id: m-india-young, location: "Results, transmission rates", exhibit: fig01, statement: In India ages 0-29 drive most transmission.,
     measure: 'caused(0, 20, "IND")', rule: above, printed: 0.5, unit: percent}
  - {id: m-india-upward, location: "Results, transmission rates", exhibit: fig01, statement: In India infection passes more from young to old than back (ratio of the matrix's entries).,
     measure: 'upward_over_downward("IND")', rule: above, printed: 1}
  - {id: m-china-old, location: "Results, transmission rates", exhibit: fig01, statement: "In China ages 60+ cause a larger share of infections than in India or the United Kingdom (difference).",
     measure: 'caused(60, 70, "CHN").item() - caused(60, 70, ["IND", "GBR"])', rule: above, printed: 0, unit: percent}
  - {id: m-uk-adults, location: "Results, transmission rates", exhibit: fig01, statement: "Infection from ages 20-69 to another generation, two or more decades apart, is a larger share of all in the United Kingdom than in India (difference).",
     measure: 'across_generations(20, 60, "GBR").item() - across_generations(20, 60, "IND").item()', rule: above, printed: 0, unit: percent}
  - {id: m-top-heavy, location: "Results, transmission rates", exhibit: fig01, statement: "Japan and Hong Kong have still more infection between generations than the United Kingdom (difference in its share).",
     measure: 'across_generations(20, 60, ["JPN", "HKG"]) - across_generations(20, 60, "GBR").item()', rule: above, printed: 0, unit: percent}
  - {id: m-gap-reff, location: "Results, fixed doses", exhibit: fig02, statement: Targeting gains most at 40-60% coverage (Reff).,
     measure: 'widest_gap(["IND", "CHN", "GBR"], "reff")', rule: within, printed: [0.4, 0.6], unit: percent}
  - {id: m-gap-burden, location: "Results, fixed doses", exhibit: fig02, statement: Targeting gains most at 40-60% coverage (hospitalisations and deaths).,
     measure: 'widest_gap(["IND", "CHN", "GBR"], ["hospitalisations", "deaths"])', rule: within, printed: [0.4, 0.6], unit: percent}
  - {id: m-china-gains, location: "Results, fixed doses", exhibit: fig02, statement: "China gains more from targeting than India, on every objective (ratio of effectiveness at 40% coverage).",
     measure: 'effectiveness("CHN", coverage=0.4)["CHN"] / effectiveness("IND", coverage=0.4)["IND"]', rule: above, printed: 1}
  - {id: m-uk-gains, location: "Results, fixed doses", exhibit: fig02, statement: "The United Kingdom, being older, gains more from targeting than India (ratio of effectiveness at 40% coverage).",
     measure: 'effectiveness("GBR", coverage=0.4)["GBR"] / effectiveness("IND", coverage=0.4)["IND"]', rule: above, printed: 1}
  - {id: m-older-gain, location: "Results, fixed doses", exhibit: fig04, statement: Older populations gain more from targeting (rank correlation of median age with the doses saved).,
     measure: saving_against_median_age(), rule: above, printed: 0}
  - {id: m-infection-better, location: "Results, fixed doses", exhibit: fig02, statement: A vaccine that blocks infection does better than one that blocks disease (difference in the share removed).,
     measure: 'reduction("optimised", ["IND", "CHN", "GBR"]) - reduction("optimised", ["IND", "CHN", "GBR"], mode="disease")', rule: above, printed: 0, unit: percent}
  - {id: m-disease-unreachable, location: "Results, fixed doses; Discussion", exhibit: fig02, statement: "A disease-blocking vaccine almost nowhere gives herd immunity (share of countries where it does; we read that as under a tenth).",
     measure: '(scenario_threshold("baseline", "disease") <= 1).mean()', rule: below, printed: 0.1, unit: percent}
  - {id: m-samoa, location: "Results, fixed doses", exhibit: fig04, statement: "In Samoa a disease-blocking vaccine gives herd immunity (coverage needed).",
     measure: 'scenario_threshold("baseline", "disease", "WSM")', rule: below, printed: 1, unit: percent}
  - {id: m-zero-burden, location: "Results, fixed doses", exhibit: fig02, statement: An infection-blocking vaccine can bring hospitalisations and deaths to zero.,
     measure: 'optimum("fully_vaccinated", ["IND", "CHN", "GBR"], ["hospitalisations", "deaths"], coverage=0.2)', rule: within, printed: [0, 0]}
  - {id: m-30-49, location: "Results, fixed doses", exhibit: fig03, statement: "Ages 30-49 are the best covered against transmission (their lead over other ages at 20% coverage).",
     measure: 'lead(30, 40, objective="reff", coverage=0.2)', rule: above, cases: most, printed: 0, unit: percent}
  - {id: m-old-first-deaths, location: "Abstract; Results, fixed doses", exhibit: fig03, statement: "With few doses, ages 60+ come first against deaths (their coverage less that of ages 30-59, at 20%).",
     measure: 'covered(60, 70, objective="deaths", coverage=0.2) - covered(30, 50, objective="deaths", coverage=0.2)', rule: above, cases: most, printed: 0, unit: percent}
  - {id: m-old-first-hospitalisations, location: "Abstract; Results, fixed doses", exhibit: fig03, statement: "With few doses, ages 60+ come first against hospitalisations (their coverage less that of ages 30-59, at 20%).",
     measure: 'covered(60, 70, objective="hospitalisations", coverage=0.2) - covered(30, 50, objective="hospitalisations", coverage=0.2)', rule: above, cases: most, printed: 0, unit: percent}
  - {id: m-china-old-first, location: "Results, fixed doses", exhibit: fig03, statement: In China ages 60+ come first whatever the objective and stock (their coverage less that of younger people).,
     measure: 'covered(60, 70, "CHN") - covered(0, 50, "CHN")', rule: above, printed: 0, unit: percent}
  - {id: m-disease-old-first, location: "Results, fixed doses", exhibit: fig03, statement: "With a disease-blocking vaccine, ages 60+ always come first against hospitalisations and deaths.",
     measure: 'covered(60, 70, ["IND", "CHN", "GBR"], objective=["hospitalisations", "deaths"], mode="disease") - covered(0, 50, ["IND", "CHN", "GBR"], objective=["hospitalisations", "deaths"], mode="disease")', rule: above, printed: 0, unit: percent}
  - {id: m-modes-same-plan, location: "Results, fixed doses", exhibit: fig03, statement: The plans against transmission are the same for both kinds of vaccine (share of doses that move).,
     measure: 'doses_moved(["IND", "CHN", "GBR"], {"mode": "disease"}, objective="reff")', rule: within, printed: [0, 0], unit: percent, tolerance: 0.05, why: unchanged}
  - {id: m-low-f-better, location: "Results, fixed doses; Discussion", exhibit: figS05, statement: "If silent cases spread less, a disease-blocking vaccine lowers Reff more (ratio to the baseline's fall).",
     measure: 'reduction("optimised", ["IND", "CHN", "GBR"], objective="reff", mode="disease", scenario="low_asymptomatic") / reduction("optimised", ["IND", "CHN", "GBR"], objective="reff", mode="disease")', rule: above, printed: 1}
  - {id: m-low-f-unreachable, location: "Results, fixed doses", exhibit: figS05, statement: "Even if silent cases spread less, a disease-blocking vaccine mostly falls short of herd immunity.",
     measure: 'scenario_threshold("low_asymptomatic", "disease") > 1', rule: holds, cases: most}
  - {id: m-reduced-plans, location: "Results, fixed doses", exhibit: figS01, statement: "With less efficacy at 60+, the baseline plans typically stay nearly optimal (their loss).",
     measure: 'baseline_plan_loss("reduced_elderly_efficacy", ["IND", "CHN", "GBR"], mode=none)', rule: below, cases: most, printed: 0, unit: percent, tolerance: 0.01, why: near_optimal}
  - {id: m-m3-younger, location: "Results, fixed doses", exhibit: figS10, statement: "If only the clinical fraction varies with age, priority moves to the young in India and the United Kingdom (change in mean age vaccinated, years).",
     measure: 'mean_age(["IND", "GBR"], objective="reff", coverage=0.2, scenario="model_m3") - mean_age(["IND", "GBR"], objective="reff", coverage=0.2)', rule: below, printed: 0}
  - {id: m-m2-older, location: "Results, fixed doses", exhibit: figS09, statement: "If only susceptibility varies with age, priority moves to the old (change in mean age vaccinated, years).",
     measure: 'mean_age(["IND", "CHN", "GBR"], objective="reff", coverage=0.2, scenario="model_m2") - mean_age(["IND", "CHN", "GBR"], objective="reff", coverage=0.2)', rule: above, printed: 0}
  - {id: m-uniform-60, location: "Results, thresholds", exhibit: fig04, statement: Most countries need over 60% under uniform allocation.,
     measure: threshold("uniform"), rule: above, cases: most, printed: 0.6, unit: percent}
  - {id: m-uniform-65, location: "Results, thresholds", exhibit: fig04, statement: Over a fifth of countries need more than 65%.,
     measure: '(threshold("uniform") > 0.65).mean()', rule: above, printed: 0.2, unit: percent}
  - {id: m-optimised-45, location: "Results, thresholds", exhibit: fig04, statement: Most countries need under 45% with targeting.,
     measure: threshold("optimised"), rule: below, cases: most, printed: 0.45, unit: percent}
  - {id: m-angola-saving, location: "Results, thresholds", exhibit: fig04, statement: Angola saves over half of its doses.,
     measure: saving("AGO"), rule: above, printed: 0.5, unit: percent}
  - {id: m-africa, location: "Results, thresholds", exhibit: fig04, statement: Thresholds vary most within Africa.,
     cannot_check: The paper gives no measure of variation and no list of regions.}
  - {id: m-very-low, location: "Results, thresholds", exhibit: fig04, statement: Angola and Mozambique need very little (the map's lowest class is under 20%).,
     measure: 'threshold("optimised", ["AGO", "MOZ"])', rule: below, printed: 0.2, unit: percent}
  - {id: m-libya, location: "Results, thresholds", exhibit: fig04, statement: Libya needs about 75% with targeting.,
     measure: 'threshold("optimised", "LBY")', printed: 0.75, unit: percent, tolerance: 0.02, why: roughly}
  - {id: m-reduced-optimised, location: "Results, thresholds", exhibit: figS02, statement: Less efficacy at 60+ moves most optimised thresholds by a few points at most.,
     measure: 'threshold_change("optimised", elderly=0.5)', rule: within, cases: most, printed: [0, 0], unit: percent, tolerance: 0.03, why: few}
  - {id: m-reduced-uniform, location: "Results, thresholds", exhibit: figS02, statement: "Less efficacy at 60+ moves most uniform thresholds by a few points at most.",
     measure: 'threshold_change("uniform", elderly=0.5)', rule: within, cases: most, printed: [0, 0], unit: percent, tolerance: 0.03, why: few}
  - {id: m-china-optimised, location: "Results, thresholds", exhibit: fig04, statement: China needs 48% with targeting.,
     measure: 'threshold("optimised", "CHN")', printed: 0.48, unit: percent, tolerance: 0.01, why: annealing}
  - {id: m-china-uniform, location: "Results, thresholds", exhibit: fig04, statement: China needs 68% under uniform allocation.,
     measure: 'threshold("uniform", "CHN")', printed: 0.68, unit: percent, tolerance: 0.005, why: digit}
  - {id: m-china-unreachable, location: "Results, thresholds", exhibit: figS02, statement: With less efficacy at 60+ China cannot reach herd immunity (Reff at full coverage).,
     measure: 'threshold("reff_at_full_coverage", "CHN", elderly=0.5)', rule: above, printed: 1}
  - {id: m-70-higher, location: "Results, thresholds; Discussion", exhibit: figS04, statement: At 70% efficacy thresholds are higher (the rise).,
     measure: 'threshold_change("optimised", efficacy=0.7)', rule: above, printed: 0, unit: percent}
  - {id: m-70-several, location: "Results, thresholds", exhibit: figS04, statement: At 70% efficacy several countries cannot reach herd immunity (we read that as more than two).,
     measure: '(threshold("optimised", efficacy=0.7) > 1).sum()', rule: above, printed: 2}
  - {id: m-70-france, location: "Results, thresholds", exhibit: figS04, statement: "At 70% efficacy France cannot reach herd immunity (Reff at full coverage).",
     measure: 'threshold("reff_at_full_coverage", "FRA", efficacy=0.7)', rule: above, printed: 1}
  - {id: m-rescale-uniform, location: "Results, thresholds; Discussion", exhibit: fig04, statement: "Uniform thresholds can be rescaled to a new R0 (error of scaling by 1 - 1/R0; the paper gives no rule).",
     measure: 'rescaling_error("uniform", ["IND", "CHN", "GBR"])', rule: within, printed: [0, 0], unit: percent, tolerance: 0.01, why: point}
  - {id: m-rescale-optimised, location: "Results, thresholds; Discussion", exhibit: fig04, statement: "Optimised thresholds can be rescaled to a new R0 with no new optimisation (error of scaling by 1 - 1/R0; the paper gives no rule).",
     measure: 'rescaling_error("optimised", ["IND", "CHN", "GBR"])', rule: within, printed: [0, 0], unit: percent, tolerance: 0.01, why: point}
  - {id: m-immunity-earlier, location: "Results, prior immunity", exhibit: fig05, statement: Prior immunity brings elimination within reach sooner (change in the threshold).,
     measure: 'scenario_threshold("prior_immunity", "infection", ["IND", "CHN", "GBR"]) - scenario_threshold("baseline", "infection", ["IND", "CHN", "GBR"])', rule: below, printed: 0, unit: percent}
  - {id: m-immunity-reff-plans, location: "Results, prior immunity", exhibit: fig05, statement: "Prior immunity leaves the plans against transmission unchanged (share of doses that move).",
     measure: 'doses_moved(["IND", "CHN", "GBR"], {"scenario": "prior_immunity"}, objective="reff")', rule: within, printed: [0, 0], unit: percent, tolerance: 0.05, why: unchanged}
  - {id: m-immunity-disease-plans, location: "Results, prior immunity", exhibit: fig05, statement: "Prior immunity leaves all plans for a disease-blocking vaccine unchanged (share of doses that move).",
     measure: 'doses_moved(["IND", "CHN", "GBR"], {"scenario": "prior_immunity"}, mode="disease")', rule: within, printed: [0, 0], unit: percent, tolerance: 0.05, why: unchanged}
  - {id: m-70-later-switch, location: Discussion, exhibit: figS04, statement: "At 70% efficacy the plan against deaths stays with the old for longer (change in mean age vaccinated at 40% coverage, years).",
     measure: 'mean_age(["IND", "CHN", "GBR"], objective="deaths", coverage=0.4, scenario="lower_efficacy") - mean_age(["IND", "CHN", "GBR"], objective="deaths", coverage=0.4)', rule: above, cases: most, printed: 0}
  - {id: m-macedonia, location: Methods, exhibit: fig04, statement: North Macedonia's Rt series peaks above 30.,
     measure: 'country("peak_rt", "MKD")', rule: above, printed: 30, needs_original: The Rt series are original files.}
  - {id: m-surveys, location: Methods, exhibit: fig01, statement: Ten countries' contacts come from surveys.,
     measure: 'country("matrix").str.startswith("survey").sum()', printed: 10, needs_original: The survey matrices are original files.}

errata:
  - location: Equation 3
    text: Infectiousness should follow the infector's age. The authors' code has it follow the infectee's, which leaves Reff unchanged.
    effect: >-
      Correcting it changes deaths with no vaccine by {{ published.switch_effect("infectiousness_of", "deaths_unvaccinated") | span(1) }}
      across countries (median {{ published.switch_effect("infectiousness_of", "deaths_unvaccinated").median() | percent(1) }}).
    exhibit: table_readings
  - location: Equations 10-12
    text: Equation 12 lowers everyone's risk, as a leaky vaccine would, and equations 10 and 11 then remove the protected as well.
    effect: >-
      Removing the protected once changes the least deaths at the lowest coverage by a median of
      {{ published.switch_effect("protection", "deaths_optimised").median() | percent(0) }}
      (range {{ published.switch_effect("protection", "deaths_optimised") | span }}).
    exhibit: table_readings
  - location: Input data
    text: South Korea is given North Korea's population.
    effect: >-
      With its own, deaths with no vaccine change by {{ published.switch_effect("korea_population", "deaths_unvaccinated", "KOR") | span }},
      and the optimised threshold by {{ published.switch_effect("korea_population", "optimised_threshold", "KOR") | span(1) }} of itself.
    exhibit: table_readings
  - location: Input data
    text: Somalia, which has no contact matrix, is given Serbia's.
    effect: With Ethiopia's, the optimised threshold changes by {{ published.switch_effect("somalia_contacts", "optimised_threshold", "SOM") | span(1) }} of itself.
    exhibit: table_readings
  - location: Uniform thresholds
    text: They are read off a straight line between no coverage and full coverage, which is exact only when efficacy is the same at all ages.
    effect: >-
      With less efficacy at 60+, solving for them changes them by
      {{ published.switch_effect("uniform_threshold", "uniform_threshold_reduced_efficacy") | span(1) }} of themselves.
    exhibit: figS02
  - location: Equation 13
    text: The text gives doses only to the never-infected, but the budget counts everyone in a covered group.
    effect: >-
      With prior immunity the United Kingdom's threshold is {{ written.scenario_threshold("prior_immunity", "infection", "GBR") | span(1) }}
      as counted, and {{ corrected.scenario_threshold("prior_immunity", "infection", "GBR") | span(1) }} in doses given.
    exhibit: fig05
  - location: Methods
    text: >-
      The outlying Rt that the paper puts in North Macedonia is Nepal's. North Macedonia's R0 is not the CDC's value and is
      in no raw table, and CDC values also fill gaps, which the paper does not mention.
    effect: >-
      Rt peaks at {{ published.country("peak_rt", "NPL").dropna().max() | g }} in Nepal and {{ published.country("peak_rt", "MKD").max() | g }}
      in North Macedonia, whose threshold is {{ published.threshold("optimised", "MKD") | span(1) }} with the authors' value. The CDC's
      estimates fill {{ (published.country("r0_rule") == "CDC: no Rt series").sum() }} gaps.
  - location: Methods
    text: The contact rate is defined with its indices swapped; equation 3 and the code need the row to be the person whose contacts are counted.
  - location: Table S1; captions of Figures 5, S1 and S2
    text: They keep efficacies from an earlier version that disagree with the text. We draw each version of the figures.
    effect: >-
      China's optimised threshold is {{ published.threshold("optimised", "CHN") | span(1) }} at the text's efficacy and
      {{ published.threshold("optimised", "CHN", efficacy=0.7) | span(1) }} at the table's.
    exhibit: tableS1
  - location: Equations 1, 2, 4 and 12
    text: The calibration must leave out prior immunity, or it would cancel it. The final-size equations lack a sum over infectors.
  - location: Cross-references
    text: The text swaps Figures S9 and S10, counts S7 among the runs with less silent spread, and puts China in the wrong column of Figure 3.
