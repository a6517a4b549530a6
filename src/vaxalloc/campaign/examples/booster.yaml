# An autumn COVID-19 booster in the United Kingdom: how far down the ages should the offer go?
# THE NUMBERS ARE MADE UP, but for the population and the contacts. Put in your own.
# Run it with `vaxalloc compare FILE`. docs/campaign.md explains every key.
# A share is 20% or 0.2. A value by age holds from each age upward, as in {0: 10%, 60: 50%}.

title: An autumn booster (made-up numbers)
place: {country: United Kingdom, year: 2025}
start: 2025-09-15
days: 270

disease:
  rt: 1.05 # the reproduction number on the start date
  latent_days: 3
  infectious_days: 5
  susceptibility: {0: 0.6, 20: 1}
  clinical_fraction: 50%
  asymptomatic_infectiousness: 50%
  # Risks per infection for people with their past doses and infections, but not this autumn's booster.
  hospitalisation: {0: 0.02%, 50: 0.15%, 65: 0.6%, 75: 3%}
  infection_fatality: {0: 0.0005%, 50: 0.01%, 65: 0.07%, 75: 0.6%}
  immunity_days: 400 # the mean time for which immunity to infection lasts, that at the start too
  seasonality: {amplitude: 10%, peak: 2026-01-01}
  days_to_hospital: 6
  days_in_hospital: 8

initial: {immune: {0: 55%, 65: 40%}, infected: 0.5%} # immune to infection, from past infections or doses

groups: # parts of each age that do not overlap; severity is relative to everyone else of that age
  at risk: {share: {0: 3%, 50: 15%, 65: 25%}, severity: 4}
uptake: {0: 30%, 50: 45%, 65: 65%, 75: 75%} # the most who take a dose when offered one

vaccines:
  booster:
    lag_days: 10
    efficacy: {infection: 30%, hospitalisation: 55%, death: 60%} # against those who do not get this booster
    waning_days: 150 # the mean time until only waned_efficacy is left
    waned_efficacy: {hospitalisation: 15%}
    minimum_age: 18
    price: 25 # of a delivered dose

supply:
  deliveries:
    - {date: 2025-09-15, doses: 9000000}
    - {date: 2025-10-15, doses: 7500000}
  capacity: 250000 # injections a day
  wastage: 3%

strategies: # people who are in no step get no dose
  75+: [75+]
  65+: [75+, 65-74]
  65+ and at risk: [75+, 65-74, at risk]
  50+ and at risk: [75+, 65-74, at risk, 50-64]

hospital_beds: 10000

economics: # optional; only what is given here is costed
  currency: pounds
  cost_per_injection: 10
  cost_per_hospitalisation: 5000
  dalys_per_case: 0.001
  dalys_per_hospitalisation: 0.05
  discount_rate: 3.5%
  willingness_to_pay: 20000 # for a DALY averted

uncertain: # optional; results are then means and intervals over draws from these ranges
  disease.rt: {uniform: [0.95, 1.2]}
  vaccines.booster.waning_days: {interval: [90, 250]} # a 95% interval
  disease.infection_fatality: {factor: [0.7, 1.4]} # on all ages together
