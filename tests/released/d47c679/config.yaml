inputs: auto
reading: published
mirror: null
seed: 2020
retrieval: {probe_seconds: 3.0, timeout_seconds: 30.0, retries: 5, backoff_seconds: 2.0}
figures: {dpi: 150, font_size: 9.0}
studies:
  first_stock:
    question: allocate
    title: The best use of doses for a fifth of the population, when R0 is uncertain
    countries: [Kenya, Uganda, Tanzania, Rwanda, Burundi, ETH, SSD]
    options_file: null
    options:
      coverage: 0.2
      objective: deaths
      r0: [1.5, 2.0, 3.0]
      efficacy: {'0': 0.9, '60': 0.7}
  herd_immunity:
    question: threshold
    title: Coverage for herd immunity, with a tenth already immune
    countries: [Kenya, Uganda, Tanzania, Rwanda, Burundi, ETH, SSD]
    options_file: null
    options: {r0: 2.5, prior_immunity: 0.1}
  half_doses:
    question: stretch
    title: Half doses at 75% efficacy, when supply is slow
    countries: [Kenya, Uganda, Tanzania, Rwanda, Burundi, ETH, SSD]
    options_file: null
    options: {strategy: fractional, dose_fraction: 0.5, alternative_efficacy: 0.75, monthly_supply: 0.03}
  province_stock:
    question: allocate
    title: A made-up province, in its own age bands
    countries: []
    options_file: null
    options: {country: Example Province, population: config/examples/population.csv, contacts: config/examples/contacts.csv,
      participants: rows, own_bands: true, coverage: 0.3, r0: 2.2}
  province_rollout:
    question: schedule
    title: A made-up province, with a supply that grows
    countries: []
    options_file: null
    options:
      country: Example Province
      population: config/examples/population.csv
      contacts: config/examples/contacts.csv
      participants: rows
      supply: [0.02, 0.05, 0.1, 0.15, 0.15, 0.15]
      essential_share: 0.3
  with_options_file:
    question: threshold
    title: null
    countries: [BEL]
    options_file: config/options/flu_like.yaml
    options: {}
