# Every number that the article and its summaries quote, as a Jinja expression. A paper's may call its measures, under
# `published`, `written` or `corrected`, and `audit` (paper_results.py). The others call `cases` (sensitivity_results.py).
# Many values become their median, least, greatest and number of cases.
meehan2020:
  countries: published.countries_counted()
  efficacy: settings.efficacy
  supply: settings.coverages[0]
  tolerance: settings.search.near_optimal
  conclusions: audit.counts("conclusion")
  claims: audit.counts()
  saved_on_deaths: published.doses_saved_for_equal_effect("deaths")
  saved_on_hospitalisations: published.doses_saved_for_equal_effect("hospitalisations")
  saved_on_transmission: published.doses_saved_for_equal_effect("reff")
  saved_on_herd_immunity: published.doses_saved_for_herd_immunity()
  halved_for_herd_immunity: published.doses_saved_for_herd_immunity() | count(0.5)
  saved_on_deaths_corrected: corrected.doses_saved_for_equal_effect("deaths")
  middle_aged_first: published.lead_with_few_doses((30, 59), "reff") | count(0)
  old_first: published.lead_with_few_doses((60, 120), "deaths") | count(0)
  switches: published.switches_to_middle_aged("deaths") | count(0)
  deaths_averted: published.deaths_averted_by_best_plan("none")
  deaths_averted_corrected: published.deaths_averted_by_best_plan("protection")
  thresholds_moved_by_correction: published.switch_effect("protection", "optimised_threshold").abs() | count(0.000001)
  infectiousness_effect: published.switch_effect("infectiousness_of", "deaths_unvaccinated")
  korea_population: settings.readings["published"].korea_population
  somalia_contacts: settings.readings["published"].somalia_contacts
  conclusions_changed_by_correction: audit.changed_by_correction("conclusion")
  certified: published.optimum("certified", objective="reff", mode=none) | count(0)
  oldest_first_near_optimal: published.oldest_first_share_of_optimum("deaths", 0.2) | count(0.99)
  oldest_first_near_optimal_corrected: corrected.oldest_first_share_of_optimum("deaths", 0.2) | count(0.99)
  oldest_first_share_corrected: corrected.oldest_first_share_of_optimum("deaths", 0.2)
  oldest_first_share_of_transmission: published.oldest_first_share_of_optimum("reff", 0.2)
  oldest_first_misses_herd_immunity: published.oldest_first_reff_where_herd_immunity_is_possible(0.6) | count(1)
  stored_difference: audit.stored_difference("Reff at their allocations")
  stored_countries: audit.table("stored_comparison").query("check == 'Reff at their allocations'")["iso3"].nunique()
  stored_optima_matched: audit.stored_optima_matched()
  side_by_side:
    - audit.compared("Countries where targeting halves the doses needed to avert the same deaths", "m-halving", in_words="some")
    - audit.compared("Countries where ages 30–59 come first to minimise transmission", "m-middle-aged-first", in_words="most")
    - audit.compared("China's herd-immunity threshold, targeted", "m-china-optimised", check=0)
    - audit.compared("China's herd-immunity threshold, uniform", "m-china-optimised", check=1)
    - audit.compared("Libya's herd-immunity threshold, targeted", "m-africa", check=2)

wiecek2021:
  efficacy: settings.efficacy
  rate: settings.rate
  conclusions: audit.counts("conclusion")
  claims: audit.counts()
  labels: audit.labels("w-small-doses-save", "w-wide-range", "w-now-typically", "w-delay-saves", "w-costs-dwarfed", "w-fdf-deaths", "w-fdf-50-deaths", "w-peak")
  half_dose_cut: published.cut(6, 0.5, 0.95, "deaths")
  half_dose_cut_corrected: corrected.cut(6, 0.5, 0.95, "deaths")
  half_dose_harms: published.cut(6, 0.5, outcome="deaths") | count(below=0)
  half_dose_harms_from_70: published.cut(6, 0.5, [0.7, 0.8, 0.9, 0.95], "deaths") | count(below=0)
  half_dose_ratio_when_fast: audit.table("half_dose_by_rate").query("scenario == 'fast_growth' and efficacy == 0.8 and rate == 0.02 and outcome == 'deaths'")["value"].item()
  weaker_now_cut: published.cut(10, [1, 2, 3, 4, 5, 6], [0.5, 0.6, 0.7, 0.8, 0.9], "deaths")
  delay_cut: published.cut_by_delay(efficacy=0.8, outcome="deaths")
  delay_cut_at_90: published.cut_by_delay(efficacy=0.9, outcome="deaths")
  delay_cut_in_paper_s_example: published.cut_by_delay(scenario="fast_growth", outcome="deaths", efficacy=0.8, rate=0.0075).item()
  delay_rise_at_half_efficacy: -published.cut_by_delay(efficacy=0.5, rate=[0.001, 0.0025, 0.005, 0.0075, 0.01], outcome="deaths")
  initial_prevalence_of_stated: (1 - (audit.table("cohorts").query("income == 'hic'")["share"] * settings.immunity).sum()) / 2
  infections_averted: published.convention("none")
  infections_averted_as_stated: published.convention("seeding")
  deaths_averted: published.convention("none", "deaths")
  deaths_averted_as_stated: published.convention("seeding", "deaths")
  peak_month_as_described: written.peak_month(["slow_growth", "fast_growth"])
  second_dose_error: written.two_dose_burden("SDF", 0.8, "deaths") / corrected.two_dose_burden("SDF", 0.8, "deaths") - 1
  averted_at_double_rate: published.averted(0.005, "deaths")
  printed_at_double_rate: audit.printed("w-double-deaths", check=0)
  half_dose_cut_in_infections: published.cut(6, 0.5, 0.95, "infections")
  printed_cut_in_infections: audit.printed("w-half-infections", check=0)
  later_table_agrees: published.peer_reviewed_table() | count
  later_table_agrees_on_our_fit: (published.peer_reviewed_table("recomputed_on_our_fit") - published.peer_reviewed_table("printed")).abs() | count(below=0.005)
  stored_difference: audit.stored_difference("One dose", "Two doses")
  side_by_side:
    - audit.compared("Deaths averted, vaccinating 0.25% a day", "w-base-deaths")
    - audit.compared("Deaths averted, vaccinating 0.5% a day", "w-double-deaths")
    - audit.compared("Cut in deaths from equally effective half doses", "w-half-infections", check=1)
    - audit.compared("Cut in infections from the same", "w-half-infections", check=0)
    - audit.compared("Cut in deaths from delaying second doses, fast growth", "w-fdf-deaths", check=0)
    - audit.compared("Cut in deaths from a 70% vaccine now, not 95% in two months", "w-now-deaths", check=1)

