# A campaign whose supply follows a country's size, for studies. THE NUMBERS ARE MADE UP, but for the preset.
place: {country: Ghana, year: 2021} # a study replaces the country
start: 2021-03-01
disease: {preset: covid-2020, rt: 1.15}
initial: {immune: 15%, infected: 0.04%}
uptake: 75%
vaccines:
  A: {efficacy: {infection: 70%, hospitalisation: 85%, death: 90%}, lag_days: 14, waning_days: 365, minimum_age: 18}
supply:
  deliveries:
    - {date: 2021-03-01, doses_per_head: 5%}
    - {date: 2021-05-01, doses_per_head: 15%}
  capacity_per_head: 0.3%
strategies:
  60+ then adults: [60+, 18-59]
