# Buckner, Chowell and Springborn 2020. Lists of 6 run over ages 0-4, 5-19, 20-39, 40-59, 60-74, 75+.
buckner2020:
  r0: 2.5 # Table 2
  asymptomatic_share: 0.16 # Table 2
  infectiousness: {presymptomatic: 0.51, asymptomatic: 0.51, symptomatic: 1.0} # Table 2
  days: {exposed: 3.0, presymptomatic: 3.2, asymptomatic: 3.5, symptomatic: 7.0} # Table 2
  initial: {presymptomatic: 0.005, asymptomatic: 0.005, symptomatic: 0.01, recovered: 0.09} # Table 2
  period_days: 30 # section 4
  essential_workers: {critical: 0.7, can_work_from_home: 0.3} # section 3.2: p = 0.7 (1 - 0.3)
  symptomatic_contacts: {home: 1.0, work: 0.09, school: 0.09, other: 0.25} # Table 1
  # The IFR at age x is exp(intercept + slope × min(x, cap)) percent: Levin et al. 2020, as the authors used it.
  fatality_curve: {intercept: -7.56, slope: 0.121, age_cap: 90}

  base: # Tables 1 and 2
    essential_groups: true
    npi_factor: 0.65 # theta
    susceptibility: [0.5, 0.5, 1, 1, 1, 1]
    efficacy: [0.65, 0.65, 0.65, 0.65, 0.65, 0.65]
    supply: [0.1, 0.1, 0.1, 0.1, 0.1, 0.1] # share of the population, by month
    home_contacts: 1.0
    work_contacts: 0.09 # of non-essential workers
    age_only_work_contacts: 0.54
    school_contacts: 0.3
    other_contacts: 0.25
    partial_protection: null # Appendix C

  scenarios: # changes from Base: Table 3 (its lists of five made six) and Appendices B.1 and C
    base: {}
    age_only: {essential_groups: false}
    strong_npi: {npi_factor: 0.5}
    weak_npi: {npi_factor: 0.75}
    weak_vaccine: {efficacy: [0.4, 0.4, 0.4, 0.4, 0.4, 0.4]}
    weak_vaccine_seniors: {efficacy: [0.65, 0.65, 0.65, 0.65, 0.5, 0.5]}
    low_susceptibility: {susceptibility: [0.34, 0.4, 1, 1, 1, 1]}
    even_susceptibility: {susceptibility: [1, 1, 1, 1, 1, 1]}
    ramp_up: {supply: [0.05, 0.05, 0.05, 0.15, 0.15, 0.15]}
    open_schools: {school_contacts: 0.7}
    leaky_all_65: {partial_protection: {infection: 0.65, transmission: 0.65, death: 0.65}}
    leaky_70_30: {partial_protection: {infection: 0.3, transmission: 0.3, death: 0.7}}
    leaky_90_10: {partial_protection: {infection: 0.1, transmission: 0.1, death: 0.9}}

  # Table 2 as printed. Only a specification that asks for `printed` values computes with these.
  printed:
    fatality: [6.7e-6, 2.5e-5, 0.0002, 0.002, 0.018, 0.12]
    life_expectancy: [76, 66, 50, 31, 17, 6]
    shares: [0.06, 0.19, 0.27, 0.26, 0.19, 0.04]
    group_shares: [0.06, 0.19, 0.19, 0.08, 0.18, 0.8, 0.19, 0.04] # only shown; 0.8 is a misprint for 0.08
    essential_share: 0.30 # of ages 20-59, implied by the eight printed shares
    transmission: 0.053
  employed_share: 0.81 # p_i, which the paper never gives; from the authors' later data files

  search:
    method: slsqp # or genetic: the paper's Dirichlet search, then annealing
    whiskers: solved # or chain: the paper's Markov chain
    random_starts: 1 # beyond the proportional policy
    near_optimal: 0.0025 # section 4
    # The preprint gives no budgets; these are the ones of the authors' 2021 version.
    genetic:
      samples: [30000, 5000, 5000, 20000, 2500, 2500, 10000, 1000, 1000, 1000, 1000]
      survivors: [1000, 500, 500, 250, 500, 250, 500, 100, 100, 100, 100]
      concentration: [0.01, 0.01, 0.01, 0.05, 0.05, 0.1, 0.2, 0.2, 1, 1, 1]
      first_parameter: 0.5
    annealing: {steps: 25000, variance: 0.001, temperature: 5.0e-5}
    chain: {chains: 10, accepted_steps: 5000, variance: 0.0005}

  # The preprint's code is not public. `published` is our reconstruction, selected with the results in view to match
  # the printed deaths and allocations. `written` takes Tables 1 and 2 literally.
  # severity (IFR and life expectancy), shares, employment, transmission: `derived` or `printed`.
  # initial_exposed: `none`, or `steady`, in proportion to the symptomatic.
  # seeding: active cases are spread by `attack_rate` (section 3.4) or by `population` (Table 2). The recovered are
  # spread by population (Table 2), unless it is `attack_rate_with_recovered` (section 3.4).
  # over_80_contacts: `none`, as in the authors' 2021 files (Prem's bands end at 80), or `as_75_79`.
  readings:
    published: &published
      severity: derived
      shares: derived
      employment: derived
      transmission: derived
      initial_exposed: none
      seeding: attack_rate
      over_80_contacts: none
    written:
      severity: printed
      shares: printed
      employment: printed
      transmission: printed
      initial_exposed: none
      seeding: population
      over_80_contacts: none
    corrected: {<<: *published, over_80_contacts: as_75_79}

  # The switches that the paper leaves unspecified. Base is solved for every combination of their values.
  unspecified:
    - employment # never given
    - initial_exposed # never given
    - over_80_contacts # never given
    - seeding # section 3.4 and Table 2 disagree
    - severity # Table 2 truncates, and its last two life expectancies fit other ages
    - shares # Table 2's sum to 1.01, and the last two fit other ages
    - transmission # Table 2 rounds it, and equation 11 as printed gives another value