buckner2020:
  efficacy: settings.base.efficacy[0]
  supply: settings.base.supply[0]
  tolerance: settings.search.near_optimal
  conclusions: audit.counts("conclusion")
  claims: audit.counts()
  labels: audit.labels("b-deaths-17", "b-gain-infections", "b-older-essential", "b-by-objective", "b-essential-first", "b-order-deaths")
  printed_gain: audit.printed("b-deaths-17", check=0)
  gain: published.gain("deaths").item()
  gain_from_tables: written.gain("deaths").item()
  gain_corrected: corrected.gain("deaths").item()
  deaths_averted: published.deaths_averted()
  deaths_averted_corrected: corrected.deaths_averted()
  choices: settings.unspecified | length
  choice_that_matters_most: published.switch_that_matters_most("gain_deaths")
  gains: published.over_specifications("gain_deaths")
  gains_in_infections: published.over_specifications("gain_infections")
  gain_in_infections: published.gain("infections").item()
  printed_gain_in_infections: audit.printed("b-gain-infections", check=1)
  oldest_share_can_vary: published.whisker_width(1, "deaths")["75+"]
  oldest_first_gain: published.oldest_first_gain("deaths").item()
  oldest_first_gain_if_weak_in_seniors: published.oldest_first_gain("deaths", "weak_vaccine_seniors").item()
  gain_if_weak_in_seniors: published.gain("deaths", "weak_vaccine_seniors").item()
  oldest_first_gain_in_yll: published.oldest_first_gain("yll").item()
  oldest_first_gain_in_infections: published.oldest_first_gain("infections").item()
  stored_difference: audit.stored_difference("Main model", "Partly effective")
  side_by_side:
    - audit.compared("Cut in deaths against proportional allocation", "b-deaths-17", check=0)
    - audit.compared("Deaths averted in the United States", "b-deaths-17", check=1)
    - audit.compared("Cut in years of life lost", "b-gain-infections", check=0)
    - audit.compared("Cut in infections", "b-gain-infections", check=1)
    - audit.compared("Gain over the alternative scenarios", "b-8-23")

sensitivity:
  countries: cases.effect("m-halving", "countries")["cases"]
  draws: cases.effect("m-halving", "parameters")["cases"]
  halving_by_country: cases.holds("m-halving", "countries")
  halving_by_draw: cases.holds("m-halving", "parameters")
  halving_of_all_three: cases.holds("m-halving", "countries", stricter=true)
  switch_by_draw: cases.holds("m-switch", "parameters")
  meehan_drivers: cases.drivers("m-halving", "m-double-deaths", "m-old-first-deaths", "m-switch")
  half_dose_by_country: cases.effect("w-small-doses-save", "countries")
  half_dose_by_draw: cases.effect("w-small-doses-save", "parameters")
  weaker_now_by_draw: cases.holds("w-now-typically", "parameters")
  delay_by_country: cases.holds("w-delay-saves", "countries")
  delay_by_draw: cases.holds("w-delay-saves", "parameters")
  buckner_by_country: cases.effect("b-deaths-17", "countries")
  buckner_by_draw: cases.effect("b-deaths-17", "parameters")
  buckner_printed_size_by_draw: cases.holds("b-deaths-17", "parameters", stricter=true)
  buckner_order_by_draw: cases.holds("b-essential-first", "parameters")
  meehan_regret: cases.regret("meehan2020", "deaths")
  meehan_transmission_regret: cases.regret("meehan2020", "reff")
  buckner_regret: cases.regret("buckner2020", "deaths")
  structure: cases.structure_counts()
  switch: cases.variants("m-switch")
  half_dose: cases.variants("w-small-doses-save")
  small_doses: cases.variants("w-wide-range")
  half_dose_holds_under_single_changes: cases.holds_under_single_changes("w-small-doses-save")
  middle_aged_first: cases.variants("m-middle-aged-first")
  delay_in_campaign_model: cases.gap("w-delay-saves")
