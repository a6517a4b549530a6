# Więcek et al. 2021. Lists of 9 run over the cohorts 0-9 to 80+. Rates are shares of the population a day.
wiecek2021:
  incubation_days: 5.0 # Table 3
  infectious_days: 5.0 # Table 3
  immunity: [0.5, 0.5, 0.2, 0.2, 0.2, 0.2, 0.2, 0.2, 0.2] # section 4.1
  fatality: [0.00002, 0.00006, 0.0003, 0.0008, 0.0015, 0.006, 0.022, 0.051, 0.093] # IFR; Table 3
  # The low-income IFR is `fatality` × factor^(decades below the pivot). The authors' rule; not in the paper.
  low_income_fatality: {factor: 1.6, pivot_age: 50}
  printed_shares: # Table 3; the populations of the packaged inputs
    hic: [0.11, 0.11, 0.13, 0.14, 0.14, 0.13, 0.11, 0.08, 0.05]
    lic: [0.29, 0.23, 0.17, 0.12, 0.08, 0.05, 0.03, 0.02, 0.004]
  scenarios: # section 4.1; the reproduction number is the effective one, and `seed` is the initial prevalence
    slow_decrease: {reproduction_number: 0.99, seed: 0.01}
    slow_growth: {reproduction_number: 1.1, seed: 0.005}
    fast_growth: {reproduction_number: 2.0, seed: 0.001}

  efficacy: 0.95 # section 4.4
  rate: 0.0025 # section 4.4
  uptake: 0.8 # section 4.4
  minimum_age: 20 # section 4.4
  lag_days: 10 # section 4.4
  month_days: 30.5 # the authors' month, for Figures 10 and 15

  rates: [0.001, 0.0025, 0.005, 0.0075, 0.01, 0.02] # Figures 4, 9, 12, 14, 16
  efficacies: [0.5, 0.6, 0.7, 0.8, 0.9, 0.95] # Figures 6, 9, 10, 14, 15, 17
  dose_fractions: [1, 0.75, 0.5, 0.3333333333333333, 0.25, 0.125] # Figures 6 and 17; 1/3 is in section 6.1
  delay_months: [0, 1, 2, 3, 4, 5, 6] # Figures 10 and 15
  trajectory_rates: [0.0025, 0.005, 0.01] # Figure 3
  cohort_figure_days: 360 # Figure 13 runs at a rate of 1/360, though its caption says 0.25%
  speed_ups: # Figure 14
    - {first: 1, last: 3, step: 0.05}
    - {first: 3.5, last: 32, step: 0.5}

  two_doses: # section 6.2
    standard_gap_days: 18 # four weeks less the lag
    delayed_gap_days: 74 # twelve weeks less the lag
    hybrid_ages: [30, 40, 50, 60, 70, 80]
    first_dose_efficacy: 0.8 # Figure 8, and the dose matching of footnote 29
    low_first_dose_efficacy: 0.5 # Figure 16
    shown_hybrid_age: 60 # Figures 8 and 16
    example_days: 180 # footnote 29's example is a rate of 1/180

  later_start: # Figure 5. The authors' epidemic here is not the fast-growth one of the text.
    r0: 3.0
    seed: 3.0e-5
    peak_day: 120
    month_days: 30
    months: [-4, -3, -2, -1, 0, 1, 2, 3]
    rates: [0.001, 0.0025, 0.005, 0.01, 0.02]

  static_doses: # footnote 26, whose model the paper does not describe; these are the authors' settings
    supply: 0.3 # full doses per adult
    seed: 0.005
    response_scale: 25.31701 # a dose x has efficacy scale × (power × x - x^power)
    response_power: 1.037524

  # seeding: `stated` is E = I = I0; `split` is E = I = I0 (1 - immunity) / 2, with only E taken from S.
  # eligibility: `sharp` opens and closes a cohort at once; `smooth` uses the logistic gates below.
  # first_day: the clock at the initial state. Starting at 1 makes the lag 9 days.
  # infections_counted: `infections`, or `onsets`, which include those exposed at the start.
  # second_dose: `redraws` protection, so that the immune can lose it (equations B7 and B9), or only `adds` to it.
  readings:
    published: {seeding: split, eligibility: smooth, first_day: 1, duration_days: 359, infections_counted: onsets, second_dose: redraws}
    written: {seeding: stated, eligibility: sharp, first_day: 0, duration_days: 365, infections_counted: infections, second_dose: redraws}
    corrected: {seeding: stated, eligibility: sharp, first_day: 0, duration_days: 365, infections_counted: infections, second_dose: adds}
  smooth_gates: {steepness: 1000, two_dose_steepness: 50, queue_stretch: 1.00001} # the authors' values
