# Claims of Buckner 2020, in our words. docs/audit.md explains the fields; shares are fractions.
# Groups: a 0-4, b 5-19, c 20-39, d* 20-39 essential, e 40-59, f* 40-59 essential, g 60-74, h 75+.
tolerances:
  exact: The claim is a bound, an order or a direction.
  digit: Half a unit of the last printed digit.
  truncated: One unit of the last printed digit, since the table truncates.
  gain: One percentage point, since the preprint's model cannot be rebuilt exactly.
  count: A tenth of the printed count, since the preprint's model cannot be rebuilt exactly.
  coverage: Five percentage points of a group, since the optimum is very flat.
  similar: Ten percentage points of a group, our reading of "similar" and "little change".

findings:
  - location: Abstract; Box 1
    text: The model can be rebuilt closely but not exactly, and our reading was picked after seeing the results.
    effect: >-
      Deaths fall by {{ published.gain("deaths") | span(1) }} against proportional allocation. Changing one open choice at a
      time gives {{ published.variant("gain_deaths") | span }}.
    exhibit: ambiguities
  - location: Section 5
    text: Does minimising deaths raise infections above proportional allocation, as the paper says?
    effect: >-
      The change in infections is {{ (published.relative("min_deaths", "infections") - 1) | span(1) }} at our optimum, and
      {{ published.variant("infections_change_under_min_deaths") | span }} over the open choices.
    exhibit: fig03
  - location: Figure 2
    text: How firmly is the order of groups settled?
    effect: >-
      Within the paper's own margin, the share of the first month's doses for ages 75+ can vary by
      {{ (100 * published.whisker_width(1, "min_deaths")["min_deaths", "h"]) | number }} points when minimising deaths.
    exhibit: fig02

