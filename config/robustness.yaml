# The sensitivity analysis (the target `robustness`). The ranges are the papers' where they give any, and none is chosen for its result.
robustness:
  countries: all # or a list of ISO3 codes
  draws: 256 # joint draws of each paper's parameters, from a Sobol sequence
  noisy_matrices: 32
  noise: 0.2 # ours: the standard deviation of the logarithm of a factor on each entry of a matrix
  batches: 6 # jobs for each paper; more spread further over a cluster, and give the same results

  # A parameter is drawn evenly from low to high (or its logarithm is), or from its choices.
  ranges:
    meehan2020:
      r0: {label: R0, low: 2, high: 3, source: The paper's "2 - 3"}
      efficacy: {label: vaccine efficacy, low: 0.7, high: 0.9, source: Figures S3 and 4}
      elderly_relative_efficacy: {label: relative efficacy from age 60, low: 0.5, high: 1, source: Table S1}
      asymptomatic_infectiousness: {label: asymptomatic infectiousness, low: 0.25, high: 0.75, source: Figures S5 to S8}
      age_profile: {label: "what varies with age (-1 is susceptibility, 1 is the clinical fraction, 0 is both)", low: -1, high: 1, source: Table S2; the intermediate values are ours}
      fatality_slope: {label: the age gradient of severity (1 is the paper's), low: 0.7, high: 1.2, source: ours}
      prior_immunity: {label: prior immunity, low: 0, high: 0.5, source: Table S1}
      supply: {label: the initial vaccine supply (courses per head), low: 0.1, high: 0.3, source: ours}
    wiecek2021:
      reproduction_number: {label: the multiplier of the reproduction number, low: 0.85, high: 1.3, source: ours}
      efficacy: {label: the multiplier of vaccine efficacy, low: 0.7, high: 1, source: ours}
      child_susceptibility: {label: susceptibility under age 20, low: 0.4, high: 1, source: ours}
      fatality_slope: {label: the age gradient of the IFR (1 is the paper's), low: 0.6, high: 1.2, source: The low end is about the paper's low-income gradient; the high end is ours}
      prior_immunity: {label: the multiplier of prior immunity, low: 0, high: 1.5, source: ours}
      supply: {label: the share vaccinated a day, low: 0.001, high: 0.02, log: true, source: Figure 4}
      antibody_curve: {label: "the curve of efficacy against antibody level (-1 and 1 are its 95% limits)", low: -1, high: 1, source: Figure 1}
    buckner2020:
      r0: {label: R0, low: 2, high: 3, source: ours}
      npi_factor: {label: the share of transmission left by non-pharmaceutical interventions, low: 0.5, high: 0.75, source: Table 3}
      efficacy: {label: vaccine efficacy, low: 0.4, high: 0.9, source: Table 3's weak vaccine to the authors' 2021 value}
      elderly_relative_efficacy: {label: relative efficacy from age 60, low: 0.77, high: 1, source: Table 3}
      child_susceptibility: {label: susceptibility under age 20, low: 0.34, high: 1, source: Table 3}
      school_contacts: {label: the share of school contacts kept, low: 0.3, high: 0.7, source: Table 3}
      fatality_slope: {label: the age gradient of the IFR (1 is the paper's), low: 0.7, high: 1.2, source: ours}
      prior_immunity: {label: prior immunity, low: 0, high: 0.2, source: ours}
      supply: {label: the monthly vaccine supply (courses per head), low: 0.05, high: 0.15, source: Table 3's ramp-up scenario}
      severity: {label: the source of the IFR and life expectancy, choices: [derived, printed], source: &unspecified Not determined by the paper}
      shares: {label: the source of the population shares, choices: [derived, printed], source: *unspecified}
      employment: {label: the source of the share employed, choices: [derived, printed], source: *unspecified}
      transmission: {label: the source of the transmission rate, choices: [derived, printed], source: *unspecified}
      initial_exposed:
        label: the initial number exposed
        choices: [none, steady]
        choice_labels: {steady: in proportion to the symptomatic}
        source: *unspecified
      seeding:
        label: the distribution of the initial infections
        choices: [attack_rate, population]
        choice_labels: {attack_rate: by attack rate, population: by population}
        source: *unspecified
      over_80_contacts:
        label: the contacts of people over 80
        choices: [none, as_75_79]
        choice_labels: {as_75_79: the same as at ages 75-79}
        source: *unspecified

  # The conclusions in the campaign model, under assumptions that the papers do not make. All values are ours, and were
  # fixed before any result was seen.
  structure:
    countries: [NER, KEN, PAK, EGY, ZAF, IND, MEX, IDN, BRA, CHN, USA, GBR, DEU, ITA]
    # Under a paper's own assumptions, the campaign model must give the effect of the paper's model: within the greater
    # of these two gaps and never with the opposite sign, in this share of the countries. If not, it is not testable.
    acceptable_gap: {absolute: 0.02, relative: 0.2, share_of_countries: 0.9}
    # A final-size model has no time, so it is given these.
    final_size_timing: {days: 730, latent_days: 4, initial_prevalence: 1.0e-5}
    variants:
      leaky: {label: leaky protection, changes: &leaky {protection: leaky}}
      lag: {label: a 14-day delay to protection, changes: &lag {lag_days: 14}}
      waning_730: {label: vaccine waning over 730 days, changes: {waning_days: 730}}
      waning_365: {label: vaccine waning over 365 days, changes: &waning {waning_days: 365}}
      waning_180: {label: vaccine waning over 180 days, changes: {waning_days: 180}}
      reinfection: {label: natural immunity waning over 365 days, changes: &reinfection {immunity_days: 365}}
      rollout:
        label: a roll-out during the epidemic
        changes: &rollout {rollout: {doses_per_day: 0.003, initial_prevalence: 0.001}}
      more_transmissible:
        label: a more transmissible variant
        changes: &more_transmissible {transmission: {factor: 1.5, from_day: 90}}
      importation: {label: importation, changes: &importation {imported_per_million: 1}} # a day
      uptake: {label: uptake of 70%, changes: &uptake {uptake: 0.7}}
      all:
        label: all changes together
        changes: {<<: [*leaky, *lag, *waning, *reinfection, *rollout, *more_transmissible, *importation, *uptake]}

  # `allocate` and `schedule` each evaluate the other's allocation that minimises deaths, with one disease on six ages.
  cross_check:
    countries: [NER, KEN, PAK, EGY, IND, MEX, BRA, CHN, USA, GBR, DEU, ITA] # from the youngest to the oldest
    r0: [1.3, 2.5] # about Buckner's Base under its measures, and with none
    stock: 0.2
    ages: [0, 5, 20, 40, 60, 75]
    disease: # Buckner's Table 2, with the IFR per infection
      susceptibility: {0: 0.5, 20: 1}
      clinical_fraction: 0.84
      asymptomatic_infectiousness: 0.4
      infection_fatality: {0: 5.6e-6, 5: 2.1e-5, 20: 0.00017, 40: 0.0017, 60: 0.015, 75: 0.1}
      efficacy: 0.65
      prior_immunity: 0
