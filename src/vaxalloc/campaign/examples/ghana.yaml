# A two-dose COVID-19 campaign in Ghana in 2021, with scarce supply and a more transmissible variant in June.
# THE NUMBERS ARE MADE UP, but for the population, the contacts and the preset. Put in your own.
# Run it with `vaxalloc compare FILE`. docs/campaign.md explains every key.
# A share is 20% or 0.2. A value by age holds from each age upward, as in {0: 10%, 60: 50%}.

title: Two doses under scarce supply (made-up numbers)
place: {country: Ghana, year: 2021} # or your own files: {population: people.csv, contacts: contacts.csv}
start: 2021-03-01
days: 365

disease:
  preset: covid-2020 # age profiles of susceptibility, symptoms, admission and death; the keys below override it
  rt: 1.1 # the reproduction number on the start date; or r0, with nobody immune
  latent_days: 4
  infectious_days: 5
  immunity_days: 540 # the mean time for which recovery protects
  imported_per_day: 20
  transmission: {2021-06-01: 1.3} # a factor from each date on
  days_to_hospital: 7
  days_in_hospital: 9

initial: {immune: 15%, infected: 0.04%}

groups: # parts of each age that do not overlap; exposure and severity are relative to everyone else of that age
  health workers: {share: {0: 0, 20: 1%, 60: 0}, exposure: 3, uptake: 90%}
  comorbid: {share: {0: 0, 20: 10%, 60: 50%}, severity: 2.5}
uptake: 75% # the most who take a dose when offered one

vaccines:
  A:
    doses: 2
    interval_days: 56
    lag_days: 14 # from each dose to its effect
    efficacy: # overall, as trials report it; after the first dose and after the second
      infection: [40%, 60%]
      hospitalisation: [70%, 85%]
      death: [75%, 90%]
    waning_days: 240 # the mean time until only waned_efficacy is left
    waned_efficacy: {hospitalisation: 50%}
    minimum_age: 18
    price: 4 # of a delivered dose

supply:
  deliveries: # or a CSV file or workbook with these three columns
    - {date: 2021-03-01, vaccine: A, doses: 1500000}
    - {date: 2021-05-15, vaccine: A, doses: 1000000}
    - {date: 2021-07-01, vaccine: A, doses: 2500000}
    - {date: 2021-09-01, vaccine: A, doses: 3000000}
    - {date: 2021-11-01, vaccine: A, doses: 4000000}
  capacity: 60000 # injections a day
  wastage: 5%
  hold_second_doses: false # true keeps a second dose in stock for each first one

strategies: # priority lists; uniform, oldest first, youngest first and most contacts first are compared too
  national plan: [health workers, 60+, comorbid, 18-59]
  long interval:
    priority: [health workers, 60+, comorbid, 18-59]
    changes: {vaccines.A.interval_days: 84}

hospital_beds: 20000

economics: # optional; only what is given here is costed
  currency: US dollars
  cost_per_injection: 2
  cost_per_hospitalisation: 200
  dalys_per_case: 0.002
  dalys_per_hospitalisation: 0.02
  discount_rate: 3%
  willingness_to_pay: 1000 # for a DALY averted

uncertain: # optional; results are then means and intervals over draws from these ranges
  disease.rt: {uniform: [1, 1.25]}
  disease.infection_fatality: {factor: [0.5, 2]} # on all ages together
  vaccines.A.waning_days: {interval: [120, 480]} # a 95% interval
