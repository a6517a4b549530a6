# Meehan et al. 2020. Lists of 16 run over the five-year bands 0-4 to 75+.
meehan2020:
  efficacy: 0.9 # e; main text (Table S1 has 0.7)
  asymptomatic_infectiousness: 0.5 # f; Table S1
  infectious_days: 5.0 # tau; Table S1
  elderly_age: 60 # r applies from this age; Table S1
  dose_groups: [0, 10, 20, 30, 40, 50, 60, 70] # Methods, "Modelling vaccination"
  coverages: [0.2, 0.4, 0.6, 0.8] # Figures 2 and 3
  examples: [IND, CHN, GBR] # the three columns of the figures
  countries: all # or a list of ISO3 codes, for a quick run

  models: # Table S2
    M1:
      susceptibility: [0.39, 0.39, 0.38, 0.38, 0.79, 0.79, 0.87, 0.87, 0.80, 0.80, 0.82, 0.82, 0.89, 0.89, 0.74, 0.74]
      clinical_fraction: [0.28, 0.28, 0.20, 0.20, 0.26, 0.26, 0.33, 0.33, 0.40, 0.40, 0.49, 0.49, 0.63, 0.63, 0.69, 0.69]
    M2:
      susceptibility: [0.018, 0.018, 0.018, 0.018, 0.022, 0.028, 0.036, 0.042, 0.046, 0.049, 0.053, 0.060, 0.067, 0.070, 0.071, 0.071]
      clinical_fraction: [0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5]
    M3:
      susceptibility: [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]
      clinical_fraction: [0.14, 0.14, 0.14, 0.15, 0.18, 0.23, 0.29, 0.34, 0.38, 0.40, 0.44, 0.50, 0.55, 0.57, 0.58, 0.58]

  # Table S3, as shares of the infected.
  hospitalisation_rate: [0.001, 0.001, 0.001, 0.002, 0.005, 0.010, 0.016, 0.023, 0.029, 0.039, 0.058, 0.072, 0.102, 0.117, 0.146, 0.177]
  fatality_rate: [0.000030, 0.0000069, 0.000011, 0.000026, 0.000079, 0.00017, 0.00033, 0.00055, 0.0011, 0.0017, 0.0030, 0.0046, 0.0060, 0.015, 0.024, 0.043]

  sensitivity:
    lower_efficacy: 0.7 # Figures S3 and S4
    elderly_relative_efficacy: 0.5 # r; Table S1, and "45% v. 90%" in the text
    caption_elderly_efficacy: 0.35 # the captions of Figures 5 and S1
    low_asymptomatic_infectiousness: 0.25 # Figures S5 and S6
    high_asymptomatic_infectiousness: 0.75 # Figures S7 and S8
    prior_immunity: 0.25 # population mean; Figure 5
    # Relative seroprevalence, scaled to that mean; other countries are even. From the UK Biobank
    # serology study of September 2020, as the authors used it; the paper does not print it.
    seroprevalence:
      GBR: [11.6, 11.6, 11.6, 11.6, 11.6, 11.6, 9.5, 9.5, 8.7, 8.7, 8.7, 8.7, 7.0, 7.0, 6.1, 6.1]
    updated_r0: 3.0 # ours, to test the claim that thresholds can be rescaled

  r0:
    # Original inputs: the peak of the upper 90% limit of Rt, else the CDC's estimate (Methods).
    implausible_above: 4.0 # the paper says "unrealistically high"; the authors kept 3.9 and replaced 5.2
    constants:
      MKD: 3.4987 # what the authors used for North Macedonia; it is in none of their raw tables
    # Packaged inputs have no Rt series.
    printed: {IND: 2.2, CHN: 2.6, GBR: 2.3} # Figure 1
    assumed: 2.5 # everywhere else: the middle of the paper's "2 - 3"

  search:
    method: slsqp # or annealing, the paper's method
    random_starts: 1 # beyond the named starts, for hospitalisations and deaths
    certificate_gap: 1.0e-4
    certificate_boxes: 400000 # the work cap of one certificate
    near_optimal: 0.01 # whiskers; Figure 3
    # The paper gives no settings. Its stored results have 50 runs a problem; the rest are ours.
    annealing: {runs: 50, steps: 2000, first_temperature: 0.02, last_temperature: 1.0e-5, step_size: 0.25}

  # infectiousness_of: whose age sets infectiousness in the final size (equation 3 says the infector's).
  # protection: `leaky` is equation 12; `removed` takes protected people out, as the text describes.
  # korea_population, somalia_contacts: whose data stand in, on the original inputs.
  # uniform_threshold: `interpolated` draws a straight line from no coverage to full coverage.
  # doses_counted: against `everyone` (equation 13), or only those `given` to the never-infected.
  readings:
    published:
      infectiousness_of: infectee
      protection: leaky
      korea_population: PRK
      somalia_contacts: SRB
      uniform_threshold: interpolated
      doses_counted: everyone
    written:
      infectiousness_of: infector
      protection: leaky
      korea_population: KOR
      somalia_contacts: ETH
      uniform_threshold: exact
      doses_counted: everyone
    corrected:
      infectiousness_of: infector
      protection: removed
      korea_population: KOR
      somalia_contacts: ETH
      uniform_threshold: exact
      doses_counted: given