robustness:
  countries: all
  draws: 256
  noisy_matrices: 32
  noise: 0.2
  batches: 6
  ranges:
    meehan2020:
      r0:
        label: R0
        source: The paper's "2 - 3"
        low: 2.0
        high: 3.0
        log: false
        choices: []
      efficacy:
        label: efficacy
        source: Figures S3 and 4
        low: 0.7
        high: 0.9
        log: false
        choices: []
      elderly_relative_efficacy:
        label: relative efficacy from age 60
        source: Table S1
        low: 0.5
        high: 1.0
        log: false
        choices: []
      asymptomatic_infectiousness:
        label: infectiousness without symptoms
        source: Figures S5 to S8
        low: 0.25
        high: 0.75
        log: false
        choices: []
      age_profile:
        label: the age profile (-1 is M2, 0 is M1, 1 is M3)
        source: Table S2; the blends are ours
        low: -1.0
        high: 1.0
        log: false
        choices: []
      fatality_slope:
        label: the slope of severity with age (1 is the paper's)
        source: ours
        low: 0.7
        high: 1.2
        log: false
        choices: []
      prior_immunity:
        label: prior immunity
        source: Table S1
        low: 0.0
        high: 0.5
        log: false
        choices: []
      supply:
        label: the first stock (courses per head)
        source: ours
        low: 0.1
        high: 0.3
        log: false
        choices: []
    wiecek2021:
      reproduction_number:
        label: the factor on the reproduction numbers
        source: ours
        low: 0.85
        high: 1.3
        log: false
        choices: []
      efficacy:
        label: the factor on every efficacy
        source: ours
        low: 0.7
        high: 1.0
        log: false
        choices: []
      child_susceptibility:
        label: susceptibility under age 20
        source: ours
        low: 0.4
        high: 1.0
        log: false
        choices: []
      fatality_slope:
        label: the slope of fatality with age (1 is the paper's)
        source: The low end is about the paper's low-income slope; the high end is ours
        low: 0.6
        high: 1.2
        log: false
        choices: []
      prior_immunity:
        label: the factor on prior immunity
        source: ours
        low: 0.0
        high: 1.5
        log: false
        choices: []
      supply:
        label: the share vaccinated a day
        source: Figure 4
        low: 0.001
        high: 0.02
        log: true
        choices: []
      antibody_curve:
        label: the curve of efficacy against antibodies (-1 and 1 are its 95% limits)
        source: Figure 1
        low: -1.0
        high: 1.0
        log: false
        choices: []
    buckner2020:
      r0:
        label: R0
        source: ours
        low: 2.0
        high: 3.0
        log: false
        choices: []
      npi_factor:
        label: the factor for other measures
        source: Table 3
        low: 0.5
        high: 0.75
        log: false
        choices: []
      efficacy:
        label: efficacy
        source: Table 3's weak vaccine to the authors' 2021 value
        low: 0.4
        high: 0.9
        log: false
        choices: []
      elderly_relative_efficacy:
        label: relative efficacy from age 60
        source: Table 3
        low: 0.77
        high: 1.0
        log: false
        choices: []
      child_susceptibility:
        label: susceptibility under age 20
        source: Table 3
        low: 0.34
        high: 1.0
        log: false
        choices: []
      school_contacts:
        label: the share of school contacts kept
        source: Table 3
        low: 0.3
        high: 0.7
        log: false
        choices: []
      fatality_slope:
        label: the slope of fatality with age (1 is the paper's)
        source: ours
        low: 0.7
        high: 1.2
        log: false
        choices: []
      prior_immunity:
        label: prior immunity
        source: ours
        low: 0.0
        high: 0.2
        log: false
        choices: []
      supply:
        label: the monthly supply (courses per head)
        source: Table 3's ramp
        low: 0.05
        high: 0.15
        log: false
        choices: []
      severity:
        label: the source of fatality and life expectancy
        source: An open choice
        low: null
        high: null
        log: false
        choices: [derived, printed]
      shares:
        label: the source of the population shares
        source: An open choice
        low: null
        high: null
        log: false
        choices: [derived, printed]
      employment:
        label: the source of the share employed
        source: An open choice
        low: null
        high: null
        log: false
        choices: [derived, printed]
      transmission:
        label: the source of q
        source: An open choice
        low: null
        high: null
        log: false
        choices: [derived, printed]
      initial_exposed:
        label: the exposed on day 0
        source: An open choice
        low: null
        high: null
        log: false
        choices: [none, steady]
      seeding:
        label: the spread of the first cases
        source: An open choice
        low: null
        high: null
        log: false
        choices: [attack_rate, population]
      over_80_contacts:
        label: the contacts of the over-80s
        source: An open choice
        low: null
        high: null
        log: false
        choices: [none, as_75_79]
  cross_check:
    countries: [NER, KEN, PAK, EGY, IND, MEX, BRA, CHN, USA, GBR, DEU, ITA]
    r0: [1.3, 2.5]
    stock: 0.2
    ages: [0, 5, 20, 40, 60, 75]
    disease:
      susceptibility: {'0': 0.5, '20': 1}
      clinical_fraction: 0.84
      asymptomatic_infectiousness: 0.4
      infection_fatality: {'0': 5.6e-06, '5': 2.1e-05, '20': 0.00017, '40': 0.0017, '60': 0.015, '75': 0.1}
      efficacy: 0.65
      prior_immunity: 0
meehan2020:
  efficacy: 0.9
  asymptomatic_infectiousness: 0.5
  infectious_days: 5.0
  elderly_age: 60
  dose_groups: [0, 10, 20, 30, 40, 50, 60, 70]
  coverages: [0.2, 0.4, 0.6, 0.8]
  examples: [IND, CHN, GBR]
  countries: null
  models:
    M1:
      susceptibility: [0.39, 0.39, 0.38, 0.38, 0.79, 0.79, 0.87, 0.87, 0.8, 0.8, 0.82, 0.82, 0.89, 0.89, 0.74, 0.74]
      clinical_fraction: [0.28, 0.28, 0.2, 0.2, 0.26, 0.26, 0.33, 0.33, 0.4, 0.4, 0.49, 0.49, 0.63, 0.63, 0.69, 0.69]
    M2:
      susceptibility: [0.018, 0.018, 0.018, 0.018, 0.022, 0.028, 0.036, 0.042, 0.046, 0.049, 0.053, 0.06, 0.067, 0.07, 0.071,
        0.071]
      clinical_fraction: [0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5]
    M3:
      susceptibility: [1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0]
      clinical_fraction: [0.14, 0.14, 0.14, 0.15, 0.18, 0.23, 0.29, 0.34, 0.38, 0.4, 0.44, 0.5, 0.55, 0.57, 0.58, 0.58]
  hospitalisation_rate: [0.001, 0.001, 0.001, 0.002, 0.005, 0.01, 0.016, 0.023, 0.029, 0.039, 0.058, 0.072, 0.102, 0.117,
    0.146, 0.177]
  fatality_rate: [3.0e-05, 6.9e-06, 1.1e-05, 2.6e-05, 7.9e-05, 0.00017, 0.00033, 0.00055, 0.0011, 0.0017, 0.003, 0.0046, 0.006,
    0.015, 0.024, 0.043]
  sensitivity:
    lower_efficacy: 0.7
    elderly_relative_efficacy: 0.5
    caption_elderly_efficacy: 0.35
    low_asymptomatic_infectiousness: 0.25
    high_asymptomatic_infectiousness: 0.75
    prior_immunity: 0.25
    seroprevalence:
      GBR: [11.6, 11.6, 11.6, 11.6, 11.6, 11.6, 9.5, 9.5, 8.7, 8.7, 8.7, 8.7, 7.0, 7.0, 6.1, 6.1]
    updated_r0: 3.0
  r0:
    implausible_above: 4.0
    constants: {MKD: 3.4987}
    printed: {IND: 2.2, CHN: 2.6, GBR: 2.3}
    assumed: 2.5
  search:
    method: slsqp
    random_starts: 1
    certificate_gap: 0.0001
    certificate_boxes: 400000
    near_optimal: 0.01
    annealing: {runs: 50, steps: 2000, first_temperature: 0.02, last_temperature: 1.0e-05, step_size: 0.25}
  readings:
    published: {infectiousness_of: infectee, protection: leaky, korea_population: PRK, somalia_contacts: SRB, uniform_threshold: interpolated,
      doses_counted: everyone}
    written: {infectiousness_of: infector, protection: leaky, korea_population: KOR, somalia_contacts: ETH, uniform_threshold: exact,
      doses_counted: everyone}
    corrected: {infectiousness_of: infector, protection: removed, korea_population: KOR, somalia_contacts: ETH, uniform_threshold: exact,
      doses_counted: given}
wiecek2021:
  incubation_days: 5.0
  infectious_days: 5.0
  immunity: [0.5, 0.5, 0.2, 0.2, 0.2, 0.2, 0.2, 0.2, 0.2]
  fatality: [2.0e-05, 6.0e-05, 0.0003, 0.0008, 0.0015, 0.006, 0.022, 0.051, 0.093]
  low_income_fatality: {factor: 1.6, pivot_age: 50}
  printed_shares:
    hic: [0.11, 0.11, 0.13, 0.14, 0.14, 0.13, 0.11, 0.08, 0.05]
    lic: [0.29, 0.23, 0.17, 0.12, 0.08, 0.05, 0.03, 0.02, 0.004]
  scenarios:
    slow_decrease: {reproduction_number: 0.99, seed: 0.01}
    slow_growth: {reproduction_number: 1.1, seed: 0.005}
    fast_growth: {reproduction_number: 2.0, seed: 0.001}
  efficacy: 0.95
  rate: 0.0025
  uptake: 0.8
  minimum_age: 20
  lag_days: 10.0
  month_days: 30.5
  rates: [0.001, 0.0025, 0.005, 0.0075, 0.01, 0.02]
  efficacies: [0.5, 0.6, 0.7, 0.8, 0.9, 0.95]
  dose_fractions: [1.0, 0.75, 0.5, 0.3333333333333333, 0.25, 0.125]
  delay_months: [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0]
  trajectory_rates: [0.0025, 0.005, 0.01]
  cohort_figure_days: 360
  speed_ups:
  - {first: 1.0, last: 3.0, step: 0.05}
  - {first: 3.5, last: 32.0, step: 0.5}
  two_doses:
    standard_gap_days: 18.0
    delayed_gap_days: 74.0
    hybrid_ages: [30, 40, 50, 60, 70, 80]
    first_dose_efficacy: 0.8
    low_first_dose_efficacy: 0.5
    shown_hybrid_age: 60
    example_days: 180
  later_start:
    r0: 3.0
    seed: 3.0e-05
    peak_day: 120
    month_days: 30.0
    months: [-4, -3, -2, -1, 0, 1, 2, 3]
    rates: [0.001, 0.0025, 0.005, 0.01, 0.02]
  static_doses: {supply: 0.3, seed: 0.005, response_scale: 25.31701, response_power: 1.037524}
  readings:
    published: {seeding: split, eligibility: smooth, first_day: 1, duration_days: 359, infections_counted: onsets}
    written: {seeding: stated, eligibility: sharp, first_day: 0, duration_days: 365, infections_counted: infections}
    corrected: {seeding: stated, eligibility: sharp, first_day: 0, duration_days: 365, infections_counted: infections}
  smooth_gates: {steepness: 1000.0, two_dose_steepness: 50.0, queue_stretch: 1.00001}
buckner2020:
  r0: 2.5
  asymptomatic_share: 0.16
  infectiousness: {presymptomatic: 0.51, asymptomatic: 0.51, symptomatic: 1.0}
  days: {exposed: 3.0, presymptomatic: 3.2, asymptomatic: 3.5, symptomatic: 7.0}
  initial: {presymptomatic: 0.005, asymptomatic: 0.005, symptomatic: 0.01, recovered: 0.09}
  period_days: 30
  essential_workers: {critical: 0.7, can_work_from_home: 0.3}
  symptomatic_contacts: {home: 1.0, work: 0.09, school: 0.09, other: 0.25}
  fatality_curve: {intercept: -7.56, slope: 0.121, age_cap: 90}
  base:
    essential_groups: true
    npi_factor: 0.65
    susceptibility: [0.5, 0.5, 1.0, 1.0, 1.0, 1.0]
    efficacy: [0.65, 0.65, 0.65, 0.65, 0.65, 0.65]
    supply: [0.1, 0.1, 0.1, 0.1, 0.1, 0.1]
    home_contacts: 1.0
    work_contacts: 0.09
    age_only_work_contacts: 0.54
    school_contacts: 0.3
    other_contacts: 0.25
    partial_protection: null
  scenarios:
    base: {}
    age_only: {essential_groups: false}
    strong_npi: {npi_factor: 0.5}
    weak_npi: {npi_factor: 0.75}
    weak_vaccine:
      efficacy: [0.4, 0.4, 0.4, 0.4, 0.4, 0.4]
    weak_vaccine_seniors:
      efficacy: [0.65, 0.65, 0.65, 0.65, 0.5, 0.5]
    low_susceptibility:
      susceptibility: [0.34, 0.4, 1, 1, 1, 1]
    even_susceptibility:
      susceptibility: [1, 1, 1, 1, 1, 1]
    ramp_up:
      supply: [0.05, 0.05, 0.05, 0.15, 0.15, 0.15]
    open_schools: {school_contacts: 0.7}
    leaky_all_65:
      partial_protection: {infection: 0.65, transmission: 0.65, death: 0.65}
    leaky_70_30:
      partial_protection: {infection: 0.3, transmission: 0.3, death: 0.7}
    leaky_90_10:
      partial_protection: {infection: 0.1, transmission: 0.1, death: 0.9}
  printed:
    fatality: [6.7e-06, 2.5e-05, 0.0002, 0.002, 0.018, 0.12]
    life_expectancy: [76.0, 66.0, 50.0, 31.0, 17.0, 6.0]
    shares: [0.06, 0.19, 0.27, 0.26, 0.19, 0.04]
    group_shares: [0.06, 0.19, 0.19, 0.08, 0.18, 0.8, 0.19, 0.04]
    essential_share: 0.3
    transmission: 0.053
  employed_share: 0.81
  search:
    method: slsqp
    whiskers: solved
    random_starts: 1
    near_optimal: 0.0025
    genetic:
      samples: [30000, 5000, 5000, 20000, 2500, 2500, 10000, 1000, 1000, 1000, 1000]
      survivors: [1000, 500, 500, 250, 500, 250, 500, 100, 100, 100, 100]
      concentration: [0.01, 0.01, 0.01, 0.05, 0.05, 0.1, 0.2, 0.2, 1.0, 1.0, 1.0]
      first_parameter: 0.5
    annealing: {steps: 25000, variance: 0.001, temperature: 5.0e-05}
    chain: {chains: 10, accepted_steps: 5000, variance: 0.0005}
  readings:
    published: {severity: derived, shares: derived, employment: derived, transmission: derived, initial_exposed: none, seeding: attack_rate,
      over_80_contacts: none}
    written: {severity: printed, shares: printed, employment: printed, transmission: printed, initial_exposed: none, seeding: population,
      over_80_contacts: none}
    corrected: {severity: derived, shares: derived, employment: derived, transmission: derived, initial_exposed: none, seeding: attack_rate,
      over_80_contacts: as_75_79}
