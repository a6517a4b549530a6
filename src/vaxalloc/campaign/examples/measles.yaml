# A measles catch-up campaign in Nigeria as an outbreak begins: which ages should get the doses?
# THE NUMBERS ARE MADE UP, but for the population and the contacts. Put in your own.
# Run it with `vaxalloc compare FILE`. docs/campaign.md explains every key.
# A share is 20% or 0.2. A value by age holds from each age upward, as in {0: 10%, 60: 50%}.

title: A measles catch-up (made-up numbers)
place: {country: Nigeria, year: 2024}
start: 2024-10-01
days: 365 # the model has no births, so keep to a single outbreak

disease:
  r0: 12 # the reproduction number with nobody immune
  latent_days: 10
  infectious_days: 8
  susceptibility: 1
  clinical_fraction: 100%
  hospitalisation: {0: 25%, 5: 10%, 20: 15%} # per infection
  infection_fatality: {0: 3%, 1: 2%, 5: 0.5%, 15: 0.3%}
  days_to_hospital: 14
  days_in_hospital: 6

initial: # immune from maternal antibodies, routine doses or past infection
  immune: {0: 45%, 1: 55%, 2: 65%, 3: 72%, 4: 78%, 5: 85%, 10: 92%, 15: 96%, 20: 98%}
  infected: 0.002%

uptake: 90% # the most who take a dose when offered one

vaccines:
  MCV:
    protection: all-or-nothing
    lag_days: 14
    efficacy: {infection: {0: 84%, 1: 93%}}
    minimum_age: 9 months
    price: 0.4 # of a delivered dose

supply:
  deliveries:
    - {date: 2024-10-15, doses: 20000000}
    - {date: 2024-12-01, doses: 15000000}
  capacity: 1000000 # injections a day
  wastage: 10%

strategies: # people who are in no step get no dose
  under 5: [0-4]
  under 10: [0-9]
  under 5 then 5-14: [0-4, 5-14]

economics: # optional; only what is given here is costed
  currency: US dollars
  cost_per_injection: 1
  cost_per_hospitalisation: 30
  dalys_per_case: 0.002
  discount_rate: 3%
  willingness_to_pay: 500 # for a DALY averted

uncertain: # optional; results are then means and intervals over draws from these ranges
  disease.r0: {uniform: [11, 16]}
  uptake: {interval: [80%, 95%]} # a 95% interval
  disease.infection_fatality: {factor: [0.5, 2]} # on all ages together
