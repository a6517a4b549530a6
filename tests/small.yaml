# Smaller grids and budgets: every rule and exhibit, in a fraction of the time.
figures: {dpi: 60}
meehan2020:
  countries: [FRA, NOR, SGP]
  examples: [GBR]
  coverages: [0.2, 0.4]
wiecek2021:
  rates: [0.0075, 0.01]
  efficacies: [0.7, 0.95]
  rate: 0.0075
  two_doses: {hybrid_ages: [60]}
  speed_ups: [{first: 1, last: 4, step: 0.5}]
buckner2020:
  base: {supply: [0.1, 0.1]}
  scenarios: {ramp_up: {supply: [0.05, 0.15]}}
  unspecified: [seeding, over_80_contacts]
  search:
    genetic: {samples: [200, 200], survivors: [20, 20], concentration: [0.3, 1]}
    annealing: {steps: 200}
    chain: {chains: 4, accepted_steps: 20}
robustness:
  countries: [GBR, KEN]
  draws: 4
  noisy_matrices: 1
  batches: 1
  structure: {countries: [GBR]}
  cross_check: {countries: [GBR], r0: [2.5]}
