# The target `robustness`. The ranges are the papers' where they give any, and none is chosen for its result.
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
      efficacy: {label: efficacy, low: 0.7, high: 0.9, source: Figures S3 and 4}
      elderly_relative_efficacy: {label: relative efficacy from age 60, low: 0.5, high: 1, source: Table S1}
      asymptomatic_infectiousness: {label: infectiousness without symptoms, low: 0.25, high: 0.75, source: Figures S5 to S8}
      age_profile: {label: "the age profile (-1 is M2, 0 is M1, 1 is M3)", low: -1, high: 1, source: Table S2; the blends are ours}
      fatality_slope: {label: the slope of severity with age (1 is the paper's), low: 0.7, high: 1.2, source: ours}
      prior_immunity: {label: prior immunity, low: 0, high: 0.5, source: Table S1}
      supply: {label: the first stock (courses per head), low: 0.1, high: 0.3, source: ours}
    wiecek2021:
      reproduction_number: {label: the factor on the reproduction numbers, low: 0.85, high: 1.3, source: ours}
      efficacy: {label: the factor on every efficacy, low: 0.7, high: 1, source: ours}
      child_susceptibility: {label: susceptibility under age 20, low: 0.4, high: 1, source: ours}
      fatality_slope: {label: the slope of fatality with age (1 is the paper's), low: 0.6, high: 1.2, source: The low end is about the paper's low-income slope; the high end is ours}
      prior_immunity: {label: the factor on prior immunity, low: 0, high: 1.5, source: ours}
      supply: {label: the share vaccinated a day, low: 0.001, high: 0.02, log: true, source: Figure 4}
      antibody_curve: {label: "the curve of efficacy against antibodies (-1 and 1 are its 95% limits)", low: -1, high: 1, source: Figure 1}
    buckner2020:
      r0: {label: R0, low: 2, high: 3, source: ours}
      npi_factor: {label: the factor for other measures, low: 0.5, high: 0.75, source: Table 3}
      efficacy: {label: efficacy, low: 0.4, high: 0.9, source: Table 3's weak vaccine to the authors' 2021 value}
      elderly_relative_efficacy: {label: relative efficacy from age 60, low: 0.77, high: 1, source: Table 3}
      child_susceptibility: {label: susceptibility under age 20, low: 0.34, high: 1, source: Table 3}
      school_contacts: {label: the share of school contacts kept, low: 0.3, high: 0.7, source: Table 3}
      fatality_slope: {label: the slope of fatality with age (1 is the paper's), low: 0.7, high: 1.2, source: ours}
      prior_immunity: {label: prior immunity, low: 0, high: 0.2, source: ours}
      supply: {label: the monthly supply (courses per head), low: 0.05, high: 0.15, source: Table 3's ramp}
      severity: {label: the source of fatality and life expectancy, choices: [derived, printed], source: &open An open choice}
      shares: {label: the source of the population shares, choices: [derived, printed], source: *open}
      employment: {label: the source of the share employed, choices: [derived, printed], source: *open}
      transmission: {label: the source of q, choices: [derived, printed], source: *open}
      initial_exposed: {label: the exposed on day 0, choices: [none, steady], source: *open}
      seeding: {label: the spread of the first cases, choices: [attack_rate, population], source: *open}
      over_80_contacts: {label: the contacts of the over-80s, choices: [none, as_75_79], source: *open}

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
      lag: {label: a lag of 14 days, changes: &lag {lag_days: 14}}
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

  # `allocate` and `schedule` score each other's plans against deaths, with one disease on six ages.
  cross_check:
    countries: [NER, KEN, PAK, EGY, IND, MEX, BRA, CHN, USA, GBR, DEU, ITA] # from the youngest to the oldest
    r0: [1.3, 2.5] # about Buckner's Base under its measures, and with none
    stock: 0.2
    ages: [0, 5, 20, 40, 60, 75]
    disease: # Buckner's Table 2, with fatality per infection
      susceptibility: {0: 0.5, 20: 1}
      clinical_fraction: 0.84
      asymptomatic_infectiousness: 0.4
      infection_fatality: {0: 5.6e-6, 5: 2.1e-5, 20: 0.00017, 40: 0.0017, 60: 0.015, 75: 0.1}
      efficacy: 0.65
      prior_immunity: 0