claims:
  - {id: b-deaths-17, location: "Abstract; section 1", exhibit: fig03, statement: Prioritising cuts deaths by 17% against proportional allocation.,
     measure: gain("deaths"), printed: 0.17, unit: percent, tolerance: 0.01, why: gain}
  - {id: b-deaths-averted, location: "Abstract; section 1", exhibit: fig03, statement: "Prioritising averts 25,000 deaths in the United States.",
     measure: deaths_averted(), printed: 25000, tolerance: 2500, why: count}
  - {id: b-up-to-18, location: Abstract, exhibit: fig03, statement: Gains reach 18% at most (Base).,
     measure: gain().max(), printed: 0.18, unit: percent, tolerance: 0.01, why: gain}
  - {id: b-older-essential, location: Abstract, exhibit: fig04, statement: Older essential workers are always a target (coverage after three months; we read that as a fifth or more).,
     measure: 'coverage(3, "f*", scenario=main_scenarios())', rule: above, printed: 0.2, unit: percent}
  - {id: b-8-20, location: Section 1, exhibit: fig04, statement: Gains run from 8% to 20% over scenarios and objectives.,
     measure: 'gain(scenario=main_scenarios() + ["age_only"])', rule: range, printed: [0.08, 0.20], unit: percent, tolerance: 0.01, why: gain}
  - {id: b-order-yll, location: "Section 1; Box 1.3", exhibit: fig02, statement: "Against years of life lost, both essential groups come first, then ages 60-74.",
     measure: 'order("min_yll", 2) | sort + order("min_yll", 3)[2:]', rule: order, printed: [d*, f*, g]}
  - {id: b-essential-share, location: Section 3.2, exhibit: table2, statement: 49% of workers are essential and work in person.,
     measure: derived("essential_share_of_workers"), printed: 0.49, unit: percent, tolerance: 0.005, why: digit}
  - {id: b-trips, location: Section 3.2, exhibit: table1, statement: A fall from 4.1 to 1.9 days at work is one of 54%.,
     measure: 1 - 1.9 / 4.1, printed: 0.54, unit: percent, tolerance: 0.005, why: digit}
  - {id: b-work-fall, location: Section 3.2, exhibit: table1, statement: "The weights on work contacts amount to a fall of 54%.",
     measure: 1 - derived("work_contacts_kept"), printed: 0.54, unit: percent, tolerance: 0.005, why: digit}
  - {id: b-q, location: Table 2, exhibit: table2, statement: An R0 of 2.5 gives q = 0.053.,
     measure: derived("transmission"), printed: 0.053, tolerance: 0.0005, why: digit, needs_original: It is a property of the authors' contact matrices.}
  - {id: b-shares, location: Table 2, exhibit: table2, statement: The six ages' population shares.,
     measure: by_age("people") / by_age("people").sum(), printed: [0.06, 0.19, 0.27, 0.26, 0.19, 0.04], tolerance: 0.005, why: digit}
  - {id: b-life-expectancy, location: Table 2, exhibit: table2, statement: The six ages' remaining years of life.,
     measure: by_age("life_expectancy"), printed: [76, 66, 50, 31, 17, 6], tolerance: 1, why: truncated}
  - {id: b-fatality, location: Table 2, exhibit: table2, statement: Fatality at ages 40-59 and 60-74.,
     measure: 'by_age("fatality")[["40-59", "60-74"]]', printed: [0.002, 0.018], tolerance: 0.001, why: truncated}
  - {id: b-fatality-oldest, location: Table 2, exhibit: table2, statement: Fatality at ages 75+.,
     measure: 'by_age("fatality")["75+"]', printed: 0.12, tolerance: 0.01, why: truncated}
  - {id: b-initial-presymptomatic, location: "Table 2; Appendix A.1", exhibit: table2, statement: The appendix's formula gives 0.005 presymptomatic on day 0.,
     measure: derived("initial_presymptomatic"), printed: 0.005, tolerance: 0.0005, why: digit}
  - {id: b-initial-asymptomatic, location: "Table 2; Appendix A.1", exhibit: table2, statement: "The appendix's formula gives 0.005 asymptomatic on day 0.",
     measure: derived("initial_asymptomatic"), printed: 0.005, tolerance: 0.0005, why: digit}
  - {id: b-ihme, location: "Section 3.4; Table 2", exhibit: table2, statement: Projections for December 2020 give 1% symptomatic and 9% recovered.,
     cannot_check: The projections that the paper used are not among its public files.}
  - {id: b-not-exhausted, location: "Section 5; Box 1.2", exhibit: fig02, statement: No group's susceptibles are used up before the policy moves on (least share of a group left).,
     measure: susceptible_left(), rule: above, printed: 0.01, unit: percent}
  - {id: b-revisited, location: "Sections 5, 6", exhibit: fig02, statement: A group can be returned to two or more months later (longest gap).,
     measure: longest_return(), rule: above, cases: some, printed: 1}
  - {id: b-targeting-widens, location: "Section 5; Box 1.5", exhibit: fig02, statement: "Targeting widens with time (effective number of groups in months 4-6, less that in months 1-3).",
     measure: 'effective_groups([4, 5, 6]) - effective_groups([1, 2, 3])', rule: above, printed: 0}
  - {id: b-substitution, location: Section 5, exhibit: fig02, statement: "In month 1 against deaths, doses can move only among d*, f* and h.",
     measure: 'substitutes(1, "min_deaths")', rule: order, printed: [d*, f*, h]}
  - {id: b-whiskers-widen, location: "Section 5; Box 1.5", exhibit: fig02, statement: "Whiskers widen with time (mean width in month 6, less that in month 1).",
     measure: '(whisker_width(6) - whisker_width(1)).groupby(level=0).mean()', rule: above, printed: 0, unit: percent}
  - {id: b-preschool, location: Section 5, exhibit: fig02, statement: Pre-school children get the least (their coverage above the lowest group's).,
     measure: 'coverage(6, "a").groupby("policy").min() - coverage(6).groupby("policy").min()', rule: within, printed: [0, 0], unit: percent, tolerance: 0.05, why: coverage}
  - {id: b-order-deaths, location: "Section 5; Box 1.3", exhibit: fig02, statement: "Against deaths the order is older essential workers, ages 75+, ages 60-74, then younger essential workers.",
     measure: 'order("min_deaths", 4)', rule: order, printed: [f*, h, g, d*]}
  - {id: b-yll-earlier, location: Section 5, exhibit: fig02, statement: Younger essential workers and ages 60-74 come earlier against years of life lost than against deaths (difference in coverage after two months).,
     measure: 'coverage(2, ["d*", "g"], "min_yll").droplevel("policy") - coverage(2, ["d*", "g"], "min_deaths").droplevel("policy")', rule: above, printed: 0, unit: percent}
  - {id: b-order-infections, location: "Section 5; Box 1.3", exhibit: fig02, statement: "Against infections the order is younger essential workers, older ones, then schoolchildren.",
     measure: 'order("min_infections", 3)', rule: order, printed: [d*, f*, b]}
  - {id: b-age-only, location: Section 5, exhibit: fig05, statement: "Without essential workers, the old come first against deaths.",
     measure: 'order("min_deaths", 1, "age_only")', rule: order, printed: [h]}
  - {id: b-none-worst, location: Section 5, exhibit: fig03, statement: Infections are highest with no vaccine (place among five policies).,
     measure: 'rank("none", ["infections"])', printed: 5}
  - {id: b-gain-deaths, location: "Section 5; Box 1.1", exhibit: fig03, statement: In Base the gain in deaths is 17-18%.,
     measure: gain("deaths"), rule: within, printed: [0.17, 0.18], unit: percent, tolerance: 0.01, why: gain}
  - {id: b-gain-yll, location: "Section 5; Box 1.1", exhibit: fig03, statement: "In Base the gain in years of life lost is 17-18%.",
     measure: gain("yll"), rule: within, printed: [0.17, 0.18], unit: percent, tolerance: 0.01, why: gain}
  - {id: b-gain-infections, location: "Section 5; Box 1.1", exhibit: fig03, statement: "In Base the gain in infections is 17-18%.",
     measure: gain("infections"), rule: within, printed: [0.17, 0.18], unit: percent, tolerance: 0.01, why: gain}
  - {id: b-deaths-18, location: Section 5, exhibit: fig03, statement: The policy against deaths cuts them by 18%.,
     measure: gain("deaths"), printed: 0.18, unit: percent, tolerance: 0.01, why: gain}
  - {id: b-more-infections, location: Section 5, exhibit: fig03, statement: "The policy against deaths gives more infections than proportional allocation (ratio).",
     measure: 'relative("min_deaths", "infections")', rule: above, printed: 1}
  - {id: b-yll-second, location: Section 5, exhibit: fig03, statement: The policy against years of life lost is second best on both other outcomes (its places).,
     measure: 'rank("min_yll", ["deaths", "infections"])', printed: 2}
  - {id: b-differences-lessen, location: Section 5.1, exhibit: fig04, statement: Coverage is more even after six months than after three (change in its coefficient of variation).,
     measure: 'unevenness(6, main_scenarios()) - unevenness(3, main_scenarios())', rule: below, cases: most, printed: 0}
  - {id: b-even-children, location: "Section 5.1; Box 1.6", exhibit: fig17, statement: "If children are as susceptible as adults, schoolchildren get more in the first three months.",
     measure: 'shift("even_susceptibility", "b")', rule: above, printed: 0, unit: percent}
  - {id: b-even-losers, location: Section 5.1, exhibit: fig17, statement: "If children are as susceptible, doses move away from older essential workers (deaths, infections) or ages 60-74 (years of life lost).",
     measure: 'shifts("even_susceptibility", [("f*", "deaths"), ("f*", "infections"), ("g", "yll")])', rule: below, printed: 0, unit: percent}
  - {id: b-weak-from, location: Section 5.1, exhibit: fig04, statement: "With weaker vaccines, the policy against deaths gives less to ages 60-74.",
     measure: 'shift(["weak_vaccine", "weak_vaccine_seniors"], "g", "min_deaths")', rule: below, printed: 0, unit: percent}
  - {id: b-weak-to, location: Section 5.1, exhibit: fig04, statement: "With weaker vaccines, the policy against deaths gives more to younger essential workers.",
     measure: 'shift(["weak_vaccine", "weak_vaccine_seniors"], "d*", "min_deaths")', rule: above, printed: 0, unit: percent}
  - {id: b-weak-others, location: Section 5.1, exhibit: fig04, statement: "With weaker vaccines, the policies against years of life lost and infections change little by three months (largest change in a group's coverage).",
     measure: 'shift(["weak_vaccine", "weak_vaccine_seniors"], policy=["min_yll", "min_infections"]).abs().groupby(["scenario", "policy"]).max()', rule: within, printed: [0, 0], unit: percent, tolerance: 0.1, why: similar}
  - {id: b-ramp-up, location: Section 5.1, exhibit: fig19, statement: A slower start takes doses from the six pairs of group and objective that the text names.,
     measure: 'shifts("ramp_up", [("f*", "deaths"), ("f*", "infections"), ("g", "deaths"), ("g", "yll"), ("d*", "yll"), ("b", "infections")])', rule: below, printed: 0, unit: percent}
  - {id: b-never-targeted, location: "Section 5.1; Box 1.4", exhibit: fig04, statement: By three months pre-school children and older non-essential workers are never a target (their coverage).,
     measure: 'coverage(3, ["a", "e"], scenario=main_scenarios())', rule: within, printed: [0, 0], unit: percent, tolerance: 0.05, why: coverage}
  - {id: b-only-two, location: "Section 5.1; Box 1.4", exhibit: fig04, statement: "All groups but pre-school children and older non-essential workers are a target in some case by three months (greatest coverage; we read that as a fifth or more).",
     measure: 'coverage(3, ["b", "c", "d*", "f*", "g", "h"], scenario=main_scenarios()).groupby("group").max()', rule: above, printed: 0.2, unit: percent}
  - {id: b-always-targeted, location: Section 5.1, exhibit: fig04, statement: By six months both essential groups are always a target (their coverage).,
     measure: 'coverage(6, ["d*", "f*"], scenario=main_scenarios())', rule: above, printed: 0.2, unit: percent}
  - {id: b-top-two-3, location: Section 5.1, exhibit: fig04, statement: "An essential group is first or second in coverage, unless children are as susceptible (after three months).",
     measure: 'best_rank(["d*", "f*"], 3, main_scenarios(["even_susceptibility"]))', rule: within, printed: [1, 2]}
  - {id: b-top-two-6, location: Section 5.1, exhibit: fig04, statement: "An essential group is first or second in coverage, unless children are as susceptible (after six months).",
     measure: 'best_rank(["d*", "f*"], 6, main_scenarios(["even_susceptibility"]))', rule: within, printed: [1, 2]}
  - {id: b-leaky-seniors, location: Section 5.2, exhibit: fig23, statement: "The vaccines All 65% and 90%-10% send more to ages 60+ against deaths and years of life lost (summed change in the two groups' coverage).",
     measure: 'shift(["leaky_all_65", "leaky_90_10"], ["g", "h"], ["min_deaths", "min_yll"]).groupby(["scenario", "policy"]).sum()', rule: above, printed: 0, unit: percent}
  - {id: b-70-30-to, location: Section 5.2, exhibit: fig26, statement: The 70%-30% vaccine shifts doses to younger essential workers (against deaths).,
     measure: 'shift("leaky_70_30", "d*", "min_deaths")', rule: above, printed: 0, unit: percent}
  - {id: b-70-30-from, location: Section 5.2, exhibit: fig26, statement: "The 70%-30% vaccine shifts doses away from older non-essential workers (against deaths).",
     measure: 'shift("leaky_70_30", "e", "min_deaths")', rule: below, printed: 0, unit: percent}
  - {id: b-8-23, location: Box 1.1, exhibit: fig04, statement: Gains run from 8% to 23% over the alternative scenarios (Appendix C aside).,
     measure: 'gain(scenario=main_scenarios() + ["age_only"])', rule: range, printed: [0.08, 0.23], unit: percent, tolerance: 0.01, why: gain}
  - {id: b-essential-first, location: Box 1.3, exhibit: fig02, statement: Every Base policy starts with essential workers (their share of month 1).,
     measure: 'share(1, ["d*", "f*"]).groupby("policy").sum()', rule: above, printed: 0.5, unit: percent}
  - {id: b-sacrifices, location: Box 1.7, exhibit: fig03, statement: "Minimising infections typically costs most in the other outcomes (its worst loss, less that of minimising deaths).",
     measure: 'sacrifice("min_infections", main_scenarios()) - sacrifice("min_deaths", main_scenarios())', rule: above, cases: most, printed: 0, unit: percent}
  - {id: b-strong-npi-declining, location: Section 6, exhibit: fig08, statement: Under strong measures infections are declining (reproduction number on day 0).,
     measure: reproduction_number("strong_npi"), rule: below, printed: 1}
  - {id: b-strong-npi-oldest, location: Section 6, exhibit: fig07, statement: "Under strong measures ages 75+ are a target in month 1 against deaths (their share; we read that as a fifth or more).",
     measure: 'share(1, "h", "min_deaths", "strong_npi")', rule: above, printed: 0.2, unit: percent}
  - {id: b-base-oldest, location: Section 6, exhibit: fig02, statement: "In Base, ages 75+ wait until month 2 (their share of month 1).",
     measure: 'share(1, "h", "min_deaths")', rule: below, printed: 0.2, unit: percent}
  - {id: b-asymmetry, location: Appendix A.2, exhibit: table1, statement: The two counts of a pair of ages' contacts differ little (largest ratio; we read that as under 1.5).,
     measure: derived("largest_contact_asymmetry"), rule: below, printed: 1.5}
  - {id: b-c-similar, location: Appendix C, exhibit: fig23, statement: All 65% generally gives coverage similar to Base (change after three months).,
     measure: 'shift("leaky_all_65")', rule: within, cases: most, printed: [0, 0], unit: percent, tolerance: 0.1, why: similar}
  - {id: b-c-who-shifts, location: Appendix C, exhibit: fig23, statement: "The shifts under All 65% mostly involve younger essential workers or ages 60-74 (their part of all change after three months).",
     measure: 'share_of_shift("leaky_all_65", ["d*", "g"])', rule: above, cases: most, printed: 0.5, unit: percent}
  - {id: b-c-insensitive, location: Appendix C, exhibit: fig23, statement: "With partly effective vaccines, coverage against deaths or infections mostly changes little after three months.",
     measure: 'shift(["leaky_all_65", "leaky_70_30", "leaky_90_10"], policy=["min_deaths", "min_infections"])', rule: within, cases: most, printed: [0, 0], unit: percent, tolerance: 0.1, why: similar}
  - {id: b-c-from-children, location: Appendix C, exhibit: fig28, statement: "With 90%-10%, the policy against infections gives less to schoolchildren.",
     measure: 'shift("leaky_90_10", "b", "min_infections")', rule: below, printed: 0, unit: percent}
  - {id: b-c-to-extremes, location: Appendix C, exhibit: fig28, statement: "With 90%-10%, the policy against infections gives more to the youngest and the oldest.",
     measure: 'shift("leaky_90_10", ["a", "h"], "min_infections")', rule: above, printed: 0, unit: percent}
  - {id: b-c-yll, location: Appendix C, exhibit: fig23, statement: "With partly effective vaccines, shifts against years of life lost lie among younger essential workers and the two oldest groups (their part of all change).",
     measure: 'share_of_shift(["leaky_all_65", "leaky_70_30", "leaky_90_10"], ["d*", "g", "h"], "min_yll")', rule: above, printed: 0.5, unit: percent}
  - {id: b-c-six-months-young, location: Appendix C, exhibit: fig23, statement: "With partly effective vaccines, shifts against deaths and years of life lost lie mostly under age 40 after six months.",
     measure: 'share_of_shift(["leaky_all_65", "leaky_70_30", "leaky_90_10"], ["a", "b", "c", "d*"], ["min_deaths", "min_yll"], 6)', rule: above, cases: most, printed: 0.5, unit: percent}
  - {id: b-c-six-months-old, location: Appendix C, exhibit: fig23, statement: "With All 65% and 70%-30%, shifts against infections lie mostly over age 40 after six months.",
     measure: 'share_of_shift(["leaky_all_65", "leaky_70_30"], ["e", "f*", "g", "h"], "min_infections", 6)', rule: above, printed: 0.5, unit: percent}

errata:
  - location: Table 2
    text: Fatality and life expectancy are truncated, and the last two life expectancies fit other age bands.
    effect: >-
      With the printed values the gain in deaths is {{ published.variant("gain_deaths", "severity") | span(1) }}, and ages 75+ get
      {{ published.variant("first_month_share_of_oldest", "severity") | span }} of month 1, against
      {{ published.variant("gain_deaths", "none") | span(1) }} and {{ published.variant("first_month_share_of_oldest", "none") | span }}.
    exhibit: ambiguities
  - location: Table 2
    text: The population shares do not sum to one, one has a misplaced point, and the last two fit other age bands.
    effect: With them, normalised, the gain in deaths is {{ published.variant("gain_deaths", "shares") | span(1) }}.
    exhibit: ambiguities
  - location: Appendix A.2
    text: The employed share is never given, and the printed shares imply a lower one than the authors' later files have.
    effect: With the implied share the gain in deaths is {{ published.variant("gain_deaths", "employment") | span(1) }}.
    exhibit: ambiguities
  - location: Appendix A.2
    text: The contact data stop at age 80, and the authors' files give older people no contacts.
    effect: >-
      With the rates of ages 75-79 the gain in deaths is {{ published.variant("gain_deaths", "over_80_contacts") | span(1) }}, or
      {{ published.variant("deaths_averted", "over_80_contacts").item() | number }} deaths against {{ published.deaths_averted() | number }}.
    exhibit: ambiguities
  - location: Section 3.4; Table 2
    text: The number exposed on day 0 is not given, and the text and the table spread the first cases differently.
    effect: >-
      The gain in deaths is {{ published.variant("gain_deaths", "initial_exposed") | span(1) }} with some exposed, and
      {{ published.variant("gain_deaths", "seeding") | span(1) }} with cases spread by population.
    exhibit: ambiguities
  - location: Equation 11
    text: It has an extra factor of the population shares, and one contact matrix where the sick have their own.
    effect: Mended, it gives q = {{ published.derived("transmission") | g(4) }}.
    exhibit: table2
  - location: Section 3.2; Table 1
    text: The fall in work trips is used as the share of work contacts that remain.
    effect: The weights keep {{ published.derived("work_contacts_kept") | percent(1) }} of work contacts.
    exhibit: table1
  - location: Equations 12, 14, 25, 32 and 33
    text: >-
      The objectives for deaths and infections are swapped. Appendix C drains the wrong compartment in one equation, omits
      a recovery in another, and protects the unvaccinated in a third. All readings mend these.
  - location: Table 3; section 2; Appendix A.3
    text: >-
      Three lists have five entries for six ages. The prose swaps the symptomatic and asymptomatic rates. The annealing
      step's inequality is reversed. Fatality is called a share of infections but applied to symptomatic cases, which we keep.
    exhibit: table3
