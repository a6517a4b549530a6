# A made-up province, for docs/first-study.md.
country: Example Province
population: ../examples/population.csv # relative to this file
contacts: ../examples/contacts.csv
own_bands: true
r0: 2.2
efficacy: {0-59: 0.8, 60+: 0.7}
uptake: 85%
minimum_age: 20
